#pragma once

#include "grammar/common.hpp"

/// The twin of betza.ebnf.
namespace pmn::grammar::betza {

template <char... Letters>
using once_or_twice = sor<seq<one<Letters>, opt<one<Letters>>>...>;

template <char Letter, typename Other>
using paired = seq<one<Letter>, opt<sor<one<Letter>, Other>>>;

// clang-format off
struct term; struct direction; struct across; struct along; struct trait; struct atom; struct limit;

struct betza     : star<term> {};
struct term      : seq<star<sor<direction, trait>>, atom, opt<limit>> {};
struct direction : sor<paired<'f', across>, paired<'b', across>, paired<'l', along>, paired<'r', along>, one<'s', 'v'>> {};
struct across    : one<'l', 'r', 's', 'h'> {};
struct along     : one<'f', 'b', 'v', 'h'> {};
struct trait     : range<'a', 'z'> {};
struct atom      : once_or_twice<'W', 'F', 'D', 'N', 'A', 'H', 'C', 'Z', 'G', 'K', 'R', 'B', 'Q'> {};
struct limit     : plus<range<'0', '9'>> {};
// clang-format on

}  // namespace pmn::grammar::betza
