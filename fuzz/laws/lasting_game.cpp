#include <pmn/apply.hpp>
#include <pmn/game_records.hpp>
#include <pmn/notations.hpp>
#include <pmn/uci.hpp>
#include <pmn/usi.hpp>

#include "fuzz/inputs/file.hpp"
#include "fuzz/inputs/match.hpp"
#include "fuzz/laws/grammar.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"
#include "fuzz/scribe/spelling.hpp"

namespace pmn::laws {
namespace {

using notations::MoveNotation;
using notations::PositionNotation;

/// Whether a notation can surely say all that happens in a refereed game.
bool must_serve(MoveNotation notation, const Game& game) {
  const RuleSystem* const rules = &game.rules();
  if (notation == MoveNotation::ucci) return rules == &xiangqi();
  return notation == MoveNotation::pmn || rules != &sanki();
}

/// Before its first move a game may guess at a capture en passant, which no FEN then asserts.
bool have_same_moves(const Game& game, const Game& again) {
  std::vector<Move> moves = game.legal_moves();
  const std::vector<Move> kept = again.legal_moves();
  if (moves == kept) return true;
  std::erase_if(moves, [&](const Move& move) {
    return move.form() == Form::move_special && game.position().at(*move.source())->name() == 'P';
  });
  return &game.rules() == &chess() && game.moves().empty() && moves == kept;
}

void check_reading(const Game& game, std::string_view text, std::optional<MoveNotation> notation) {
  const auto move = read_move(game, text, notation);
  if (!move) return require_sound(move.error(), text);
  Game after = game;
  require(after.play(*move) && after.moves().back() == *move,
          "a move that is read is legal and canonical", game.position(), text, *move);
}

void check_writing(const Game& game, const Move& move, MoveNotation notation, bool refereed) {
  Game after = game;
  const bool legal = after.play(move).has_value();
  const auto text = write_move(game, move, notation);
  if (!text) {
    return require(!legal || !refereed || !must_serve(notation, game),
                   "a legal move can be written", game.position(), move, text.error().message);
  }
  require(legal, "only a legal move is written", game.position(), move, *text);
  require(read_move(game, *text, notation) == after.moves().back(), "a written move reads back",
          game.position(), move, *text);
}

/// An engine's notation refuses a move that cannot be made, and for the reason that `apply` gives.
void check_refusal(const Game& game, const Move& move) {
  const auto effect = actions(game.position(), move, game.rules());
  if (effect) return;
  const auto text = uci::write_move(game.position(), move, game.rules());
  require(!text && text.error().code == effect.error().code,
          "a move that cannot be made is refused for its own fault", game.position(), move);
}

/// Engines' notations serve every flat board, where files have only the usual pairs.
void check_engine_spellings(fuzz::Match& match) {
  const std::optional<fuzz::Attempt> attempt = match.verdict(match.move());
  if (!attempt) return;
  for (const auto& [notation, format] : {std::pair(MoveNotation::uci, records::Format::uci),
                                         std::pair(MoveNotation::usi, records::Format::usi)}) {
    scribe::Pen pen;
    const std::string expected = spell(format, *match.referee(), *attempt, pen);
    require(write_move(match.game(), match.move(), notation) == expected &&
                notations::read_move(match.game(), expected) ==
                    parse(match.referee()->spell(*attempt)).value(),
            "an engine's move is the scribe's", match.game().position(), expected);
    if (fuzz::implied_rules(format) != match.game().rules()) continue;
    const records::DirectEffect effect = records::check_move(expected, format).value();
    require(effect.actions.size() == 1 && effect.actions[0].from == match.move().source() &&
                effect.actions[0].to == match.move().destination() &&
                effect.promotes ==
                    (attempt->from && !derives(to_string(format), "square", expected.substr(2))),
            "an engine's move alone says its squares", expected);
  }
}

void check_engine_position(fuzz::Match& match) {
  const Game& game = match.game();
  if (game.moves().empty() || &game.rules() == &sanki()) return;
  const std::string expected = scribe::engine_position(*match.referee(), game.counters());
  const auto text = &game.rules() == &shogi() ? usi::write_game(game) : uci::write_game(game);
  require(!text || *text == expected, "an engine's position is the scribe's", expected,
          text.value_or(""));
  const Result<Position> start = records::parse_start(expected, game.rules());
  require(!start && start.error().message.find(" is the FEEN ") != std::string::npos,
          "an engine's position is named where a FEEN is wanted", expected);
}

void check_position(const Game& game, PositionNotation notation) {
  const auto text = write_position(game, notation);
  if (!text) {
    require(notation != PositionNotation::feen, "any position has a FEEN");
    const bool is_usual = game.moves().empty() && game.position() == game.rules().start();
    return require(notation != PositionNotation::fen || !is_usual, "the usual start has a FEN",
                   text.error().message);
  }
  const Game again =
      required(notations::read_game(*text, game.rules()), "a written position reads back", *text);
  require(write_position(again, notation) == *text, "a written position is a fixed point", *text);
  if (notation == PositionNotation::feen) {
    return require(again.position() == game.position(), "a FEEN keeps the position", *text);
  }
  require(have_same_moves(game, again), "a FEN or an SFEN keeps the legal moves", game.position(),
          *text);
  require(notation != PositionNotation::fen ||
              again.counters().since_reset == game.counters().since_reset,
          "a FEN keeps the halfmove clock", *text);
}

}  // namespace

void game_notations(std::string_view script) {
  fuzz::Match match(script);
  const Game& game = match.game();
  const auto read = notations::read_game(match.line(), game.rules());
  if (!read) require_sound(read.error(), match.line());
  require(!read || read->status(), "a game that is read can be judged", match.line());
  while (match.next()) {
    check_reading(game, match.line(), std::nullopt);
    for (const MoveNotation notation : notations::kMoveNotations) {
      check_reading(game, match.line(), notation);
      check_writing(game, match.move(), notation, match.is_refereed());
    }
    if (match.is_refereed() && must_serve(MoveNotation::uci, game)) {
      check_refusal(game, match.move());
      check_engine_spellings(match);
    }
    static_cast<void>(match.play());
  }
  if (!match.is_refereed()) return;
  check_engine_position(match);
  for (const PositionNotation notation : notations::kPositionNotations) {
    check_position(game, notation);
  }
}

void saved_game(std::string_view script) {
  fuzz::Match match(script);
  const Game& game = match.game();
  while (match.next()) static_cast<void>(match.play());
  for (const records::Format format : records::kFormats) {
    const auto text = records::save(game, format);
    if (!text) {
      require(format != records::Format::pmn || !match.is_refereed(), "a game can be saved",
              game.start(), text.error().message);
      continue;
    }
    const std::string twice = *text + (format == records::Format::csa ? "/\n" : "") + *text;
    require(!load(records::from_bytes(twice), {.format = format, .rules = game.rules()}),
            "only a file of one game loads", twice);
    const Game loaded =
        required(load(records::from_bytes(*text), {.format = format, .rules = game.rules()}),
                 "a saved game loads", to_string(format), *text);
    require(loaded.moves() == game.moves() && are_alike(game.start(), loaded.start(), format),
            "a saved game keeps its start and its moves", to_string(format), game.start(), *text);
    require(
        have_same_moves(game, loaded) && (game.moves().empty() || loaded.ending() == game.ending()),
        "a saved game goes on as it would have", to_string(format), game.start(), *text);
  }
}

}  // namespace pmn::laws
