#pragma once

#include "grammar/common.hpp"

/// The twin of uci.ebnf.
namespace pmn::grammar::uci {

// clang-format off
struct null_move; struct movement; struct drop; struct square; struct file; struct rank;
struct promotion; struct piece; struct face;

struct uci       : sor<null_move, movement, drop> {};
struct null_move : literal<'0', '0', '0', '0'> {};
struct movement  : seq<square, square, opt<promotion>> {};
struct drop      : seq<opt<face>, piece, one<'@'>, square> {};
struct square    : seq<file, rank> {};
struct file      : range<'a', 'z'> {};
struct rank      : seq<range<'1', '9'>, star<range<'0', '9'>>> {};
struct promotion : sor<range<'a', 'z'>, range<'A', 'Z'>, one<'+', '-'>> {};
struct piece     : range<'A', 'Z'> {};
struct face      : one<'+'> {};
// clang-format on

}  // namespace pmn::grammar::uci
