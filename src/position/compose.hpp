#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include <pmn/rules.hpp>

#include "src/position/board.hpp"

namespace pmn::detail {

constexpr char operator_of(Form movement) noexcept {
  return std::string_view(" -+~")[static_cast<std::size_t>(movement)];
}

/// A movement or a quiet drop between squares of some board, without the cost of `from_parts`.
/// `actor` gives its pieces, and `captured` its `/` suffix or kNoPiece.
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
  if (form == Form::drop_quiet) {
    layout.piece = suffix("", actor.before);
    text[size++] = '*';
  } else {
    append(from);
    text[size++] = operator_of(form);
  }
  layout.begin = size;
  append(to);
  layout.end = size;
  layout.actor = suffix("=", actor.after == actor.before ? kNoPiece : actor.after);
  layout.captured = suffix("/", captured);
  Move move(kKey, {text.data(), size});
  Access::layout(move) = layout;
  return move;
}

}  // namespace pmn::detail
