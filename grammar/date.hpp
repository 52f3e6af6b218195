#pragma once

#include "grammar/common.hpp"

/// The twin of date.ebnf.
namespace pmn::grammar::date {

// clang-format off
struct day; struct weekday; struct time; struct year; struct field;

struct date    : sor<seq<day, opt<weekday>, opt<plus<one<' '>>, time>>, time> {};
struct day     : seq<year, any_of<"/", ".", "-", "年">, field, any_of<"/", ".", "-", "月">, field, opt<text<"日">>> {};
struct weekday : seq<opt<one<' '>>, any_of<"(", "（">, any_of<"月", "火", "水", "木", "金", "土", "日">, any_of<")", "）">> {};
struct time    : seq<field, one<':'>, field, opt<one<':'>, field>> {};
struct year    : seq<range<'0', '9'>, range<'0', '9'>, range<'0', '9'>, range<'0', '9'>> {};
struct field   : seq<range<'0', '9'>, opt<range<'0', '9'>>> {};
// clang-format on

}  // namespace pmn::grammar::date
