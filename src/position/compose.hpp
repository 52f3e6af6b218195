#pragma once

#include <cstdint>
#include <string_view>

#include <pmn/rules.hpp>

#include "src/position/board.hpp"

namespace pmn::detail {

/// Makes `move` one of any form but a pass, between squares of a flat board or of a BoardGame's,
/// whose names are short. `actor` gives its pieces, and `captured` its `/` suffix or kNoPiece. A
/// form that has one square takes it from `to`.
///
/// It is written in place, since a processor is slow to copy bytes that it has just stored.
inline void compose(Move& move, Form form, std::string_view from, std::string_view to,
                    const Step& actor, Piece captured = kNoPiece) {
  Layout layout{.form = form};
  Access::text(move).overwrite([&](char* text) {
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
    if (is_movement(form)) append(from);
    if (is_drop(form)) layout.piece = suffix("", actor.before);
    const bool stays = form == Form::in_place_mutation;
    if (!stays) text[size++] = std::string_view(" -+~+*.")[static_cast<std::size_t>(form)];
    layout.begin = size;
    append(to);
    layout.end = size;
    if (actor.after != actor.before) {
      (stays ? layout.piece : layout.actor) = suffix("=", actor.after);
    }
    layout.captured = suffix("/", captured);
    return size;
  });
  Access::layout(move) = layout;
}

}  // namespace pmn::detail
