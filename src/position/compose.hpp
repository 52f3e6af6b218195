#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include <pmn/rules.hpp>

#include "src/position/board.hpp"

namespace pmn::detail {

/// A move of any form but a pass, between squares of some board, without the cost of `from_parts`.
/// `actor` gives its pieces, and `captured` its `/` suffix or kNoPiece. A form that has one square
/// takes it from `to`.
inline Move compose(Form form, std::string_view from, std::string_view to, const Step& actor,
                    Piece captured = kNoPiece) {
  std::array<char, 48> text;
  std::uint16_t size = 0;
  const auto append = [&](std::string_view part) {
    for (const char c : part) text[size++] = c;
  };
  const auto suffix = [&](std::string_view mark, Piece piece) {
    if (piece == kNoPiece) return Bits{0};
    append(mark);
    append(to_string(piece));
    return Access::bits(piece);
  };
  Layout layout{.form = form};
  if (is_movement(form)) append(from);
  if (is_drop(form)) layout.piece = suffix("", actor.before);
  const bool stays = form == Form::in_place_mutation;
  if (!stays) text[size++] = std::string_view(" -+~+*.")[static_cast<std::size_t>(form)];
  layout.begin = size;
  append(to);
  layout.end = size;
  if (actor.after != actor.before) (stays ? layout.piece : layout.actor) = suffix("=", actor.after);
  layout.captured = suffix("/", captured);
  Move move(kKey, {text.data(), size});
  Access::layout(move) = layout;
  return move;
}

}  // namespace pmn::detail
