#pragma once

#include "grammar/common.hpp"

/// The twin of betza.ebnf.
namespace pmn::grammar::betza {

template <char... Letters>
using once_or_twice = sor<seq<one<Letters>, opt<one<Letters>>>...>;

template <char Letter, typename Other>
using paired = seq<one<Letter>, opt<sor<one<Letter>, Other>>>;

// clang-format off
struct term; struct direction; struct across; struct along; struct trait; struct atom; struct length;
struct offset; struct limit; struct digits;

struct betza     : star<term> {};
struct term      : seq<star<sor<direction, trait>>, atom, opt<limit>> {};
struct direction : sor<paired<'f', across>, paired<'b', across>, paired<'v', across>, paired<'l', along>,
                       paired<'r', along>, paired<'s', along>, seq<one<'h'>, opt<sor<across, along>>>> {};
struct across    : one<'l', 'r', 's', 'h'> {};
struct along     : one<'f', 'b', 'v', 'h'> {};
struct trait     : range<'a', 'z'> {};
struct atom      : sor<once_or_twice<'W', 'F', 'D', 'N', 'A', 'H', 'C', 'L', 'Z', 'J', 'G', 'K', 'R', 'B', 'Q'>,
                       seq<one<'('>, length, star<one<','>, length>, one<')'>>,
                       seq<one<'['>, offset, star<one<','>, offset>, one<']'>>> {};
struct length    : seq<digits> {};
struct offset    : seq<opt<one<'-'>>, digits> {};
struct limit     : seq<digits> {};
struct digits    : plus<range<'0', '9'>> {};
// clang-format on

}  // namespace pmn::grammar::betza
