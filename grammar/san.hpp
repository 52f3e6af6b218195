#pragma once

#include "grammar/common.hpp"

/// The twin of san.ebnf.
namespace pmn::grammar::san {

// clang-format off
struct castling; struct null_move; struct movement; struct drop; struct route; struct target;
struct square; struct file; struct rank; struct piece; struct outcome; struct promotion; struct check;

struct san       : seq<sor<castling, null_move, movement, drop>, opt<check>> {};
struct castling  : sor<seq<literal<'O', '-', 'O'>, opt<literal<'-', 'O'>>>, seq<literal<'0', '-', '0'>, opt<literal<'-', '0'>>>> {};
struct null_move : sor<literal<'-', '-'>, literal<'Z', '0'>> {};
struct movement  : seq<opt<piece>, route, opt<sor<literal<'e', '.', 'p', '.'>, seq<one<'='>, outcome>, promotion>>> {};
struct drop      : seq<opt<piece>, one<'@'>, square> {};
struct route     : sor<seq<square, target>, seq<file, target>, seq<rank, target>, target> {};
struct target    : sor<seq<one<'x', '-'>, square>, square> {};
struct square    : seq<file, rank> {};
struct file      : range<'a', 'z'> {};
struct rank      : seq<range<'1', '9'>, star<range<'0', '9'>>> {};
struct piece     : seq<opt<one<'+'>>, range<'A', 'Z'>> {};
struct outcome   : seq<opt<one<'+'>>, promotion> {};
struct promotion : sor<range<'A', 'Z'>, range<'a', 'z'>> {};
struct check     : sor<seq<one<'+'>, opt<one<'+'>>>, one<'#'>> {};
// clang-format on

}  // namespace pmn::grammar::san
