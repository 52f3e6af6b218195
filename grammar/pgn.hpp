#pragma once

#include "grammar/common.hpp"
#include "grammar/movetext.hpp"
#include "grammar/result.hpp"
#include "grammar/san.hpp"
#include "grammar/tag.hpp"

/// The twin of pgn.ebnf.
namespace pmn::grammar::pgn {

// clang-format off
struct forum_start; struct forum_end; struct line_comment; struct escape; struct symbol;
struct usual;
struct lone_number; struct number; struct dots; struct ellipsis; struct ply; struct null_move;
struct aside; struct capture; struct passing; struct behind; struct file; struct en_passant; struct move;
struct spelling; struct plain; struct figurine; struct dash; struct word; struct word_byte;
struct signs; struct suffix; struct good; struct poor; struct brilliant; struct blunder;
struct speculative; struct dubious; struct assessment; struct forced; struct drawish;
struct unclear; struct white_slightly; struct black_slightly; struct white_better;
struct black_better; struct white_winning; struct black_winning; struct white_crushing;
struct black_crushing; struct minus; struct novelty;

struct token          : sor<touching<tag::tag, forum_start, forum_end, movetext::bracket, movetext::comment,
                                     movetext::open_comment, line_comment, escape, movetext::opening, movetext::closing,
                                     movetext::glyph, result::undecided, movetext::bad_glyph>, symbol> {};
struct forum_start    : seq<one<'['>, any_of<"pgn", "PGN">, one<']'>> {};
struct forum_end      : seq<text<"[/">, any_of<"pgn", "PGN">, one<']'>> {};
struct line_comment   : seq<one<';'>, movetext::rest> {};
struct escape         : seq<one<'%'>, movetext::rest> {};

struct symbol         : sor<whole<usual, lone_number>, seq<opt<number>, sor<whole<result::result, movetext::forfeit>, seq<opt<dots>, ply>>>> {};
struct usual          : seq<plus<tag::letter>, range<'1', '9'>, opt<one<'+'>>> {};
struct lone_number    : seq<movetext::digits, opt<ellipsis>> {};
struct number         : seq<movetext::digits, ellipsis> {};
struct dots           : seq<ellipsis> {};
struct ellipsis       : sor<seq<opt<one<'.'>>, text<"…">>, plus<one<'.'>>> {};
struct ply            : whole<signs, null_move, aside, capture, move, word> {};
struct null_move      : seq<any_of<"<>", "---">, signs> {};
struct aside          : seq<sor<one<'+', '#'>, en_passant>, signs> {};
struct capture        : seq<passing, en_passant, signs> {};
struct passing        : seq<opt<one<'P'>>, sor<seq<file, opt<san::rank>, behind>, behind>> {};
struct behind         : seq<opt<one<'x', '-'>>, file, one<'3', '6'>> {};
struct file           : range<'a', 'w'> {};
struct en_passant     : sor<seq<text<"e.p">, opt<one<'.'>>>, text<"ep">> {};
struct move           : seq<spelling, signs> {};
struct spelling       : plus<sor<plain, figurine, dash>> {};
struct plain          : bytes<'"', '#', '%', '\'', '+', ':', '<', '>', '@', 'Z', '\\', 'z', '|', '~'> {};
struct figurine       : seq<text<"\xE2\x99">, bytes<0x94, 0x9F>> {};
struct dash           : sor<seq<text<"\xE2\x80">, bytes<0x90, 0x94>>, text<"−">> {};
struct word           : plus<word_byte> {};
struct word_byte      : bytes<'!', '#', '%', '\'', '+', ':', '<', 'Z', '\\', 'z', '|', 0xFF> {};

struct signs          : seq<opt<suffix>, opt<assessment>> {};
struct suffix         : sor<brilliant, blunder, speculative, dubious, good, poor> {};
struct good           : one<'!'> {};
struct poor           : one<'?'> {};
struct brilliant      : any_of<"!!", "‼"> {};
struct blunder        : any_of<"??", "⁇"> {};
struct speculative    : any_of<"!?", "⁉"> {};
struct dubious        : any_of<"?!", "⁈"> {};
struct assessment     : whole<forced, drawish, unclear, white_slightly, black_slightly, white_better,
                              black_better, white_winning, black_winning, white_crushing, black_crushing,
                              novelty> {};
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
// clang-format on

}  // namespace pmn::grammar::pgn
