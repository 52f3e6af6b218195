#pragma once

#include "grammar/epin.hpp"

/// The twin of pin.ebnf.
namespace pmn::grammar::pin {

struct pin : seq<opt<epin::state>, epin::letter, opt<epin::terminal>> {};

}  // namespace pmn::grammar::pin
