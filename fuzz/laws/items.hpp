#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <pmn/records.hpp>

namespace pmn::laws {

/// What a lexer has found, with a copy of its token.
struct Lexeme {
  enum Kind : std::uint8_t {
    move,
    number,
    tag,
    comment,
    glyph,
    result,
    position,
    passed,
    fault,
    other
  };

  Kind kind;
  std::string text;
  records::Span span;  ///< Its length is zero unless the file spells the text with escapes.
};

/// `text` is UTF-8.
std::vector<Lexeme> lexemes_of(records::Format format, std::string_view text);

}  // namespace pmn::laws
