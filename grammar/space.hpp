#pragma once

#include "grammar/common.hpp"

/// The twin of space.ebnf.
namespace pmn::grammar::space {

// clang-format off
struct line_end; struct wide_line_end; struct blank; struct wide_blank;

struct space         : sor<line_end, blank> {};
struct line_end      : sor<one<'\n'>, seq<one<'\r'>, opt<one<'\n'>>>, wide_line_end> {};
struct wide_line_end : sor<text<"\xC2\x85">, seq<text<"\xE2\x80">, bytes<0xA8, 0xA9>>> {};
struct blank         : sor<byte<' ', 0x09, 0x0B, 0x0C, 0x1A>, wide_blank> {};
struct wide_blank    : sor<text<"\xC2\xA0">, text<"\xE1\x9A\x80">, seq<text<"\xE2\x80">, bytes<0x80, 0x8B, 0xAF>>,
                           seq<text<"\xE2\x81">, bytes<0x9F, 0xA0>>, text<"\xE3\x80\x80">, text<"\xEF\xBB\xBF">> {};
// clang-format on

}  // namespace pmn::grammar::space
