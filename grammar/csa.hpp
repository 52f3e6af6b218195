#pragma once

#include "grammar/common.hpp"
#include "grammar/kif.hpp"

/// The twin of csa.ebnf.
namespace pmn::grammar::csa {

// clang-format off
struct statement; struct remark; struct comment; struct aside; struct name; struct player;
struct information; struct key; struct value; struct version; struct even; struct row; struct rank;
struct cell; struct pieces; struct placing; struct holding; struct remainder; struct move;
struct turn; struct time; struct fraction; struct ending; struct separator; struct sign;
struct square; struct piece; struct held;
struct origin; struct target; struct hand;

struct csa         : seq<star<statement, kif::gap, one<','>, kif::gap>, opt<sor<seq<statement, kif::gap, opt<remark>>, remark, name, information>>> {};
struct statement   : sor<version, even, row, pieces, move, turn, time, ending, separator> {};
struct remark      : sor<comment, aside> {};
struct comment     : seq<text<"'*">, value> {};
struct aside       : seq<one<'\''>, value> {};
struct name        : seq<player, value> {};
struct player      : seq<one<'N'>, sign> {};
struct information : seq<key, one<':'>, value> {};
struct key         : seq<one<'$'>, plus<sor<range<'!', '9'>, range<';', '~'>, kif::wide>>> {};
struct value       : seq<kif::rest> {};
struct version     : seq<one<'V'>, kif::number, opt<one<'.'>, kif::number>> {};
struct even        : seq<text<"PI">, star<placing>> {};
struct row         : seq<one<'P'>, rank, star<kif::gap, cell>> {};
struct rank        : range<'1', '9'> {};
struct cell        : sor<one<'*'>, seq<sign, piece>> {};
struct pieces      : seq<one<'P'>, sign, star<sor<placing, holding, remainder>>> {};
struct placing     : seq<square, piece> {};
struct holding     : seq<hand, held> {};
struct remainder   : seq<hand, text<"AL">> {};
struct move        : seq<sign, sor<seq<origin, target, piece>, seq<hand, target, held>>> {};
struct origin      : seq<square> {};
struct target      : seq<square> {};
struct hand        : text<"00"> {};
struct turn        : seq<sign> {};
struct time        : seq<one<'T'>, kif::number, opt<one<'.'>, fraction>> {};
struct fraction    : star<range<'0', '9'>> {};
struct ending      : seq<one<'%'>, sor<any_of<"TORYO", "TSUMI", "TIME_UP", "ILLEGAL_MOVE">, seq<sign, text<"ILLEGAL_ACTION">>, any_of<"KACHI",
                                      "SENNICHITE", "JISHOGI", "HIKIWAKE", "MAX_MOVES", "CHUDAN", "FUZUMI",
                                      "ERROR", "MATTA">>> {};
struct separator   : one<'/'> {};
struct sign        : one<'+', '-'> {};
struct square      : seq<range<'1', '9'>, range<'1', '9'>> {};
struct piece       : sor<held, any_of<"OU", "TO", "NY", "NK", "NG", "UM", "RY">> {};
struct held        : any_of<"FU", "KY", "KE", "GI", "KI", "KA", "HI"> {};
// clang-format on

}  // namespace pmn::grammar::csa
