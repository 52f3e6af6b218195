#include <pmn/uci.hpp>

#include <algorithm>
#include <utility>

#include "grammar/fen.hpp"
#include "src/dialects/fen_rights.hpp"
#include "src/dialects/placement.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"
#include "src/rules/legality.hpp"
#include "src/text/text.hpp"

namespace pmn {
namespace detail {
namespace {

// clang-format off
template <typename Rule> struct KeepFen              : tao::pegtl::nothing<Rule> {};
template <> struct KeepFen<grammar::fen::rank>       : EndRank {};
template <> struct KeepFen<grammar::fen::run>        : KeepRun {};
template <> struct KeepFen<grammar::fen::pockets>    : Keep<&PositionTokens::hands> {};
template <> struct KeepFen<grammar::fen::hand_item>  : KeepEach<&PositionTokens::hand_items> {};
template <> struct KeepFen<grammar::fen::turn>       : Keep<&PositionTokens::turn> {};
template <> struct KeepFen<grammar::fen::castling>   : Keep<&PositionTokens::castling> {};
template <> struct KeepFen<grammar::fen::en_passant> : Keep<&PositionTokens::en_passant> {};
template <> struct KeepFen<grammar::fen::checks>     : Keep<&PositionTokens::checks> {};
template <> struct KeepFen<grammar::fen::given>      : Keep<&PositionTokens::given> {};
template <> struct KeepFen<grammar::fen::counter>    : KeepEach<&PositionTokens::counters> {};
// clang-format on

/// The order in which Fairy-Stockfish lists a pocket of shogi.
constexpr std::string_view kPocketOrder = "GNLPSRB";

/// The board and its pockets, in brackets. lichess has them as one more rank.
Result<std::string> settle_pockets(PositionTokens& tokens, const BoardGame& game) {
  const std::string_view board = tokens.text.substr(0, tokens.text.find(' '));
  const bool drops = has_drops(game);
  const std::size_t slash = board.rfind('/');
  if (board.ends_with('/') && !drops) {
    return tl::unexpected(tokens.fault(board.substr(slash), "expected a rank after this '/'"));
  }
  if (!drops || !tokens.hands.empty()) return std::string(board);
  const auto ranks = static_cast<int>(std::count(board.begin(), board.end(), '/'));
  const std::string_view last = board.substr(slash + 1);
  if (ranks != Games::book(game).grid().size(1) ||
      !std::all_of(last.begin(), last.end(), is_letter)) {
    return std::string(board.substr(0, board.size() - (last.empty() ? 1 : 0))) + "[]";
  }
  if (!last.empty()) {
    tokens.ranks.pop_back();
    tokens.hand_items = std::exchange(tokens.ranks.back(), {});
  }
  return std::string(board.substr(0, slash)) + '[' + std::string(last) + ']';
}

/// The number goes up after each move of the second player, who may have begun.
ShortText counter_fields(const Game& game) {
  const auto [plies, since_reset] = game.counters();
  const std::uint64_t moves = (plies + (game.position().turn() == Side::first ? 1 : 0)) / 2;
  ShortText fields;
  for (const std::uint64_t number : {since_reset, moves + 1}) {
    fields.add(' ');
    fields.add_number(number);
  }
  return fields;
}

}  // namespace

Result<EnginePosition> read_fen(std::string_view fen, const RuleSystem& rules) {
  const auto served = served_game(rules, rules.start(), "FEN");
  if (!served) return fail(served);
  const BoardGame& game = **served;
  if (fen.size() > kMaxFeenBytes) return too_long("a FEN", kMaxFeenBytes);
  PositionTokens tokens{fen};
  if (!matches<grammar::fen::fen, KeepFen>(fen, tokens)) {
    return tl::unexpected(mismatch<grammar::fen::fen>(fen, "FEN", Code::bad_position));
  }
  const Rulebook& book = Games::book(game);
  const Result<std::string> board = settle_pockets(tokens, game);
  if (!board) return fail(board);
  const Side turn = tokens.turn == "b" ? Side::second : Side::first;
  const Result<Position> position = read_placement(tokens, turn, game);
  if (!position) return fail(position);
  if (tokens.turn == "r" && &rules != &xiangqi()) {
    return tl::unexpected(tokens.fault(tokens.turn, "expected 'b' or 'w', found 'r'"));
  }
  Result<FenRights> read = read_rights(tokens, book, *position);
  if (!read) return fail(read);

  std::string mended = *board + (turn == Side::first ? " w" : " b") + read->fields;
  const bool loses_rights = !read->warnings.empty();
  Game::Counters counters;
  if (!tokens.counters.empty()) {
    const std::uint64_t number = read_move_number(tokens, read->warnings);
    const std::uint64_t clock = read_counter(tokens.counters[0]);
    // After a limit of counting, that field has the count.
    const bool counts = !tokens.en_passant.empty() && is_digit(tokens.en_passant.front());
    counters = {2 * (number - 1) + seat(turn), counts ? 0 : clock};
    mended += ' ' + std::to_string(clock) + ' ' + std::to_string(number);
  } else if (book.definition().endings.checks > 0 && !read->fields.empty()) {
    mended += " 0 1";
  }
  const Result<Game> begun = begin_game(game, read->position, read->rights, counters);
  if (!begun) return fail(begun);
  return EnginePosition{*begun, std::move(mended), std::move(read->warnings), loses_rights};
}

Result<std::string> fen_before(const Game& game, const std::optional<Move>& next) {
  const Result<const BoardGame*> served = served_game(game.rules(), game.position(), "FEN");
  if (!served) return fail(served);
  const Rulebook& book = Games::book(**served);
  const std::string& order = book.definition().dropping.hand_order;
  const Result<Placement> placement =
      write_placement(game, "FEN", order.empty() ? kPocketOrder : order);
  if (!placement) return fail(placement);
  constexpr std::size_t kUsualBytes = 96;
  std::string fen;
  fen.reserve(kUsualBytes);
  fen += placement->board;
  if (has_drops(placement->game)) {
    fen += '[';
    for (const auto& [piece, count] : placement->hands) fen.append(count, letter_of(piece));
    fen += ']';
  }
  const bool has_rights = game.status() || game.rights() != 0;
  const Result<std::string> fields =
      write_rights(book, game.position(),
                   has_rights ? game.rights() : rights_shown(book, game.position()), next);
  if (!fields) return fail(fields);
  fen += game.position().turn() == Side::first ? " w" : " b";
  fen.append(*fields).append(counter_fields(game).view());
  return if_markers_read_back(std::move(fen), game, read_fen, "FEN");
}

}  // namespace detail

namespace uci {

Result<Game> read_game(std::string_view fen, const RuleSystem& rules) {
  const auto read = detail::read_fen(fen, rules);
  if (!read) return detail::fail(read);
  return read->game;
}

Result<std::string> write_game(const Game& game) { return detail::fen_before(game, std::nullopt); }

Result<Position> parse_fen(std::string_view fen) {
  return read_game(fen, chess()).map([](const Game& game) { return game.position(); });
}

Result<std::string> to_fen(const Position& position) { return write_game(Game(chess(), position)); }

}  // namespace uci
}  // namespace pmn
