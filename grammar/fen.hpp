#pragma once

#include "grammar/common.hpp"

/// The twin of fen.ebnf.
namespace pmn::grammar::fen {

// clang-format off
struct placement; struct rank; struct run; struct pockets; struct hand_item; struct turn;
struct castling; struct right; struct en_passant; struct counter; struct count; struct letter;

struct fen        : seq<placement, opt<pockets>, one<' '>, turn, opt<one<' '>, castling, one<' '>, en_passant>, opt<one<' '>, counter, one<' '>, counter>> {};
struct placement  : seq<rank, star<one<'/'>, rank>> {};
struct rank       : plus<run> {};
struct run        : sor<count, seq<opt<one<'+'>>, letter>> {};
struct pockets    : seq<one<'['>, sor<one<'-'>, star<hand_item>>, one<']'>> {};
struct hand_item  : seq<letter> {};
struct turn       : one<'w', 'b', 'r'> {};
struct castling   : sor<one<'-'>, plus<right>> {};
struct right      : sor<one<'K', 'Q', 'k', 'q'>, range<'A', 'H'>, range<'a', 'h'>> {};
struct en_passant : sor<one<'-'>, seq<range<'a', 'z'>, count>> {};
struct counter    : plus<range<'0', '9'>> {};
struct count      : seq<range<'1', '9'>, star<range<'0', '9'>>> {};
struct letter     : sor<range<'A', 'Z'>, range<'a', 'z'>> {};
// clang-format on

}  // namespace pmn::grammar::fen
