#pragma once

#include "grammar/common.hpp"
#include "grammar/space.hpp"

/// The twin of tag.ebnf.
namespace pmn::grammar::tag {

// clang-format off
struct tag_start; struct name_gap; struct name; struct letter; struct value; struct character;
struct unescaped; struct tag_end; struct gap;

struct tag       : seq<tag_start, value, tag_end> {};
struct tag_start : seq<name_gap, name, gap, one<'"'>> {};
struct name_gap  : seq<one<'['>, gap> {};
struct name      : seq<letter, star<sor<letter, range<'0', '9'>, one<'_', '-', '+', '#', '=', ':', '.'>>>> {};
struct letter    : bytes<'A', 'Z', 'a', 'z'> {};
struct value     : star<sor<seq<one<'\\'>, character>, unescaped>> {};
struct character : bytes<0x00, 0x09, 0x0B, 0x0C, 0x0E, 0xFF> {};
struct unescaped : bytes<0x00, 0x09, 0x0B, 0x0C, 0x0E, 0x21, 0x23, 0x5B, 0x5D, 0xFF> {};
struct tag_end   : seq<one<'"'>, gap, one<']'>> {};
struct gap       : star<space::space> {};
// clang-format on

}  // namespace pmn::grammar::tag
