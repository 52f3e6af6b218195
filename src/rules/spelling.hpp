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

/// Makes `move` the one that a step says, for a board that shows `position`.
inline void spell(Move& move, const BoardGame& game, const Position& position,
                  const TrialBoard& board, const Step& actor) {
  const Rulebook& book = board.book();
  const auto suffix = [&](Piece captured) {
    const Piece held = held_as(game, position, captured);
    return held == captured ? kNoPiece : held;
  };
  const bool drops = actor.from == kHand;
  const std::string_view from = drops ? std::string_view() : book.name(actor.from);
  if (actor.to == kHand) {
    if (!drops) return compose(move, Form::static_capture, {}, from, kPass, suffix(actor.before));
    move = Move();
    return;
  }
  Form form = drops ? Form::drop_quiet : Form::move_quiet;
  Piece captured = kNoPiece;
  if (actor.from == actor.to) {
    form = Form::in_place_mutation;
  } else if (!board.vacant(actor.to)) {
    form = drops ? Form::drop_capture : Form::move_capture;
    captured = suffix(board[actor.to]);
  } else if (!drops && may_imply(book, actor, false)) {
    Steps implied;
    add_implied(board.scene(), actor, implied);
    if (implied.size() != 0) form = Form::move_special;
    if (implied.size() != 0 && implied.all()[0].to == kHand) {
      captured = suffix(implied.all()[0].before);
    }
  }
  compose(move, form, from, book.name(actor.to), actor, captured);
}

}  // namespace pmn::detail
