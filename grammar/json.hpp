#pragma once

#include "grammar/common.hpp"

/// The twin of json.ebnf.
namespace pmn::grammar::json {

// clang-format off
struct opener; struct closer; struct separator; struct string; struct open_string; struct character;
struct unescaped; struct word; struct word_byte;

struct token       : sor<opener, closer, separator, string, word> {};
struct opener      : one<'[', '{'> {};
struct closer      : one<']', '}'> {};
struct separator   : one<',', ':'> {};
struct string      : seq<open_string, one<'"'>> {};
struct open_string : seq<one<'"'>, star<sor<seq<one<'\\'>, character>, unescaped>>> {};
struct character   : bytes<0x00, 0x09, 0x0B, 0x0C, 0x0E, 0xFF> {};
struct unescaped   : bytes<0x00, 0x09, 0x0B, 0x0C, 0x0E, 0x21, 0x23, 0x5B, 0x5D, 0xFF> {};
struct word        : plus<word_byte> {};
struct word_byte   : bytes<'!', '!', '$', '+', '-', '9', ';', 'Z', '\\', '\\', '^', 'z', '|', '|', '~'> {};
// clang-format on

}  // namespace pmn::grammar::json
