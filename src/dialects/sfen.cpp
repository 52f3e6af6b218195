#include <pmn/usi.hpp>

#include <utility>

#include "grammar/sfen.hpp"
#include "src/dialects/placement.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"
#include "src/rules/legality.hpp"
#include "src/rules/rights.hpp"

namespace pmn {
namespace detail {
namespace {

// clang-format off
template <typename Rule> struct KeepSfen              : tao::pegtl::nothing<Rule> {};
template <> struct KeepSfen<grammar::sfen::rank>      : EndRank {};
template <> struct KeepSfen<grammar::sfen::run>       : KeepRun {};
template <> struct KeepSfen<grammar::sfen::turn>      : Keep<&PositionTokens::turn> {};
template <> struct KeepSfen<grammar::sfen::hands>     : Keep<&PositionTokens::hands> {};
template <> struct KeepSfen<grammar::sfen::hand_item> : KeepEach<&PositionTokens::hand_items> {};
template <> struct KeepSfen<grammar::sfen::counter>   : KeepEach<&PositionTokens::counters> {};
// clang-format on

/// SFEN's customary order.
constexpr std::string_view kHandOrder = "RBGSNLP";

/// Whether a reader, who has only the pieces to go by, would give a game other rights than it has.
bool needs_rights(const Game& game, const Placement& placement) {
  const Rulebook& book = Games::book(placement.game);
  Position plain = game.position();
  for (Cell cell = 0; cell < book.cells(); ++cell) {
    const Piece piece = Access::piece(Positions::board(plain)[cell]);
    if (piece != kNoPiece) Positions::put(plain, cell, unmarked(book, piece));
  }
  const Rights suggested = rights_suggested(book, plain);
  const Rights differing = suggested ^ game.rights();
  if (!game.status() || differing == 0) return false;
  const bool is_marked = book.definition().markers == Markers::status;
  return (differing & ~rights::kPassed.mask()) != 0 ||
         Game(game.rules(), is_marked ? game.position() : plain, suggested).legal_moves() !=
             game.legal_moves();
}

}  // namespace

Result<EnginePosition> read_sfen(std::string_view sfen, const RuleSystem& rules) {
  const auto served = served_game(rules, rules.start(), "SFEN");
  if (!served) return fail(served);
  const BoardGame& game = **served;
  if (sfen.size() > kMaxFeenBytes) return too_long("an SFEN", kMaxFeenBytes);
  PositionTokens tokens{sfen};
  if (!matches<grammar::sfen::sfen, KeepSfen>(sfen, tokens)) {
    return tl::unexpected(mismatch<grammar::sfen::sfen>(sfen, "SFEN", Code::bad_position));
  }
  const Result<Position> position =
      read_placement(tokens, tokens.turn == "b" ? Side::first : Side::second, game);
  if (!position) return fail(position);
  std::vector<Error> warnings;
  const std::uint64_t number = read_move_number(tokens, warnings);
  const Result<Game> begun = begin_game(
      game, *position, rights_suggested(Games::book(game), *position), {.plies = number - 1});
  if (!begun) return fail(begun);
  std::string mended(sfen);
  if (!warnings.empty()) mended.replace(warnings.front().offset, std::string::npos, "1");
  return EnginePosition{*begun, std::move(mended), std::move(warnings)};
}

}  // namespace detail

namespace usi {

using detail::fail;

Result<Game> read_game(std::string_view sfen, const RuleSystem& rules) {
  const auto read = detail::read_sfen(sfen, rules);
  if (!read) return fail(read);
  return read->game;
}

Result<std::string> write_game(const Game& game) {
  const auto placement = detail::write_placement(game, "SFEN", detail::kHandOrder);
  if (!placement) return fail(placement);
  if (detail::needs_rights(game, *placement)) {
    return fail(Code::not_representable,
                "SFEN cannot say that a right to castle or to capture en passant is gone, nor "
                "count checks or passes");
  }
  std::string sfen = placement->board + (game.position().turn() == Side::first ? " b " : " w ") +
                     (placement->hands.empty() ? "-" : detail::hand_text(placement->hands)) + ' ' +
                     std::to_string(game.counters().plies + 1);
  return detail::if_markers_read_back(std::move(sfen), game, detail::read_sfen, "SFEN");
}

Result<Position> parse_sfen(std::string_view sfen) {
  return read_game(sfen, shogi()).map([](const Game& game) { return game.position(); });
}

Result<std::string> to_sfen(const Position& position) {
  return write_game(Game(shogi(), position));
}

}  // namespace usi
}  // namespace pmn
