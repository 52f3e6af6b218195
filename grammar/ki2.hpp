#pragma once

#include "grammar/common.hpp"
#include "grammar/kif.hpp"

/// The twin of ki2.ebnf.
namespace pmn::grammar::ki2 {

// clang-format off
struct entry; struct move;

struct ki2   : whole<kif::common, seq<entry, star<kif::gap, entry>>> {};
struct entry : sor<move, seq<kif::mark, kif::ending>> {};
struct move  : seq<kif::mark, kif::target, kif::piece, opt<kif::side>, opt<kif::motion>,
                   sor<kif::drop, seq<opt<kif::promotion>, opt<kif::origin>>>> {};
// clang-format on

}  // namespace pmn::grammar::ki2
