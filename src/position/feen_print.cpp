#include <pmn/position.hpp>

#include <array>
#include <utility>

#include "src/notation/short_text.hpp"
#include "src/position/board.hpp"

namespace pmn {
namespace {

void append_rank(std::string& feen, std::span<const detail::Bits> rank) {
  constexpr std::size_t kMostForOne = 4 + 20;
  detail::Unset<std::array<char, 128>> room;
  char* const first = room.value.data();
  char* out = first;
  std::size_t empty = 0;
  for (const detail::Bits bits : rank) {
    if (bits == 0) {
      ++empty;
      continue;
    }
    if (empty != 0) out = detail::write_number(out, std::exchange(empty, 0));
    out = detail::write_piece(out, detail::Access::piece(bits));
    if (out + kMostForOne < first + room.value.size()) continue;
    feen.append(first, static_cast<std::size_t>(std::exchange(out, first) - first));
  }
  if (empty != 0) out = detail::write_number(out, empty);
  feen.append(first, static_cast<std::size_t>(out - first));
}

void append_placement(std::string& feen, const Position& position) {
  const std::span<const detail::Bits> board = detail::Positions::board(position);
  const auto shape = position.shape();
  // Every dimension but the first counts down, which is to write the ranks last to first.
  for (std::size_t rank = board.size() / shape[0]; rank-- != 0;) {
    append_rank(feen, board.subspan(rank * shape[0], shape[0]));
    if (rank == 0) break;
    std::size_t outer = rank;
    for (std::size_t dimension = 1; outer % shape[dimension] == 0; ++dimension) {
      outer /= shape[dimension];
      feen += '/';
    }
    feen += '/';
  }
}

}  // namespace

std::string detail::hand_text(const std::vector<Holding>& hand) {
  std::string text;
  for (const Holding& holding : hand) {
    if (holding.count > 1) text += std::to_string(holding.count);
    text += to_string(holding.piece);
  }
  return text;
}

std::string to_string(const Position& position) {
  constexpr std::size_t kUsualBytes = 96;
  std::string feen;
  feen.reserve(kUsualBytes);
  append_placement(feen, position);
  feen += ' ';
  feen += detail::hand_text(position.hand(Side::first));
  feen += '/';
  feen += detail::hand_text(position.hand(Side::second));
  feen += {' ', position.style(position.turn()), '/', position.style(opponent(position.turn()))};
  return feen;
}

}  // namespace pmn
