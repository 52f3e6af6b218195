// The operations of the package's game object. JavaScript keeps the game: its moves, and for each
// position a snapshot from which a Game resumes at once. Only what looks back replays the moves.

#include <charconv>
#include <string>

#include "src/web/values.hpp"

namespace pmn::web {
namespace {

using notations::kMoveNotations;
using notations::kPositionNotations;

/// The notation of a list that the argument `notation` names, if it was given.
template <typename Notations>
std::optional<typename Notations::value_type> notation_argument(const Notations& all) {
  const std::optional<std::string> name = argument("notation");
  for (const auto notation : all) {
    if (name == to_string(notation)) return notation;
  }
  return std::nullopt;
}

std::uint64_t count_argument(Key name) {
  const std::string digits = argument(name).value_or("");
  std::uint64_t count = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), count);
  return count;
}

/// The game at the snapshot that is given, and then after any `moves`.
Result<Game> resumed() {
  return position_argument().and_then([](const Position& position) -> Result<Game> {
    Game game(*rules_argument(), position, count_argument("rights"),
              {count_argument("plies"), count_argument("sinceReset")});
    for (std::size_t index = 0; const auto text = argument("moves", index); ++index) {
      const auto played = parse(*text).and_then([&](const Move& move) { return game.play(move); });
      if (!played) return tl::unexpected(played.error());
    }
    return game;
  });
}

void describe_game(Value result, Game game) {
  result.text("rules", game.rules().rules_name());
  const Value moves = result.array("moves");
  for (const Move& move : game.moves()) moves.text("", move.text());
  const Value snapshots = result.array("lastFirst");
  do {
    describe_snapshot(snapshots.object(), game);
  } while (game.undo());
}

void set_text(Value result, const std::string& text) { result.text("text", text); }

}  // namespace

PMN_OPERATION(newGame) {
  const RuleSystem& rules = *rules_argument();
  answer(notations::read_game(argument("start").value_or(to_string(rules.start())), rules),
         describe_game);
}

PMN_OPERATION(loadGame) {
  answer(options_argument().and_then([](const records::Options& options) {
    return records::load(stream("file"), options);
  }),
         describe_game);
}

PMN_OPERATION(gamePlay) {
  const auto next = [](Game game) {
    return notations::read_move(game, argument("move").value_or(""),
                                notation_argument(kMoveNotations))
        .and_then([&](const Move& move) { return game.play(move); })
        .map([&] { return game; });
  };
  answer(resumed().and_then(next), [](Value result, const Game& game) {
    result.text("move", game.moves().back().text());
    describe_snapshot(result.object("snapshot"), game);
  });
}

PMN_OPERATION(gameWriteMove) {
  const auto write = [](const Game& game) {
    return notations::read_move(game, argument("move").value_or(""))
        .and_then([&](const Move& move) {
          return write_move(game, move, *notation_argument(kMoveNotations));
        });
  };
  answer(resumed().and_then(write), set_text);
}

PMN_OPERATION(gameWritePosition) {
  const auto write = [](const Game& game) {
    return write_position(game, *notation_argument(kPositionNotations));
  };
  answer(resumed().and_then(write), set_text);
}

PMN_OPERATION(gameLegalMoves) { answer(resumed(), set_legal_moves); }

PMN_OPERATION(gameEnding) {
  answer(resumed(), [](Value result, const Game& game) {
    result.number("repetitions", game.repetitions());
    set_ending(result, game);
  });
}

PMN_OPERATION(gameSave) {
  const auto format = records::find_format(argument("to").value_or("pmn"));
  answer(resumed().and_then([&](const Game& game) { return records::save(game, *format); }),
         set_text);
}

}  // namespace pmn::web
