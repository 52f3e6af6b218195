#include "src/rules/trial_board.hpp"

namespace pmn::detail {

void TrialBoard::keep_hands() {
  if (keeps_hands_ || !book_.facts().has_drops) return;
  keeps_hands_ = true;
  for (const Side side : kSides) {
    hands_[seat(side)] = position_.hand(side);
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
  const std::span<const Cell> around = book_.neighbours(cell);
  return std::find(around.begin(), around.end(), royal(opponent(side))) != around.end();
}

}  // namespace pmn::detail
