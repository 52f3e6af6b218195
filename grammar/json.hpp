#pragma once

#include "grammar/common.hpp"
#include "grammar/space.hpp"
#include "grammar/tag.hpp"

/// The twin of json.ebnf.
namespace pmn::grammar::json {

// clang-format off
struct opener; struct closer; struct separator; struct string; struct open_string; struct remark;
struct word; struct word_byte; struct object;

struct token       : touching<opener, closer, separator, string, open_string, space::blank, space::line_end,
                              remark, word, object> {};
struct opener      : one<'[', '{'> {};
struct closer      : one<']', '}'> {};
struct separator   : one<',', ':'> {};
struct string      : seq<open_string, one<'"'>> {};
struct open_string : seq<one<'"'>, star<sor<seq<one<'\\'>, tag::character>, tag::unescaped>>> {};
struct remark      : seq<one<'#'>, star<tag::character>> {};

struct word        : plus<word_byte> {};
struct word_byte   : bytes<0x00, 0x08, 0x0E, 0x19, 0x1B, 0x1F, '!', '!', '$', '+', '-', '9', ';', 'Z', '\\', '\\',
                           '^', 'z', '|', '|', 0x7E, 0xC1, 0xC3, 0xE0, 0xE4, 0xEE, 0xF0, 0xFF> {};

struct object      : seq<one<'{'>, tag::gap, string, tag::gap, one<':'>> {};
// clang-format on

}  // namespace pmn::grammar::json
