#pragma once

#include "src/rules/objection.hpp"

namespace pmn::detail {

/// Whether the piece of a step may promote, and whether it must.
struct Promotion {
  bool may;
  bool must;
};

/// Whether a kind's promotion is a move of its own.
constexpr bool promotes_apart(const Kind& kind) noexcept {
  return !kind.promotions.empty() && (kind.given->promote == BoardGame::Promotion::standing ||
                                      kind.given->promote == BoardGame::Promotion::stepping);
}

/// For a step on the board or a drop, by the Zones of its ends. It is all that `apply` asks, and
/// where promotion is a move of its own it leaves the rest to legality.
inline Promotion promotion(const Rulebook& book, const Kind& kind, const Step& step, unsigned from,
                           unsigned to) noexcept {
  using Mode = BoardGame::Promotion;
  if (kind.promotions.empty()) return {false, false};
  const bool arrives = kind.promotes_on_arrival && (to & kPromoting) != 0;
  if (step.from == kHand) {
    const bool turns = book.definition().dropping.drop_either_face && kind.promotions == "+";
    return {arrives || turns, arrives};
  }
  if (kind.promotes_on_arrival) return {arrives, arrives};
  if (promotes_apart(kind)) return {true, false};
  if (step.from == step.to) return {false, false};
  const Mode mode = kind.given->promote;
  const bool is_in_zone = ((from | to) & kPromoting) != 0;
  const bool must = mode == Mode::always || (mode == Mode::must && is_in_zone) || (to & kDead) != 0;
  return {must || is_in_zone, must};
}

/// The same, on any board.
Promotion promotion(const Rulebook& book, const Position& position, const Step& step) noexcept;

/// A piece of a kind once it is promoted to a letter, to `+` or to `-`.
constexpr Piece promoted(const Kind& kind, Piece piece, char to) noexcept {
  if (to == '+' || to == '-') return piece.with(to == '+' ? State::enhanced : State::normal);
  const State state =
      kind.given != nullptr && kind.given->reverts ? State::enhanced : State::normal;
  return Access::piece(to, state, piece.terminal(), piece.derived()).with(piece.side());
}

/// To a promotion to a piece of which there are enough.
Objection object_to_number(const TrialBoard& board, const Step& actor) noexcept;

/// To the way of a promotion that is a move of its own.
Objection object_to_promoting_apart(TrialBoard& board, const Step& actor);

/// To what such a promotion has brought about.
Objection object_to_promoted(const TrialBoard& after, const Step& actor) noexcept;

}  // namespace pmn::detail
