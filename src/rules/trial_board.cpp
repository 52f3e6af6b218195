#include "src/rules/trial_board.hpp"

namespace pmn::detail {

Cell TrialBoard::blocker(Cell from, Cell to, Use use) const noexcept {
  if (!movement_.leads(standing(from), use, from, to)) return kNowhere;
  const auto [path, hops] = movement_.way(standing(from), use, from, to);
  Cell nearest = kNowhere;
  (path & occupied()).find([&](Cell cell) {
    nearest = cell;
    return to > from;
  });
  return hops ? kNowhere : nearest;
}

Cell TrialBoard::search_for_royal(Side side) const noexcept {
  if (movement_.kind(arrived_).royal && arrived_.side() == side) return arrival_;
  return of(side).find([&](Cell cell) { return movement_.kind(standing(cell)).royal; });
}

void TrialBoard::copy_board() noexcept {
  for (Cell cell = 0; cell < movement_.cells(); ++cell) {
    copy_.value[cell] = Access::bits(standing(cell));
  }
  board_ = copy_.value.data();
  terminal_ = {};
}

bool TrialBoard::is_safe(Cell from, Cell to, Cell victim) const noexcept {
  const Side side = standing(from).side();
  const Cell target = movement_.kind(standing(from)).royal ? to : royal(side);
  if (target == kNowhere) return true;
  Cells left = occupied();
  left.remove(from);
  left.remove(victim);
  const Cells enemies = of(opponent(side)) & left;
  left.add(to);
  return enemies.find([&](Cell cell) { return reaches(cell, target, Use::check, left); }) ==
         kNowhere;
}

bool TrialBoard::is_mated(Side side) const noexcept {
  if (attacker(royal(side), side) == kNowhere) return false;
  for (Cell to = 0; to < movement_.cells(); ++to) {
    if (!vacant(to) && (*this)[to].side() == side) continue;
    const auto saves = [&](Cell from) { return is_safe(from, to, to); };
    if (find(to, side, arrival(to), saves) != kNowhere) return false;
  }
  return true;
}

bool TrialBoard::can_be_taken_en_passant(Cell victim, Cell passed) const noexcept {
  const auto takes = [&](Cell from) { return is_safe(from, passed, victim); };
  return vacant(passed) &&
         find(passed, opponent((*this)[victim].side()), Use::en_passant, takes) != kNowhere;
}

bool TrialBoard::is_set_to_castle(Side side, Cell rook_file) const noexcept {
  if (!movement_.definition().castling) return false;
  const Piece rook = (*this)[movement_.cell(rook_file, 0, side)];
  const Piece royal = (*this)[movement_.cell(kRoyalFile, 0, side)];
  return movement_.kind(royal).royal && royal.side() == side && rook.name() == 'R' &&
         rook.side() == side;
}

Cell TrialBoard::first_attacked(Side side, Cell home, Cell stride) const noexcept {
  for (const Cell cell : {home, home + stride, home + 2 * stride}) {
    if (attacker(cell, side) != kNowhere) return cell;
  }
  return kNowhere;
}

}  // namespace pmn::detail
