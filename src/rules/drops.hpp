#pragma once

#include "src/rules/objection.hpp"

namespace pmn::detail {

/// What a capture makes of a piece, in a game that says no more than its definition.
inline Piece captive_of(const Rulebook& book, Side capturer, Piece piece) noexcept {
  const Kind& kind = book.kind(piece);
  if (kind.reverts_to != 0) {
    piece = Access::piece(kind.reverts_to, State::normal, piece.terminal(), piece.derived())
                .with(piece.side());
  }
  if (!book.definition().drops || (kind.royal && book.facts().can_lose_royals)) return piece;
  const auto& takes_rook = book.castling().takes_rook;
  const bool castles = piece.side() == capturer && piece.name() == 'R' &&
                       (takes_rook[kQueenside] || takes_rook[kKingside]);
  if (castles) return piece;
  return piece.with(opponent(piece.side()))
      .with(piece.state() == State::enhanced ? State::normal : piece.state());
}

/// Another of a pawn's kind and side on the file of a cell.
Cell fellow_on_file(const TrialBoard& board, Piece pawn, Cell cell) noexcept;

Objection object_to_drop(TrialBoard& board, const Step& actor);

}  // namespace pmn::detail
