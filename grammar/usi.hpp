#pragma once

#include "grammar/common.hpp"

/// The twin of usi.ebnf.
namespace pmn::grammar::usi {

// clang-format off
struct movement; struct drop; struct square; struct file; struct rank; struct promotion; struct piece;
struct face;

struct usi       : sor<movement, drop> {};
struct movement  : seq<square, square, opt<promotion>> {};
struct drop      : seq<opt<face>, piece, one<'*'>, square> {};
struct square    : seq<file, rank> {};
struct file      : seq<range<'1', '9'>, star<range<'0', '9'>>> {};
struct rank      : range<'a', 'z'> {};
struct promotion : sor<one<'+', '-'>, range<'a', 'z'>> {};
struct piece     : range<'A', 'Z'> {};
struct face      : one<'+'> {};
// clang-format on

}  // namespace pmn::grammar::usi
