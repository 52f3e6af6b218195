#pragma once

#include "grammar/common.hpp"

/// The twin of slip.ebnf.
namespace pmn::grammar::slip {

// clang-format off
struct castling; struct nought; struct loose_move; struct square; struct unmarked; struct number; struct mark;
struct suffixes; struct algebraic; struct chess_square; struct officer; struct promotion;

struct slip         : whole<castling, loose_move, algebraic> {};
struct castling     : seq<nought, one<'-'>, nought, opt<one<'-'>, nought>> {};
struct nought       : one<'O', 'o', '0'> {};
struct loose_move   : seq<sor<seq<officer, square>, square>, sor<seq<mark, square>, unmarked>, opt<sor<promotion, suffixes>>> {};
struct square       : seq<bytes<'a', 'z', 'A', 'Z'>, number> {};
struct unmarked     : seq<bytes<'a', 'w', 'y', 'z', 'A', 'W', 'Y', 'Z'>, number> {};
struct number       : plus<range<'0', '9'>> {};
struct mark         : one<'-', '+', '~', 'x', 'X', ':'> {};
struct suffixes     : seq<one<'=', '/'>, star<tao::pegtl::any>> {};
struct algebraic    : seq<opt<officer>, sor<seq<opt<range<'a', 'h'>>, opt<range<'1', '8'>>, opt<one<'x'>>, chess_square>, chess_square>, opt<opt<one<'='>>, promotion>> {};
struct chess_square : seq<range<'a', 'h'>, range<'1', '8'>> {};
struct officer      : one<'K', 'Q', 'R', 'B', 'N'> {};
struct promotion    : one<'Q', 'R', 'B', 'N', 'q', 'r', 'b', 'n'> {};
// clang-format on

}  // namespace pmn::grammar::slip
