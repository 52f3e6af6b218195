// The words of SAN, held to what a game has.

#include "src/dialects/san_text.hpp"

#include <algorithm>

#include "grammar/san.hpp"
#include "src/dialects/engine.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"
#include "src/rules/promotion.hpp"
#include "src/text/text.hpp"

namespace pmn::detail {
namespace {

struct SanTokens {
  std::string_view castling{};
  std::string_view piece{};
  std::string_view route{};
  std::string_view drop{};
  std::string_view promotion{};
};

// clang-format off
template <typename Rule> struct KeepSan : tao::pegtl::nothing<Rule> {};
template <> struct KeepSan<grammar::san::castling>  : Keep<&SanTokens::castling> {};
template <> struct KeepSan<grammar::san::piece>     : Keep<&SanTokens::piece> {};
template <> struct KeepSan<grammar::san::route>     : Keep<&SanTokens::route> {};
template <> struct KeepSan<grammar::san::drop>      : Keep<&SanTokens::drop> {};
template <> struct KeepSan<grammar::san::promotion> : Keep<&SanTokens::promotion> {};
template <> struct KeepSan<grammar::san::outcome>   : Keep<&SanTokens::promotion> {};
// clang-format on

/// A part of a move that the game does not have, and what it is.
struct Foreign {
  std::string_view token{};
  const char* what = nullptr;
};

std::uint8_t code_of(std::string_view token) noexcept {
  return token.empty() ? 0 : san_code(plain_piece(token.back()).name(), token.size() > 1);
}

/// Removes a rank from the end of a route, and returns its index. It is -1 if there is none.
int take_rank(std::string_view& route) noexcept {
  std::size_t number = 0;
  for (std::size_t unit = 1; !route.empty() && is_digit(route.back()); route.remove_suffix(1)) {
    number += unit * static_cast<std::size_t>(route.back() - '0');
    unit = std::min(10 * unit, kMaxSquares);
  }
  return static_cast<int>(std::min(number, kMaxSquares)) - 1;
}

Foreign read_route(std::string_view route, const Rulebook& book, San& san) noexcept {
  const std::string_view whole = route;
  const int rank = take_rank(route);
  const int file = route.back() - 'a';
  route.remove_suffix(1);
  san.takes = route.ends_with('x');
  if (san.takes || route.ends_with('-')) route.remove_suffix(1);
  san.rank = take_rank(route);
  san.file = route.empty() ? -1 : route.front() - 'a';
  const Grid grid = book.grid();
  san.to = static_cast<Cell>(file + rank * grid.size(0));
  const bool fits =
      std::max(file, san.file) < grid.size(0) && std::max(rank, san.rank) < grid.size(1);
  return fits ? Foreign() : Foreign{whole, "such square as in"};
}

bool has_promotion(const Rulebook& book, const San& san) noexcept {
  for (const Kind& kind : book.kinds()) {
    for (const char choice : kind.promotions) {
      if (san.piece != 0 && !is_called(kind, san.piece)) break;
      if (is_called(book.kind(promoted(kind, kind.piece, choice)), san.promotion)) return true;
    }
  }
  return false;
}

Foreign read_tokens(const SanTokens& tokens, const BoardGame& game, San& san) {
  const Rulebook& book = Games::book(game);
  if (!tokens.castling.empty()) {
    san = {.type = San::Type::castling,
           .wing = tokens.castling.size() == 3 ? kKingside : kQueenside};
    return {};
  }
  const bool drops = !tokens.drop.empty();
  if (!drops && tokens.route.empty()) return {};
  san.type = drops ? San::Type::drop : San::Type::movement;
  san.piece = code_of(tokens.piece);
  san.promotion = code_of(tokens.promotion);
  if (san.piece != 0 && !book.has_san(san.piece)) return {tokens.piece, "piece"};
  if (drops && !has_drops(game)) return {tokens.drop, "drop"};
  if (san.promotion != 0 && !has_promotion(book, san)) {
    return {tokens.promotion, "such promotion to"};
  }
  return read_route(drops ? tokens.drop.substr(tokens.piece.size() + 1) : tokens.route, book, san);
}

}  // namespace

bool is_san(std::string_view text) noexcept { return matches<grammar::san::san>(text); }

bool split_san(std::string_view text, const BoardGame& game, San& san) {
  SanTokens tokens;
  return text.size() <= kMaxMoveBytes && matches<grammar::san::san, KeepSan>(text, tokens) &&
         read_tokens(tokens, game, san).what == nullptr;
}

tl::unexpected<Error> not_san(std::string_view text, const BoardGame& game) {
  if (text.size() > kMaxMoveBytes) return too_long("a move", kMaxMoveBytes);
  SanTokens tokens;
  if (!matches<grammar::san::san, KeepSan>(text, tokens)) {
    return tl::unexpected(mismatch<grammar::san::san>(text, "move"));
  }
  San san;
  const auto [token, what] = read_tokens(tokens, game, san);
  return fail(Code::syntax, "this game has no " + std::string(what) + ' ' + quote(token),
              static_cast<std::size_t>(token.data() - text.data()), token.size());
}

}  // namespace pmn::detail
