#pragma once

#include "grammar/common.hpp"

/// The twin of sfen.ebnf.
namespace pmn::grammar::sfen {

// clang-format off
struct placement; struct rank; struct run; struct turn; struct hands; struct hand_item;
struct counter; struct count; struct letter;

struct sfen      : seq<placement, one<' '>, turn, one<' '>, hands, opt<one<' '>, counter>> {};
struct placement : seq<rank, star<one<'/'>, rank>> {};
struct rank      : plus<run> {};
struct run       : sor<count, seq<opt<one<'+'>>, letter>> {};
struct turn      : one<'b', 'w'> {};
struct hands     : sor<one<'-'>, plus<hand_item>> {};
struct hand_item : seq<opt<count>, letter> {};
struct counter   : plus<range<'0', '9'>> {};
struct count     : seq<range<'1', '9'>, star<range<'0', '9'>>> {};
struct letter    : sor<range<'A', 'Z'>, range<'a', 'z'>> {};
// clang-format on

}  // namespace pmn::grammar::sfen
