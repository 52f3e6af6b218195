#pragma once

#include "grammar/epin.hpp"

/// The twin of sin.ebnf.
namespace pmn::grammar::sin {

struct sin : epin::letter {};

}  // namespace pmn::grammar::sin
