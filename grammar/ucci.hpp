#pragma once

#include "grammar/common.hpp"

/// The twin of ucci.ebnf.
namespace pmn::grammar::ucci {

// clang-format off
struct null_move; struct movement; struct square; struct file; struct rank;

struct ucci      : sor<null_move, movement> {};
struct null_move : literal<'0', '0', '0', '0'> {};
struct movement  : seq<square, opt<one<'-'>>, square> {};
struct square    : seq<file, rank> {};
struct file      : sor<range<'a', 'z'>, range<'A', 'Z'>> {};
struct rank      : range<'0', '9'> {};
// clang-format on

}  // namespace pmn::grammar::ucci
