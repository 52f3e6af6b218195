#pragma once

#include "grammar/common.hpp"

/// The twin of result.ebnf.
namespace pmn::grammar::result {

// clang-format off
struct first_wins; struct second_wins; struct drawn; struct half_to_first; struct half_to_second;
struct half; struct dash; struct undecided; struct shogi_word; struct mover_loses;
struct mover_wins; struct nobody_wins; struct broken_off;

struct result         : whole<first_wins, second_wins, drawn, half_to_first, half_to_second, undecided, shogi_word> {};
struct first_wins     : seq<one<'1'>, dash, one<'0'>> {};
struct second_wins    : seq<one<'0'>, dash, one<'1'>> {};
struct drawn          : sor<seq<half, dash, half>, text<"1/2">> {};
struct half_to_first  : seq<half, dash, one<'0'>> {};
struct half_to_second : seq<one<'0'>, dash, half> {};
struct half           : any_of<"1/2", "½"> {};
struct dash           : any_of<"-", "–"> {};
struct undecided      : one<'*'> {};
struct shogi_word     : sor<mover_loses, mover_wins, nobody_wins, broken_off> {};
struct mover_loses    : any_of<"resign", "toryo", "lose", "timeout", "time_up", "rep_lose"> {};
struct mover_wins     : any_of<"win", "kachi", "rep_win"> {};
struct nobody_wins    : any_of<"draw", "rep_draw", "sennichite", "jishogi"> {};
struct broken_off     : any_of<"break", "abort", "chudan", "rep_inf", "rep_sup"> {};
// clang-format on

}  // namespace pmn::grammar::result
