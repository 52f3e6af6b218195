// Promotion that is limited in number, or a move of its own.

#include "src/rules/promotion.hpp"

namespace pmn::detail {

Promotion promotion(const Rulebook& book, const Position& position, const Step& step) noexcept {
  const Kind& kind = book.kind(step.before);
  if (kind.promotions.empty() || position.shape().size() != book.grid().dimensions()) {
    return {false, false};
  }
  const unsigned from = step.from == kHand ? 0 : book.zones(kind, position, step.from);
  return promotion(book, kind, step, from, book.zones(kind, position, step.to));
}

Objection object_to_number(const TrialBoard& board, const Step& actor) noexcept {
  const BoardGame::Kind* const given = board.book().kind(actor.after).given;
  if (given == nullptr || given->at_most <= 0 ||
      board.count(board.turn(), given) < given->at_most) {
    return {};
  }
  return {"{piece} may not promote to a piece of which {player} has enough"};
}

Objection object_to_promoting_apart(TrialBoard& board, const Step& actor) {
  const Kind& kind = board.kind(actor.from);
  const bool steps = kind.given->promote == BoardGame::Promotion::stepping;
  if ((kind.zones[actor.from] & kPromoting) == 0 &&
      !(steps && board.count(board.turn(), kind.given) == 1)) {
    return {"{piece} is not in its zone of promotion"};
  }
  if (actor.from == actor.to) return {};
  if (!steps) return {"{piece} promotes only where it stands"};
  const std::array change{Step{actor.from, actor.from, actor.before, actor.after}};
  board.make(change);
  const bool reaches = board.vacant(actor.to) && board.reaches(actor.from, actor.to, Use::quiet);
  board.unmake(change);
  if (reaches) return {};
  return {"{piece} promotes where it stands, or by a quiet move of its new piece"};
}

Objection object_to_promoted(const TrialBoard& after, const Step& actor) noexcept {
  const Kind& kind = after.book().kind(actor.before);
  if (!promotes_apart(kind) || kind.given->promote != BoardGame::Promotion::stepping) return {};
  const Side enemy = opponent(after.turn());
  const Cell attacked =
      after.find(enemy, [&](Cell cell) { return after.reaches(actor.to, cell, Use::capture); });
  if (attacked != kNowhere) return {"{piece} may not promote so as to attack {there}", attacked};
  if (after.checker(enemy) != kNowhere) return {"{piece} may not promote so as to give check"};
  return {};
}

}  // namespace pmn::detail
