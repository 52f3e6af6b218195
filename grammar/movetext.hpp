#pragma once

#include "grammar/common.hpp"
#include "grammar/result.hpp"
#include "grammar/tag.hpp"

/// The twin of movetext.ebnf.
namespace pmn::grammar::movetext {

// clang-format off
struct line_comment; struct comment; struct comment_byte; struct keyword; struct number;
struct digits; struct placeholder; struct mate_mark; struct variation; struct glyph; struct word;
struct word_byte;

struct token        : whole<tag::tag, result::result, line_comment, comment, keyword, number, placeholder, mate_mark, variation, glyph, word> {};
struct line_comment : seq<one<'#'>, star<bytes<0x00, 0x09, 0x0B, 0x0C, 0x0E, 0xFF>>> {};
struct comment      : seq<one<'{'>, star<comment_byte>, one<'}'>> {};
struct comment_byte : bytes<0x00, 0x7C, 0x7E, 0xFF> {};
struct keyword      : text<"position"> {};
struct number       : seq<digits, sor<text<"...">, seq<opt<one<'.'>>, text<"…">>, one<'.'>>> {};
struct digits       : plus<range<'0', '9'>> {};
struct placeholder  : any_of<"...", "…"> {};
struct mate_mark    : seq<one<'#'>, opt<one<'!', '?'>>, opt<one<'!', '?'>>> {};
struct variation    : one<'(', ')'> {};
struct glyph        : seq<one<'$'>, digits> {};
struct word         : plus<word_byte> {};
struct word_byte    : bytes<'!', '"', '%', '\'', '*', 'z', '|', '~'> {};
// clang-format on

}  // namespace pmn::grammar::movetext
