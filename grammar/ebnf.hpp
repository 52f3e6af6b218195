#pragma once

#include "grammar/common.hpp"

/// The twin of ebnf.ebnf.
namespace pmn::grammar::ebnf {

// clang-format off
struct reference; struct name; struct letter; struct byte_range; struct quoted_byte; struct hex_byte;
struct hex_digit; struct terminal; struct ascii; struct wide; struct gap; struct comment;

struct atom        : seq<sor<reference, byte_range, terminal>, gap> {};
struct reference   : seq<name, opt<one<'.'>, name>> {};
struct name        : seq<letter, star<sor<letter, range<'0', '9'>, one<'-'>>>> {};
struct letter      : bytes<'a', 'z', 'A', 'Z'> {};
struct byte_range  : sor<seq<quoted_byte, text<"..">, quoted_byte>, seq<hex_byte, opt<text<"..">, hex_byte>>> {};
struct quoted_byte : seq<one<'"'>, ascii, one<'"'>> {};
struct hex_byte    : seq<text<"#x">, hex_digit, hex_digit> {};
struct hex_digit   : bytes<'0', '9', 'a', 'f', 'A', 'F'> {};
struct terminal    : seq<one<'"'>, plus<sor<ascii, wide>>, one<'"'>> {};
struct ascii       : bytes<' ', '!', '#', '~'> {};
struct wide        : tao::pegtl::utf8::range<0xA1, 0x10FFFF> {};
struct gap         : star<sor<one<' '>, bytes<0x09, 0x0D>, comment>> {};
struct comment     : seq<text<"(*">, tao::pegtl::until<text<"*)">>> {};
// clang-format on

}  // namespace pmn::grammar::ebnf
