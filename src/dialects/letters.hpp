#pragma once

#include "src/rules/rulebook.hpp"

/// What engines see of a game: its board, and the pieces that they name otherwise than its rules
/// do.
namespace pmn::detail {

/// The book of a flat game without styles, whose every position the notations serve, or null.
inline const Rulebook* plain_book(const RuleSystem& rules) noexcept {
  const Rulebook* const book = Games::whole_book(rules);
  const bool is_plain =
      book != nullptr && book->definition().styles.empty() && book->grid().dimensions() == 2;
  return is_plain ? book : nullptr;
}

/// The capital letter that engines have for a piece.
inline char engine_letter(const Rulebook& book, Piece piece) noexcept {
  const Kind& kind = book.kind(piece);
  return kind.given == nullptr ? piece.name() : fen_letter(kind);
}

/// The rules' letter for an engine's capital one. They also take their own.
inline char own_letter(const Rulebook& book, char letter) noexcept {
  for (const Kind& kind : book.kinds()) {
    if (fen_letter(kind) == letter) return kind.piece.name();
  }
  return letter;
}

/// Whether an engine's pocket may have a piece of that kind.
inline bool can_be_held(const Kind& kind) noexcept {
  return kind.given != nullptr && (!kind.royal || is_given(kind.given->drop_zone));
}

}  // namespace pmn::detail
