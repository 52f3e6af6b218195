#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <new>
#include <string_view>

#include <pmn/rules.hpp>

#include "src/position/board.hpp"

namespace pmn::detail {

constexpr char operator_of(Form movement) noexcept {
  return std::string_view(" -+~")[static_cast<std::size_t>(movement)];
}

[[gnu::noinline]] inline Move compose_any(Form form, std::string_view from, std::string_view to,
                                          const Step& actor, Piece captured) {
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

/// A movement without a suffix, between squares of two characters. Inlined after many tests, g++
/// would take it for cold code, and clear the text a byte at a time.
[[gnu::noinline, gnu::flatten]] inline Move compose_short(Form form, const char* from,
                                                          const char* to) noexcept {
  const std::array text{from[0], from[1], operator_of(form), to[0], to[1]};
  Move move(kKey, {text.data(), text.size()});
  Access::layout(move) = {.begin = 3, .end = 5, .form = form};
  return move;
}

/// Makes such a move in place, because copying bytes that were just written stalls the processor.
inline void compose_short(Move& move, Form form, const char* from, const char* to) noexcept {
  std::destroy_at(&move);
  new (&move) Move(compose_short(form, from, to));
}

/// A movement or a quiet drop between squares of some board, without the cost of `from_parts`.
/// `actor` gives its pieces, and `captured` its `/` suffix or kNoPiece.
inline Move compose(Form form, std::string_view from, std::string_view to, const Step& actor,
                    Piece captured = kNoPiece) {
  if (from.size() != 2 || to.size() != 2 || actor.after != actor.before || captured != kNoPiece) {
    return compose_any(form, from, to, actor, captured);
  }
  return compose_short(form, from.data(), to.data());
}

}  // namespace pmn::detail
