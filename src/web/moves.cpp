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
    for (std::size_t index = 0; const auto text = argument("after", index); ++index) {
      auto played = parse(*text).and_then([&](const Move& move) { return game.play(move); });
      if (played) continue;
      played.error().message.insert(0, "options.after[" + std::to_string(index) + "]: ");
      return tl::unexpected(std::move(played.error()));
    }
    return game;
  });
}

Result<Actions> actions_argument() {
  std::optional<Error> fault;
  const auto read = [&]<typename T>(Result<T> (*parser)(std::string_view), Key name,
                                    std::size_t index) -> std::optional<T> {
    const auto text = argument(name, index);
    if (!text || (std::is_same_v<T, Square> && *text == kHandName)) return std::nullopt;
    Result<T> value = parser(*text);
    if (value) return *value;
    value.error().message.insert(0, "actions[" + std::to_string(index) + "]." + name + ": ");
    if (!fault) fault = std::move(value.error());
    return std::nullopt;
  };
  Actions list;
  for (std::size_t index = 0; argument("from", index); ++index) {
    list.push_back({read(Square::parse, "from", index), read(Square::parse, "to", index),
                    read(Piece::parse, "piece", index), read(Piece::parse, "becomes", index)});
  }
  if (fault) return tl::unexpected(std::move(*fault));
  return list;
}

}  // namespace

PMN_OPERATION(about) {
  const Value result;
  result.text("version", version());
  const Value systems = result.array("ruleSystems");
  for (const std::string_view name : rules_names()) systems.text("", name);
  const Value formats = result.array("formats");
  for (const records::Format format : records::kFormats) formats.text("", to_string(format));
  const Value moves = result.array("moveNotations");
  for (const auto notation : notations::kMoveNotations) moves.text("", to_string(notation));
  const Value positions = result.array("positionNotations");
  for (const auto notation : notations::kPositionNotations) positions.text("", to_string(notation));
}

PMN_OPERATION(start) { set_position(Value(), rules_argument()->start()); }

PMN_OPERATION(parseRules) {
  answer(rules_of_file(),
         [](Value result, const BoardGame& rules) { result.text("name", rules.rules_name()); });
}

PMN_OPERATION(parse) {
  answer(move_argument(), [](Value result, const Move& move) {
    describe(result.object("move"), move);
    const Value list = result.array("actions");
    for (const Action& action : actions(move)) describe(list.object(), action);
  });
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
  const auto next = [](Game game) {
    return move_argument().and_then([&](const Move& move) { return game.play(move); }).map([&] {
      return game.position();
    });
  };
  answer(game_argument().and_then(next), set_position);
}

PMN_OPERATION(legalMoves) { answer(game_argument(), set_legal_moves); }

PMN_OPERATION(encode) {
  const auto spell = [](const Position& position) {
    return actions_argument().and_then(
        [&](const Actions& list) { return encode(position, list, rules_argument()); });
  };
  answer(position_argument().and_then(spell),
         [](Value result, const Move& move) { result.text("move", move.text()); });
}

}  // namespace pmn::web
