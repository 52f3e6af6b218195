#include <algorithm>
#include <string>
#include <vector>

#include <pmn/board_game.hpp>
#include <pmn/notations.hpp>

#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

/// What another notation writes of a game, it reads back.
void require_engines_read_back(const Game& game, const Move& move) {
  using enum notations::MoveNotation;
  for (const auto notation : {san, uci, usi, ucci}) {
    const Result<std::string> text = write_move(game, move, notation);
    require(text ? read_move(game, *text, notation) == move
                 : text.error().code == Code::not_representable,
            "a written move reads back", game.position(), move, to_string(notation));
  }
  using enum notations::PositionNotation;
  for (const auto notation : {fen, sfen}) {
    const Result<std::string> text = write_position(game, notation);
    if (!text) continue;
    const Game again =
        required(notations::read_game(*text, game.rules()), "a written position parses", *text);
    require(write_position(again, notation) == *text, "an engine's position reads back", *text);
  }
}

void require_placed(const Error& error, std::string_view text) {
  require_sound(error, text);
  const std::size_t colon = error.message.find_first_not_of("0123456789");
  require(colon != 0 && error.message[colon] == ':', "a fault of a file has its line",
          error.message);
  const auto is_plain = [](char byte) { return byte == '\n' || (byte >= ' ' && byte <= '~'); };
  if (!std::all_of(text.begin(), text.end(), is_plain)) return;
  const std::string_view before = text.substr(0, error.offset);
  const std::string place = std::to_string(1 + std::count(before.begin(), before.end(), '\n')) +
                            ':' + std::to_string(before.size() - before.rfind('\n')) + ": ";
  require(error.message.starts_with(place), "the line and column are the offset's", error.message,
          place);
}

}  // namespace

bool rules_file_text(std::string_view text) {
  const Result<BoardGame> rules = BoardGame::parse(text);
  if (!rules) {
    require_placed(rules.error(), text);
    return false;
  }
  Game game(*rules);
  require(game.status().has_value(), "a game that was read can be played", text);
  for (std::size_t ply = 0; ply < 6; ++ply) {
    const std::vector<Move> legal = game.legal_moves();
    require(!legal.empty() || game.ending(), "a game without a move has ended", text);
    if (legal.empty()) break;
    const Move& move = legal[(text.size() + 7 * ply) % legal.size()];
    require_engines_read_back(game, move);
    require(game.play(move).has_value(), "a legal move can be played", text, move);
  }
  while (game.undo()) {
  }
  require(game.position() == rules->start(), "undoing all leads to the start", text);
  return true;
}

}  // namespace pmn::laws
