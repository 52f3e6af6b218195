#include <pmn/notations.hpp>

#include <algorithm>

#include <pmn/san.hpp>
#include <pmn/uci.hpp>
#include <pmn/usi.hpp>

#include "src/dialects/engine.hpp"
#include "src/notation/message.hpp"
#include "src/rules/trial.hpp"

namespace pmn::notations {
namespace {

using detail::fail;

/// The canonical spelling of a move that `Game::play` would accept, or its reason not to.
Result<Move> as_legal(const Game& game, const Move& move) {
  if (const Result<void> status = game.status(); !status) return fail(status);
  Move legal;
  const Result<void> judged = detail::with_legal_plan(game, move, [&](const auto& plan, Rights) {
    legal = detail::canonical(plan, move);
    return detail::done();
  });
  if (!judged) return fail(judged);
  return legal;
}

const detail::EngineNotation& engine_notation(MoveNotation notation) {
  if (notation == MoveNotation::ucci) return detail::kUcci;
  return notation == MoveNotation::usi ? detail::kUsi : detail::kUci;
}

Result<Move> translate(const Game& game, std::string_view text, MoveNotation notation) {
  if (notation == MoveNotation::pmn) return parse(text);
  if (notation == MoveNotation::san) return san::to_pmn(game, text);
  return read_engine_move(engine_notation(notation), game.position(), text, game.rules());
}

Result<Move> read_in(MoveNotation notation, const Game& game, std::string_view text) {
  Result<Move> move = translate(game, text, notation);
  // SAN has only legal moves, but for its null move.
  if (!move || (notation == MoveNotation::san && move->form() != Form::pass_move)) return move;
  Result<Move> legal = as_legal(game, *move);
  if (legal || notation == MoveNotation::pmn) return legal;
  // The place and the fix of that refusal are PMN's.
  return fail(legal.error().code, legal.error().message, 0, text.size());
}

/// Rules out a notation without building the message of a refusal. SAN is tried last, so need not
/// be.
bool may_be_in(MoveNotation notation, std::string_view text) {
  if (notation == MoveNotation::pmn) return is_valid(text);
  detail::MoveTokens tokens;
  return notation == MoveNotation::san || engine_notation(notation).match(text, tokens);
}

/// Whether a text is SAN's promotion, though PMN would take it for a Mutation in place.
bool is_promotion_in_san(const Game& game, std::string_view text) {
  if (text.find('=') == std::string_view::npos) return false;
  const Result<Move> move = parse(text);
  if (!move || move->form() != Form::in_place_mutation || as_legal(game, *move)) return false;
  const Result<Move> read = san::to_pmn(game, text);
  return read || read.error().code == Code::illegal_move;
}

/// The second field of a FEEN is its Hands, and that of the others is one letter. An SFEN then has
/// its hands and perhaps a number. Without drops, `w -` is rather a FEN that was cut short, in
/// which the letter means the other player.
PositionNotation notation_of(std::string_view position, const RuleSystem& rules) {
  constexpr std::string_view kDigits = "0123456789";
  const std::string_view rest = position.substr(std::min(position.find(' '), position.size()));
  if (rest.size() < 2 || rest.find('/') != std::string_view::npos) return PositionNotation::feen;
  const auto fields = 1 + std::count(rest.begin(), rest.end(), ' ');
  const std::size_t last = rest.rfind(' ');
  const bool is_numbered = fields == 4 && rest.find_last_not_of(kDigits) == last &&
                           rest[rest.find_last_not_of(kDigits, last - 1)] != ' ';
  return is_numbered || (fields == 3 && detail::has_drops(rules)) ? PositionNotation::sfen
                                                                  : PositionNotation::fen;
}

Result<Game> begin_at(std::string_view position, const RuleSystem& rules) {
  switch (notation_of(position, rules)) {
    case PositionNotation::fen:
      return uci::read_game(position, rules);
    case PositionNotation::sfen:
      return usi::read_game(position, rules);
    default:
      return Position::parse(position).map(
          [&](const Position& start) { return Game(rules, start); });
  }
}

}  // namespace

std::string_view to_string(MoveNotation notation) noexcept {
  constexpr std::array<std::string_view, kMoveNotations.size()> kNames{"pmn", "san", "uci", "usi",
                                                                       "ucci"};
  return kNames[static_cast<std::size_t>(notation)];
}

std::string_view to_string(PositionNotation notation) noexcept {
  constexpr std::array<std::string_view, kPositionNotations.size()> kNames{"feen", "fen", "sfen"};
  return kNames[static_cast<std::size_t>(notation)];
}

Result<Game> read_game(std::string_view position, const RuleSystem& rules) {
  const Result<Game> game = begin_at(position, rules);
  if (!game) return fail(game);
  if (const Result<void> status = game->status(); !status) return fail(status);
  return *game;  // Not the Result: tl::expected terminates if copying its value runs out of memory.
}

Result<std::string> write_position(const Game& game, PositionNotation notation) {
  switch (notation) {
    case PositionNotation::fen:
      return uci::write_game(game);
    case PositionNotation::sfen:
      return usi::write_game(game);
    default:
      return to_string(game.position());
  }
}

Result<Move> read_move(const Game& game, std::string_view text,
                       std::optional<MoveNotation> notation) {
  if (notation) return read_in(*notation, game, text);
  if (is_promotion_in_san(game, text)) return read_in(MoveNotation::san, game, text);
  if (text.size() > kMaxMoveBytes) return detail::too_long("a move", kMaxMoveBytes);
  constexpr std::array kTried{MoveNotation::pmn, MoveNotation::uci, MoveNotation::usi,
                              MoveNotation::san};
  for (const MoveNotation each : kTried) {
    if (!may_be_in(each, text)) continue;
    Result<Move> move = read_in(each, game, text);
    if (move || move.error().code != Code::syntax) return move;
  }
  std::size_t furthest = 0;
  for (const MoveNotation each : kTried) {
    furthest = std::max(furthest, read_in(each, game, text).error().offset);
  }
  const bool is_ucci = read_in(MoveNotation::ucci, game, text).has_value();
  return fail(Code::syntax,
              detail::quote(text) + " is not a move in PMN, SAN, UCI or USI" +
                  (is_ucci ? "; name the notation ucci, in which it is legal" : ""),
              furthest, text.size() - furthest);
}

Result<std::string> write_move(const Game& game, const Move& move, MoveNotation notation) {
  const Result<Move> legal = as_legal(game, move);
  if (!legal) return fail(legal);
  if (notation == MoveNotation::pmn) return to_string(*legal);
  if (notation == MoveNotation::san) return san::from_pmn(game, *legal);
  return write_engine_move(engine_notation(notation), game.position(), *legal, game.rules());
}

}  // namespace pmn::notations
