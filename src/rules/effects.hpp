#pragma once

#include "src/rules/captures.hpp"
#include "src/rules/castling.hpp"
#include "src/rules/en_passant.hpp"

namespace pmn::detail {

/// Adds the steps that the rules add to the Actor's. Like all that `apply` asks, it holds on any
/// board that the rules admit, whoever is to move.
inline void add_implied(const Scene& scene, const Step& actor, Steps& steps) {
  if (actor.from == actor.to) return;
  if (const std::optional<Castling> castling = castling_of(scene, actor)) {
    return add_castling_steps(scene, actor, *castling, steps);
  }
  add_captures(scene, actor, passing_victim(scene, actor), steps);
}

/// Whether a step to a cell of the game's own board could have any.
inline bool may_imply(const Rulebook& book, const Step& step, bool captures) noexcept {
  const Kind& kind = book.kind(step.before);
  const Manner manner = book.manner();
  if (manner == Manner::custodian || manner == Manner::surrounding ||
      (manner == Manner::blast && captures)) {
    return true;
  }
  if (step.from == kHand) return false;
  const bool passes = (book.uses(step.before, step.from, step.to) & bit_of(Use::en_passant)) != 0;
  return all_of((kind.zones[step.to] & kImplying) != 0,
                any_of(kind.castles, all_of(passes, !captures)));
}

/// Adds all the steps of the move that one says, on the game's own board.
inline void add_steps(const TrialBoard& board, const Step& actor, Steps& steps) {
  if (actor.to == kHand) {
    if (actor.from != kHand) steps.push(actor);
    return;
  }
  const bool captures = actor.to != actor.from && !board.vacant(actor.to);
  if (captures) steps.push(capture_of(board.scene(), actor.to));
  steps.push(actor);
  if (may_imply(board.book(), actor, captures)) {
    add_implied(board.scene(), actor, steps);
  }
}

}  // namespace pmn::detail
