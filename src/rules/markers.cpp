// The upkeep of a BoardGame's state markers.

#include <pmn/board_game.hpp>

#include "src/rules/scene.hpp"

namespace pmn {
namespace detail {
namespace {

using Markers = BoardGame::Markers;

/// Whether a marked rook that has not moved still has the right to castle, and may do so now.
State rooks_marker(const Movement& movement, const Scene& scene, Cell cell) noexcept {
  if (movement.definition().markers == Markers::rights) return scene[cell].state();
  const Side side = scene[cell].side();
  const Cell home = movement.cell(kRoyalFile, 0, side);
  const Cell file = cell + kRoyalFile - home;
  if (!movement.definition().castling || all_of(file != 0, file != 7) ||
      scene.royal(side) != home) {
    return State::normal;
  }
  return scene.castling_obstacle(side, file) == kNowhere ? State::enhanced : State::diminished;
}

/// The markers of the pieces that stood still, once those that moved have lost theirs.
void revise(const Movement& movement, const Scene& scene, Cells marked, std::span<const Step> steps,
            MarkerSink& sink) {
  const bool shows_status = movement.definition().markers == Markers::status;
  const auto mark = [&](Cell cell, State due) {
    if (due != scene[cell].state()) sink.mark(cell, due);
  };
  const auto royal_moved = [&](Side side) {
    bool moved = false;
    for (const Step& step : steps)
      moved |= all_of(movement.kind(step.before).royal, step.before.side() == side);
    return moved;
  };
  // Most markers are those of foot soldiers who have yet to move.
  (marked - movement.opening_ranks()).each([&](Cell cell) {
    const Piece piece = scene[cell];
    const Kind& kind = movement.kind(piece);
    if (piece == kNoPiece || piece.state() == State::normal) return;
    if (piece.name() == 'R') {
      const bool lost = royal_moved(piece.side());
      mark(cell, lost ? State::normal : rooks_marker(movement, scene, cell));
    } else if (kind.opens ? piece.state() == State::diminished : shows_status && !kind.royal) {
      mark(cell, State::normal);
    }
  });
  if (!shows_status) return;
  for (const Side side : {Side::first, Side::second}) {
    const Cell royal = scene.royal(side);
    if (royal == kNowhere) continue;
    mark(royal, scene.attacker(royal, side) == kNowhere ? State::normal : State::diminished);
  }
}

}  // namespace
}  // namespace detail

[[gnu::flatten]] void BoardGame::upkeep(const Position& position, std::span<const Step> steps,
                                        MarkerSink& sink) const {
  const detail::Movement& movement = *movement_;
  if (movement.definition().markers == Markers::none) return;
  for (const Step& step : steps) {
    if (step.after.state() == State::normal) continue;
    if (step.to == kHand) {
      sink.mark_captured(State::normal);
    } else {
      sink.mark(step.to, State::normal);
    }
  }
  if (!movement.fits(position)) return;

  detail::Scene scene(movement, position);
  for (const Step& step : steps)
    scene.make({step.from, step.to, step.before, step.after.with(State::normal)});
  detail::revise(movement, scene, detail::Positions::occupancy(position).marked(), steps, sink);
  if (steps.empty()) return;
  const Step& actor = steps.back();
  if (steps_two(movement, actor) && actor.before.state() == State::enhanced &&
      scene.is_exposed(actor.to, (actor.from + actor.to) / 2)) {
    sink.mark(actor.to, State::diminished);
  }
}

}  // namespace pmn
