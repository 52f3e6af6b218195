#include <pmn/move.hpp>

#include <array>
#include <ostream>

#include "src/notation/access.hpp"
#include "src/notation/message.hpp"

namespace pmn {
namespace {

using detail::Access;

enum Need : std::uint8_t { never, may, must };

constexpr std::array<std::string_view, 6> kPartNames{"source", "destination", "square",
                                                     "piece",  "actor",       "captured"};

/// A row of §7.1: what a form writes between its parts, and which of kPartNames it has.
struct Pattern {
  std::string_view name;
  std::string_view mark;
  std::array<Need, kPartNames.size()> needs;
};

// clang-format off
constexpr std::array<Pattern, 8> kPatterns{{
    {"pass-move",         "...", {never, never, never, never, never, never}},
    {"move-quiet",        "-",   {must,  must,  never, never, may,   never}},
    {"move-capture",      "+",   {must,  must,  never, never, may,   may}},
    {"move-special",      "~",   {must,  must,  never, never, may,   may}},
    {"static-capture",    "+",   {never, never, must,  never, never, may}},
    {"drop-quiet",        "*",   {never, must,  never, may,   may,   never}},
    {"drop-capture",      ".",   {never, must,  never, may,   may,   may}},
    {"in-place-mutation", "=",   {never, never, must,  must,  never, never}},
}};
// clang-format on

std::string spell(const Move::Parts& parts, std::string_view mark) {
  std::string text;
  const auto append = [&](std::string_view prefix, const auto& part) {
    if (part) text.append(prefix).append(to_string(*part));
  };
  if (parts.form == Form::in_place_mutation) {
    append("", parts.square);
    append(mark, parts.piece);
    return text;
  }
  append("", parts.source);
  append("", parts.piece);
  text += mark;
  append("", parts.destination);
  append("", parts.square);
  append("=", parts.actor);
  append("/", parts.captured);
  return text;
}

}  // namespace

std::string_view to_string(Form form) noexcept {
  const auto index = static_cast<std::size_t>(form);
  return index < kPatterns.size() ? kPatterns[index].name : "unknown";
}

Result<Move> Move::from_parts(const Parts& parts) {
  if (parts.form > Form::in_place_mutation) return detail::fail(Code::syntax, "no such form");
  const Pattern& pattern = kPatterns[static_cast<std::size_t>(parts.form)];
  const std::array given{parts.source.has_value(), parts.destination.has_value(),
                         parts.square.has_value(), parts.piece.has_value(),
                         parts.actor.has_value(),  parts.captured.has_value()};
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (pattern.needs[i] != (given[i] ? never : must)) continue;
    return detail::fail(Code::syntax, "the form " + std::string(pattern.name) +
                                          (given[i] ? " has no part " : " needs the part ") +
                                          detail::quote(kPartNames[i]));
  }
  return parse(spell(parts, pattern.mark));
}

std::optional<Square> Move::source() const {
  if (!detail::is_movement(form())) return std::nullopt;
  return Square(detail::kKey, detail::source_text(*this));
}

std::optional<Square> Move::destination() const {
  if (!detail::is_movement(form()) && !detail::is_drop(form())) return std::nullopt;
  return Square(detail::kKey, detail::target_text(*this));
}

std::optional<Square> Move::square() const {
  if (form() != Form::static_capture && form() != Form::in_place_mutation) return std::nullopt;
  return Square(detail::kKey, detail::target_text(*this));
}

std::optional<Piece> Move::piece() const noexcept { return Access::maybe_piece(layout_.piece); }

std::optional<Piece> Move::actor() const noexcept { return Access::maybe_piece(layout_.actor); }

std::optional<Piece> Move::captured() const noexcept {
  return Access::maybe_piece(layout_.captured);
}

Move::Parts Move::parts() const {
  return {form(), source(), destination(), square(), piece(), actor(), captured()};
}

std::optional<Error> warning(const Move& move) {
  if (!detail::has_same_squares(move)) return std::nullopt;
  return Error{Code::same_square, "source and destination should differ", 0,
               Access::layout(move).end};
}

std::ostream& operator<<(std::ostream& out, const Move& move) { return out << move.text(); }

}  // namespace pmn
