#pragma once

#include "grammar/common.hpp"

/// The twin of pcn.ebnf.
namespace pmn::grammar::pcn {

// clang-format off
struct start_time; struct date; struct time; struct zone; struct tag_date; struct pair;
struct digit; struct integer; struct toml_start;

struct pcn        : whole<start_time, tag_date, integer, toml_start> {};
struct start_time : seq<date, opt<one<'T'>, time, opt<sor<one<'Z'>, zone>>>> {};
struct date       : seq<pair, pair, one<'-'>, pair, one<'-'>, pair> {};
struct time       : seq<pair, one<':'>, pair, one<':'>, pair, opt<one<'.'>, plus<digit>>> {};
struct zone       : seq<one<'+', '-'>, pair, one<':'>, pair> {};
struct tag_date   : seq<pair, pair, one<'.'>, pair, one<'.'>, pair> {};
struct pair       : seq<digit, digit> {};
struct digit      : range<'0', '9'> {};
struct integer    : sor<one<'0'>, seq<range<'1', '9'>, star<digit>>> {};
struct toml_start : any_of<"[meta]", "[meta.", "[[meta.", "[setup]", "[sides]", "[sides.", "[[plies]]",
                           "[[periods]]", "[[links]]", "[outcome]", "setup.feen"> {};
// clang-format on

}  // namespace pmn::grammar::pcn
