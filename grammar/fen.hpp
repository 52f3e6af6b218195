#pragma once

#include "grammar/common.hpp"

/// The twin of fen.ebnf.
namespace pmn::grammar::fen {

// clang-format off
struct placement; struct rank; struct run; struct piece; struct turn; struct castling; struct right;
struct en_passant; struct counter;

struct fen        : seq<placement, one<' '>, turn, opt<one<' '>, castling, one<' '>, en_passant, opt<one<' '>, counter, one<' '>, counter>>> {};
struct placement  : seq<rank, star<one<'/'>, rank>> {};
struct rank       : plus<run> {};
struct run        : sor<range<'1', '8'>, piece> {};
struct piece      : one<'P', 'N', 'B', 'R', 'Q', 'K', 'p', 'n', 'b', 'r', 'q', 'k'> {};
struct turn       : one<'w', 'b'> {};
struct castling   : sor<one<'-'>, plus<right>> {};
struct right      : sor<one<'K', 'Q', 'k', 'q'>, range<'A', 'H'>, range<'a', 'h'>> {};
struct en_passant : sor<one<'-'>, seq<range<'a', 'h'>, one<'3', '6'>>> {};
struct counter    : plus<range<'0', '9'>> {};
// clang-format on

}  // namespace pmn::grammar::fen
