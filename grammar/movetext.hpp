#pragma once

#include "grammar/common.hpp"
#include "grammar/json.hpp"
#include "grammar/result.hpp"
#include "grammar/tag.hpp"

/// The twin of movetext.ebnf.
namespace pmn::grammar::movetext {

// clang-format off
struct bracket; struct comment; struct open_comment; struct line_comment; struct rest;
struct keyword; struct forfeit; struct opening; struct closing; struct glyph; struct bad_glyph;
struct numbered; struct number; struct digits; struct placeholder; struct move; struct mate_mark;
struct word; struct word_byte;

struct token        : sor<touching<tag::tag, tag::tag_start, bracket, json::object, comment, open_comment, line_comment>,
                          whole<keyword, result::result, forfeit, opening, closing, glyph, bad_glyph, numbered, move>> {};
struct bracket      : one<'['> {};
struct comment      : seq<open_comment, one<'}'>> {};
struct open_comment : seq<one<'{'>, star<bytes<0x00, 0x7A, '|', '|', 0x7E, 0xFF>>> {};
struct line_comment : seq<one<'#'>, rest> {};
struct rest         : star<bytes<0x00, 0x09, 0x0B, 0x0C, 0x0E, 0xFF>> {};
struct keyword      : text<"position"> {};
struct forfeit      : text<"0-0"> {};
struct opening      : one<'('> {};
struct closing      : one<')'> {};
struct glyph        : seq<one<'$'>, digits> {};
struct bad_glyph    : seq<one<'$'>, opt<word>> {};
struct numbered     : seq<number, opt<word>> {};
struct number       : seq<digits, sor<placeholder, seq<one<'.'>, opt<text<"…">>>>> {};
struct digits       : plus<range<'0', '9'>> {};
struct placeholder  : any_of<"...", "…"> {};
struct move         : seq<word, opt<mate_mark>> {};
struct mate_mark    : seq<one<'#'>, opt<one<'!', '?'>>, opt<one<'!', '?'>>> {};
struct word         : plus<word_byte> {};
struct word_byte    : bytes<'!', '"', '%', '\'', '*', 'z', '|', 0xFF> {};
// clang-format on

}  // namespace pmn::grammar::movetext
