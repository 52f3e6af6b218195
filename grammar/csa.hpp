#pragma once

#include "grammar/common.hpp"
#include "grammar/kif.hpp"

/// The twin of csa.ebnf.
namespace pmn::grammar::csa {

// clang-format off
struct statement; struct remark; struct name; struct information; struct key; struct version;
struct even; struct row; struct cell; struct pieces; struct placing; struct move; struct time;
struct ending; struct sign; struct square; struct piece; struct held;

struct csa         : seq<star<statement, kif::gap, one<','>, kif::gap>, opt<sor<seq<statement, kif::gap, opt<remark>>, remark, name, information>>> {};
struct statement   : sor<version, even, row, pieces, move, sign, time, ending, one<'/'>> {};
struct remark      : seq<one<'\''>, kif::rest> {};
struct name        : seq<one<'N'>, sign, kif::rest> {};
struct information : seq<one<'$'>, key, one<':'>, kif::rest> {};
struct key         : plus<sor<range<'!', '9'>, range<';', '~'>, kif::wide>> {};
struct version     : seq<one<'V'>, kif::number, opt<one<'.'>, kif::number>> {};
struct even        : seq<text<"PI">, star<square, piece>> {};
struct row         : seq<one<'P'>, range<'1', '9'>, star<kif::gap, cell>> {};
struct cell        : sor<one<'*'>, seq<sign, piece>> {};
struct pieces      : seq<one<'P'>, sign, star<placing>> {};
struct placing     : sor<seq<square, piece>, seq<text<"00">, sor<held, text<"AL">>>> {};
struct move        : seq<sign, sor<seq<square, square, piece>, seq<text<"00">, square, held>>> {};
struct time        : seq<one<'T'>, kif::number, opt<one<'.'>, star<range<'0', '9'>>>> {};
struct ending      : seq<one<'%'>, sor<any_of<"TORYO", "TSUMI", "TIME_UP", "ILLEGAL_MOVE">, seq<sign, text<"ILLEGAL_ACTION">>, any_of<"KACHI",
                                       "SENNICHITE", "JISHOGI", "HIKIWAKE", "MAX_MOVES", "CHUDAN", "FUZUMI",
                                       "ERROR", "MATTA">>> {};
struct sign        : one<'+', '-'> {};
struct square      : seq<range<'1', '9'>, range<'1', '9'>> {};
struct piece       : sor<held, any_of<"OU", "TO", "NY", "NK", "NG", "UM", "RY">> {};
struct held        : any_of<"FU", "KY", "KE", "GI", "KI", "KA", "HI"> {};
// clang-format on

}  // namespace pmn::grammar::csa
