#pragma once

#include "src/position/compose.hpp"
#include "src/rules/effects.hpp"

namespace pmn::detail {

/// What a capture makes of a piece. Losing its marker alone is left to upkeep.
inline Piece held_as(const BoardGame& game, const Position& position, Piece captured) {
  const Piece bare = unmarked(Games::book(game), captured);
  const Piece held = game.captive(position, bare);
  return held == bare ? captured : held;
}

/// The move that a step says, in PMN, for a board that shows `position`.
inline Move spell(const BoardGame& game, const Position& position, const TrialBoard& board,
                  const Step& actor) {
  const Rulebook& book = board.book();
  const auto suffix = [&](Piece captured) {
    const Piece held = held_as(game, position, captured);
    return held == captured ? kNoPiece : held;
  };
  if (actor.to == kHand) {
    if (actor.from == kHand) return {};
    return compose(Form::static_capture, {}, book.name(actor.from), kPass, suffix(actor.before));
  }
  const bool drops = actor.from == kHand;
  const std::string_view from = drops ? std::string_view() : book.name(actor.from);
  const std::string_view to = book.name(actor.to);
  if (actor.from == actor.to) return compose(Form::in_place_mutation, from, to, actor);
  if (!board.vacant(actor.to)) {
    return compose(drops ? Form::drop_capture : Form::move_capture, from, to, actor,
                   suffix(board[actor.to]));
  }
  Steps implied;
  if (!drops && may_imply(book, actor, false)) add_implied(board.scene(), actor, implied);
  if (implied.size() == 0) {
    return compose(drops ? Form::drop_quiet : Form::move_quiet, from, to, actor);
  }
  const Step& first = implied.all().front();
  return compose(Form::move_special, from, to, actor,
                 first.to == kHand ? suffix(first.before) : kNoPiece);
}

}  // namespace pmn::detail
