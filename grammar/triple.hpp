#pragma once

#include "grammar/common.hpp"

/// The twin of triple.ebnf.
namespace pmn::grammar::triple {

// clang-format off
struct square; struct actor;

struct triple : seq<one<'['>, sor<square, text<"null">>, one<','>, square, one<','>, sor<actor, text<"null">>, one<']'>> {};
struct square : seq<one<'"'>, range<'a', 'h'>, range<'1', '8'>, one<'"'>> {};
struct actor  : seq<one<'"'>, plus<range<'a', 'z'>>, one<'"'>> {};
// clang-format on

}  // namespace pmn::grammar::triple
