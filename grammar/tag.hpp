#pragma once

#include "grammar/common.hpp"
#include "grammar/space.hpp"

/// The twin of tag.ebnf.
namespace pmn::grammar::tag {

// clang-format off
struct escaped; struct careless; struct tag_start; struct name_gap; struct name; struct letter;
struct character; struct unescaped; struct quotes; struct inner; struct gap;

struct tag       : touching<escaped, careless> {};
struct escaped   : seq<tag_start, star<sor<seq<one<'\\'>, character>, unescaped>>, one<'"'>, gap, one<']'>> {};
struct careless  : seq<tag_start, star<sor<unescaped, one<'\\'>, seq<quotes, inner>>>, quotes, one<']'>> {};
struct tag_start : seq<name_gap, name, gap, one<'"'>> {};
struct name_gap  : seq<one<'['>, gap> {};
struct name      : seq<letter, star<sor<letter, range<'0', '9'>, one<'_', '-', '+', '#', '=', ':', '.'>>>> {};
struct letter    : bytes<'A', 'Z', 'a', 'z'> {};
struct character : bytes<0x00, 0x09, 0x0B, 0x0C, 0x0E, 0xFF> {};
struct unescaped : bytes<0x00, 0x09, 0x0B, 0x0C, 0x0E, 0x21, 0x23, 0x5B, 0x5D, 0xFF> {};
struct quotes    : seq<one<'"'>, star<one<'"', ' ', '\t'>>> {};
struct inner     : bytes<0x00, 0x08, 0x0B, 0x0C, 0x0E, 0x1F, '!', '!', 0x23, 0x5C, 0x5E, 0xFF> {};
struct gap       : star<space::space> {};
// clang-format on

}  // namespace pmn::grammar::tag
