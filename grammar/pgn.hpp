#pragma once

#include "grammar/common.hpp"
#include "grammar/result.hpp"
#include "grammar/tag.hpp"

/// The twin of pgn.ebnf.
namespace pmn::grammar::pgn {

// clang-format off
struct forum_tag; struct number; struct dots; struct suffix; struct good; struct poor;
struct brilliant; struct blunder; struct speculative; struct dubious; struct assessment;
struct forced; struct drawish; struct unclear; struct white_slightly; struct black_slightly;
struct white_better; struct black_better; struct white_winning; struct black_winning;
struct white_crushing; struct black_crushing; struct minus; struct novelty; struct en_passant;
struct lone_check; struct figurine; struct dash; struct null_move; struct word; struct word_byte;

struct token          : whole<tag::tag, result::result, forum_tag, number, dots, suffix, assessment, en_passant,
                              lone_check, figurine, dash, null_move, word> {};
struct forum_tag      : seq<one<'['>, opt<one<'/'>>, any_of<"pgn", "PGN">, one<']'>> {};
struct number         : seq<plus<range<'0', '9'>>, opt<dots>> {};
struct dots           : sor<seq<opt<one<'.'>>, text<"…">>, plus<one<'.'>>> {};
struct suffix         : sor<brilliant, blunder, speculative, dubious, good, poor> {};
struct good           : one<'!'> {};
struct poor           : one<'?'> {};
struct brilliant      : text<"!!"> {};
struct blunder        : text<"??"> {};
struct speculative    : text<"!?"> {};
struct dubious        : text<"?!"> {};
struct assessment     : whole<forced, drawish, unclear, white_slightly, black_slightly, white_better, black_better,
                              white_winning, black_winning, white_crushing, black_crushing, novelty> {};
struct forced         : text<"□"> {};
struct drawish        : one<'='> {};
struct unclear        : any_of<"∞", "~"> {};
struct white_slightly : any_of<"+=", "+/=", "⩲"> {};
struct black_slightly : any_of<"=+", "=/+", "⩱"> {};
struct white_better   : any_of<"+/-", "±"> {};
struct black_better   : any_of<"-/+", "∓"> {};
struct white_winning  : seq<one<'+'>, minus> {};
struct black_winning  : seq<minus, one<'+'>> {};
struct white_crushing : seq<one<'+'>, minus, minus> {};
struct black_crushing : seq<minus, minus, one<'+'>> {};
struct minus          : any_of<"-", "−"> {};
struct novelty        : any_of<"N", "TN"> {};
struct en_passant     : sor<seq<text<"e.p">, opt<one<'.'>>>, text<"ep">> {};
struct lone_check     : one<'+', '#'> {};
struct figurine       : seq<text<"\xE2\x99">, bytes<0x94, 0x9F>> {};
struct dash           : sor<seq<text<"\xE2\x80">, bytes<0x90, 0x94>>, text<"−">> {};
struct null_move      : text<"<>"> {};
struct word           : plus<word_byte> {};
struct word_byte      : bytes<'!', '#', '%', '\'', '+', ':', '<', 'Z', '\\', 'z', '|', '~'> {};
// clang-format on

}  // namespace pmn::grammar::pgn
