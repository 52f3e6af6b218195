// The package's operations on one move or position.

#include <string>
#include <utility>

#include "src/web/values.hpp"

namespace pmn::web {
namespace {

void set_position(Value result, const Position& position) {
  result.text("position", to_string(position));
}

Result<Move> move_argument() { return parse(argument("move").value_or("")); }

Result<Game> game_argument() {
  return position_argument().and_then([](const Position& position) -> Result<Game> {
    Game game(*rules_argument(), position);
    if (auto judged = game.status(); !judged) return tl::unexpected(std::move(judged.error()));
    const Given after = Given()["after"];
    for (std::size_t index = 0; const Given text = after.at(index); ++index) {
      auto played = parse(text.text()).and_then([&](const Move& move) { return game.play(move); });
      if (!played) return within("options.after[" + std::to_string(index) + "]: ", played.error());
    }
    return game;
  });
}

Result<Actions> actions_argument() {
  const Given given = Given()["actions"];
  std::optional<Error> fault;
  const auto read = [&]<typename T>(Result<T> (*parser)(std::string_view), Key name,
                                    std::size_t index) -> std::optional<T> {
    const Given part = given.at(index)[name];
    if (!part || (std::is_same_v<T, Square> && part.text() == kHandName)) return std::nullopt;
    Result<T> value = parser(part.text());
    if (value) return *value;
    value.error().message.insert(0, "actions[" + std::to_string(index) + "]." + name + ": ");
    if (!fault) fault = std::move(value.error());
    return std::nullopt;
  };
  Actions list;
  for (std::size_t index = 0; index < given.size(); ++index) {
    list.push_back({read(Square::parse, "from", index), read(Square::parse, "to", index),
                    read(Piece::parse, "piece", index), read(Piece::parse, "becomes", index)});
  }
  if (fault) return tl::unexpected(std::move(*fault));
  return list;
}

}  // namespace

PMN_OPERATION(start) { set_position(Value(), rules_argument()->start()); }

PMN_OPERATION(isValid) { Value().truth("ok", is_valid(Given()["move"].text(kMaxMoveBytes + 1))); }

PMN_OPERATION(fromFen) {
  answer(notations::read_game(Given()["fen"].text(), *rules_argument()),
         [](Value result, const Game& game) { set_position(result, game.position()); });
}

PMN_OPERATION(pieceAt) {
  answer(position_argument(),
         [](Value /*result*/, const Position& position) { answer_with_piece(position); });
}

PMN_OPERATION(picture) {
  answer(position_argument().and_then([](const Position& position) { return to_svg(position); }),
         [](Value result, const std::string& text) { result.text("text", text); });
}

PMN_OPERATION(apply) {
  const auto next = [](Position position) {
    return move_argument()
        .and_then([&](const Move& move) { return apply(position, move, rules_argument()); })
        .map([&] { return position; });
  };
  answer(position_argument().and_then(next), set_position);
}

PMN_OPERATION(play) {
  std::string san;
  const auto next = [&](Game game) {
    const auto play = [&](const Move& move) {
      san = san::from_pmn(game, move).value_or("");
      return game.play(move);
    };
    return move_argument().and_then(play).map([&] { return game.position(); });
  };
  answer(game_argument().and_then(next), [&](Value result, const Position& position) {
    set_position(result, position);
    result.text_if("san", san);
  });
}

PMN_OPERATION(legalMoves) {
  answer(game_argument(),
         [](Value result, const Game& game) { set_moves(result, game.legal_moves()); });
}

PMN_OPERATION(encode) {
  const auto spell = [](const Position& position) {
    return actions_argument().and_then(
        [&](const Actions& list) { return encode(position, list, rules_argument()); });
  };
  answer(position_argument().and_then(spell),
         [](Value result, const Move& move) { result.text("move", move.text()); });
}

}  // namespace pmn::web
