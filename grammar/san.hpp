#pragma once

#include "grammar/common.hpp"

/// The twin of san.ebnf.
namespace pmn::grammar::san {

// clang-format off
struct castling; struct null_move; struct piece_move; struct pawn_move; struct route; struct target;
struct file; struct rank; struct piece; struct promotion; struct check;

struct san        : seq<sor<castling, null_move, piece_move, pawn_move>, opt<check>> {};
struct castling   : sor<seq<literal<'O', '-', 'O'>, opt<literal<'-', 'O'>>>, seq<literal<'0', '-', '0'>, opt<literal<'-', '0'>>>> {};
struct null_move  : sor<literal<'-', '-'>, literal<'Z', '0'>> {};
struct piece_move : seq<piece, route> {};
struct pawn_move  : seq<opt<one<'P'>>, route, opt<sor<literal<'e', '.', 'p', '.'>, seq<opt<one<'='>>, promotion>>>> {};
struct route      : sor<seq<file, rank, target>, seq<file, target>, seq<rank, target>, target> {};
struct target     : seq<opt<one<'x', '-'>>, file, rank> {};
struct file       : range<'a', 'h'> {};
struct rank       : range<'1', '8'> {};
struct piece      : one<'K', 'Q', 'R', 'B', 'N'> {};
struct promotion  : one<'Q', 'R', 'B', 'N', 'q', 'r', 'b', 'n'> {};
struct check      : sor<seq<one<'+'>, opt<one<'+'>>>, one<'#'>> {};
// clang-format on

}  // namespace pmn::grammar::san
