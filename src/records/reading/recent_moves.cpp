#include "src/records/reading/recent_moves.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "src/position/board.hpp"

namespace pmn::records {
namespace {

constexpr std::size_t kStretch = 2048;

/// A number that two positions share if one repeats the other, and otherwise seldom do.
std::uint64_t outline_of(const Game& game) {
  const Position& position = game.position();
  const detail::Occupancy occupancy = detail::Positions::occupancy(position);
  std::uint64_t outline = 0;
  for (std::size_t index = 0; index < occupancy.words(); ++index) {
    outline = std::rotl(outline, 29) ^ occupancy.occupied(index);
  }
  return outline + static_cast<std::uint64_t>(position.turn());
}

}  // namespace

void RecentMoves::restart(const Game& game) {
  older_.start.reset();
  older_.moves.clear();
  older_.outlines.clear();
  newer_.start = game;
  newer_.moves.clear();
  newer_.outlines.assign(1, outline_of(game));
}

void RecentMoves::add(const Move& move, const Game& game) {
  const bool has_room = newer_.moves.size() + 1 < kStretch;
  newer_.moves.push_back(move);
  newer_.outlines.push_back(outline_of(game));
  if (has_room) return;
  Stretch full = std::move(newer_);
  newer_ = {};
  restart(game);
  older_ = std::move(full);
}

std::optional<Ending> RecentMoves::ending(const Game& game) const {
  const auto count = [outline = outline_of(game)](const Stretch& stretch) {
    return std::count(stretch.outlines.begin(), stretch.outlines.end(), outline);
  };
  if (count(older_) + count(newer_) < 2) return game.ending();
  Game whole = older_.start ? *older_.start : *newer_.start;
  whole.clear_history();
  for (const Stretch* const stretch : {&older_, &newer_}) {
    for (const Move& move : stretch->moves) {
      if (!whole.play(move)) return game.ending();
    }
  }
  return whole.ending();
}

}  // namespace pmn::records
