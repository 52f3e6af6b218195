#include "src/rules/trial_board.hpp"

namespace pmn::detail {

// NOLINTNEXTLINE(clang-analyzer-optin.cplusplus.UninitializedObject): the board has no more cells
TrialBoard::TrialBoard(const Rulebook& book, const Position& position, Hands hands)
    : book_(book),
      turn_(position.turn()),
      keeps_hands_(hands == Hands::kept && book.facts().has_drops) {
  const std::span<const Bits> board = Positions::board(position);
  std::copy(board.begin(), board.end(), cells_.value.begin());
  const Occupancy occupancy = Positions::occupancy(position);
  for (std::size_t index = 0; index < occupancy.words(); ++index) {
    sides_.value[index] = {occupancy.of(Side::first, index), occupancy.of(Side::second, index)};
  }
  const auto is_royal = [&](Cell cell) { return kind(cell).royal; };
  for (const Side side : kSides) {
    // A royal is nearly always a terminal piece.
    const auto terminal = [&](std::size_t index) {
      return occupancy.terminal(index) & occupancy.of(side, index);
    };
    Cell& royal = royals_[seat(side)];
    royal = find_cell(occupancy.words(), terminal, is_royal);
    if (royal == kNowhere && book.facts().has_royals) royal = find(side, is_royal);
    if (!keeps_hands_) continue;
    hands_[seat(side)] = position.hand(side);
    std::erase_if(hands_[seat(side)], [&](Holding held) { return held.piece.side() != side; });
  }
}

int TrialBoard::count(Side side, const BoardGame::Kind* given) const noexcept {
  int count = 0;
  find(side, [&](Cell cell) {
    count += kind(cell).given == given ? 1 : 0;
    return false;
  });
  return count;
}

void TrialBoard::change_hand(Piece piece, int more) {
  std::vector<Holding>& hand = hands_[seat(turn_)];
  auto held =
      std::find_if(hand.begin(), hand.end(), [&](Holding one) { return one.piece == piece; });
  if (held == hand.end()) held = hand.insert(held, {piece, 0});
  held->count += static_cast<std::size_t>(more);
}

bool TrialBoard::has_one_hurdle(Cell from, Way way) const noexcept {
  int hurdles = 0;
  int past_hurdle = 0;
  find_on_way(from, way, [&](Cell cell) {
    hurdles += vacant(cell) ? 0 : 1;
    past_hurdle += hurdles;
    return false;
  });
  const int most = kind(from).rays[way.ray].past_hurdle;
  return hurdles == 1 && (most == 0 || past_hurdle <= most);
}

/// A royal beside the enemy's could only be taken by a blast that takes both.
bool TrialBoard::is_sheltered(Cell cell, Side side) const noexcept {
  if (book_.manner() != Manner::blast) return false;
  const std::span<const Cell> near = book_.neighbours(cell);
  return std::find(near.begin(), near.end(), royal(opponent(side))) != near.end();
}

}  // namespace pmn::detail
