// Where a piece may be dropped.

#include "src/rules/drops.hpp"

#include <algorithm>

namespace pmn::detail {

Cell fellow_on_file(const TrialBoard& board, Piece pawn, Cell cell) noexcept {
  const Rulebook& book = board.book();
  const BoardGame::Kind* const given = book.kind(pawn).given;
  for (Cell other = cell % book.files(); other < book.cells(); other += book.files()) {
    const Kind& kind = board.kind(other);
    if (kind.given == given && kind.piece.side() == pawn.side()) return other;
  }
  return kNowhere;
}

Objection object_to_drop(TrialBoard& board, const Step& actor) {
  const Rulebook& book = board.book();
  if (!book.facts().has_drops) return {"this game has no drops"};
  if (!board.vacant(actor.to)) {
    if (!book.definition().dropping.drop_captures) return {"a drop may not capture"};
    // PMN makes the capture first, and so would let a player drop the very piece that they take.
    board.keep_hands();
    const std::span<const Holding> hand = board.hand(board.turn());
    const auto is_that = [&](Holding held) {
      return held.piece == actor.before && held.count != 0;
    };
    if (std::none_of(hand.begin(), hand.end(), is_that)) return {"{player} holds no {piece} yet"};
  }
  const Kind& kind = book.kind(actor.before);
  const Kind& face = kind.promotes_on_arrival ? kind : book.kind(actor.after);
  if (face.given == nullptr) return {"{piece} may not be dropped on {cell}", actor.to};
  if (const unsigned zones = face.zones[actor.to]; (zones & kNoDrop) != 0) {
    const bool is_stuck = (zones & (kDead | kBarred)) == kDead && !is_given(face.given->drop_zone);
    return {
        is_stuck ? "{piece} could never move from {cell}" : "{piece} may not be dropped on {cell}",
        actor.to};
  }
  const BoardGame::Kind* const landed = book.kind(actor.after).given;
  const bool is_pawn = landed != nullptr && landed->pawn;
  const Cell fellow = is_pawn ? fellow_on_file(board, actor.after, actor.to) : kNowhere;
  if (fellow != kNowhere) return {"{piece} may not be dropped on the file of {there}", fellow};
  return {};
}

}  // namespace pmn::detail
