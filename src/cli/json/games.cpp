#include "src/cli/json/games.hpp"

#include <utility>

#include <nlohmann/json.hpp>

#include "src/cli/json/lines.hpp"

namespace pmn::cli {
namespace {

Json text_or_null(std::string_view text) { return text.empty() ? Json() : Json(text); }

Json tags_json(const records::Header& header) {
  Json object = Json::object();
  for (const auto& [name, value] : joined_tags(header)) object[name] = value;
  return object;
}

}  // namespace

GameLine::GameLine(std::uint64_t number, records::Header header, const records::State& state,
                   bool each)
    : number_(number), header_(std::move(header)) {
  if (each) positions_.emplace();
  if (state.game) game_ = *state.game;
}

void GameLine::add(const Move* move, const records::State& state) {
  if (!state.sound || !state.position) return;
  moves_.push_back(move ? std::optional(*move) : std::nullopt);
  if (positions_) positions_->push_back(to_string(*state.position));
  if (!state.game) return game_.reset();
  // In the JSON notations a captured piece may vanish, which no move of a Game can do.
  const bool follows =
      game_ && move != nullptr && game_->play(*move) && game_->position() == *state.position;
  if (!follows) game_ = *state.game;
}

std::string GameLine::finish(std::string_view result, const records::State& state) const {
  Json line{{"game", number_},
            {"rules", text_or_null(header_.rules ? header_.rules->rules_name() : "")},
            {"tags", tags_json(header_)},
            {"start", text_or_null(header_.start ? to_string(*header_.start) : "")},
            {"moves", Json::array()},
            {"position", to_string(*state.position)}};
  for (const std::optional<Move>& move : moves_) {
    line["moves"].push_back(text_or_null(move ? move->text() : ""));
  }
  if (positions_) line["positions"] = *positions_;
  line["result"] = text_or_null(result);
  line["check"] = game_ ? Json(game_->in_check()) : Json();
  const std::optional<Ending> ending = game_ ? game_->ending() : std::nullopt;
  line["ending"] = text_or_null(ending ? to_string(ending->kind) : "");
  line["winner"] = nullptr;
  if (ending && ending->winner) line["winner"] = ending->winner == Side::first ? "first" : "second";
  return json_line(line);
}

}  // namespace pmn::cli
