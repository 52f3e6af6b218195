#pragma once

#include "grammar/common.hpp"

/// The twin of fen.ebnf.
namespace pmn::grammar::fen {

// clang-format off
struct placement; struct rank; struct run; struct pockets; struct hand_item; struct turn;
struct castling; struct en_passant; struct square; struct checks; struct given; struct counter;
struct digits; struct count; struct letter;

struct fen        : seq<placement, opt<sor<pockets, one<'/'>>>, one<' '>, turn, opt<one<' '>, castling, one<' '>, en_passant>,
                        opt<one<' '>, checks>, opt<one<' '>, counter, one<' '>, counter>, opt<one<' '>, one<'+'>, given>> {};
struct placement  : seq<rank, star<one<'/'>, rank>> {};
struct rank       : plus<run> {};
struct run        : sor<count, seq<opt<one<'+'>>, letter, opt<one<'~'>>>> {};
struct pockets    : seq<one<'['>, sor<one<'-'>, star<hand_item>>, one<']'>> {};
struct hand_item  : seq<letter> {};
struct turn       : one<'w', 'b', 'r'> {};
struct castling   : sor<one<'-'>, plus<letter>> {};
struct en_passant : sor<one<'-'>, seq<square, opt<square>>, count> {};
struct square     : seq<plus<range<'a', 'z'>>, count> {};
struct checks     : seq<digits, one<'+'>, digits> {};
struct given      : seq<digits, one<'+'>, digits> {};
struct counter    : seq<digits> {};
struct digits     : plus<range<'0', '9'>> {};
struct count      : seq<range<'1', '9'>, star<range<'0', '9'>>> {};
struct letter     : sor<range<'A', 'Z'>, range<'a', 'z'>> {};
// clang-format on

}  // namespace pmn::grammar::fen
