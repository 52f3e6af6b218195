#include "src/cli/json/lines.hpp"

#include <nlohmann/json.hpp>

#include <pmn/detail/diagnostic_keys.hpp>
#include <pmn/flat.hpp>
#include <pmn/pan.hpp>
#include <pmn/tuple.hpp>

#include "src/cli/flags.hpp"
#include "src/documents/move_json.hpp"

namespace pmn::cli {
namespace {

using detail::actions_json;
using detail::kHandName;
using detail::move_json;
using detail::set_if;
using records::Format;

/// A JSON move gives each piece's identity after its step, whether or not that is a change.
Json labelled_action(std::optional<std::string_view> from, std::string_view to,
                     std::string_view piece) {
  return {{"from", from.value_or(kHandName)}, {"to", to}, {from ? "becomes" : "piece", piece}};
}

void describe(Json& result, const flat::Move& move) {
  result["move"] = Json::parse(to_string(move));
  for (const auto& [source, destination, piece] : move.steps()) {
    const auto from = source == kHandName ? std::nullopt : std::optional(source);
    result["actions"].push_back(labelled_action(from, destination, piece));
  }
}

void describe(Json& result, const tuple::Move& move) {
  result["move"] = Json::parse(to_string(move));
  for (const auto& [source, destination, piece, captured] : move.steps()) {
    if (captured) result["actions"].push_back(labelled_action(destination, kHandName, *captured));
    if (piece) result["actions"].push_back(labelled_action(source, destination, *piece));
  }
}

/// Without a position, an engine's move does not show its form, nor whose its pieces are.
Json engine_json(const records::DirectEffect& effect) {
  if (effect.actions.empty()) return {{"form", to_string(Form::pass_move)}};
  const Action& actor = effect.actions.front();
  Json parts = Json::object();
  set_if(parts, "source", actor.from);
  set_if(parts, "destination", actor.to);
  set_if(parts, "piece", actor.piece);
  set_if(parts, "actor", actor.becomes);
  if (effect.promotes) parts["promotes"] = true;
  return parts;
}

void describe(Json& result, Format format, std::string_view text,
              const records::DirectEffect& effect) {
  result["move"] = nullptr;  // So that it comes first.
  result["actions"] = actions_json<Json>(effect.actions);
  if (format == Format::flat) return describe(result, *flat::parse(text));
  if (format == Format::tuple) return describe(result, *tuple::parse(text));
  if (rules_of(format)) {
    result["move"] = engine_json(effect);
  } else {
    const auto move = parse(text);
    result["move"] = move ? move_json<Json>(move->parts()) : move_json<Json>(*pan::parse(text));
  }
}

Json text_or_null(std::string_view text) { return text.empty() ? Json() : Json(text); }

void describe_standing(Json& line, const std::optional<Game>& game) {
  line["check"] = game ? Json(game->in_check()) : Json();
  const std::optional<Ending> ending = game ? game->ending() : std::nullopt;
  line["ending"] = text_or_null(ending ? to_string(ending->kind) : "");
  line["winner"] = nullptr;
  if (ending && ending->winner) line["winner"] = ending->winner == Side::first ? "first" : "second";
}

}  // namespace

std::string json_line(const Json& value) {
  return value.dump(-1, ' ', true, Json::error_handler_t::replace) + '\n';
}

Json parse_json(Format format, std::string_view text) {
  records::Diagnostic last;
  const auto effect = check_move(text, format, [&](const auto& found) { last = found; });
  Json result{{"input", text}, {"ok", effect.has_value()}};
  if (effect) {
    describe(result, format, text, *effect);
    return result;
  }
  result["code"] = to_string(effect.error().code);
  result["offset"] = effect.error().offset;
  result["message"] = with_flag(last).message;
  return result;
}

std::string json_line(const records::Diagnostic& diagnostic, std::string_view file) {
  Json object{{"file", file}};
  detail::each_key<true>(diagnostic,
                         [&](const char* key, const auto& value) { object[key] = value; });
  return json_line(object);
}

std::string json_line(const records::Tally& tally) {
  return json_line(Json{{"games", tally.games},
                        {"moves", tally.moves},
                        {"errors", tally.errors},
                        {"warnings", tally.warnings}});
}

std::string json_line(const records::Record& record, std::uint64_t number, bool each) {
  const records::Header& header = record.header;
  Json line{{"game", number},
            {"rules", text_or_null(header.rules ? header.rules->rules_name() : "")},
            {"tags", Json::object()},
            {"start", text_or_null(header.start ? to_string(*header.start) : "")},
            {"moves", Json::array()},
            {"position", text_or_null(record.last ? to_string(*record.last) : "")}};
  for (const auto& [name, value] : joined_tags(header)) line["tags"][name] = value;
  for (const records::Ply& ply : record.plies) {
    line["moves"].push_back(text_or_null(ply.move ? ply.move->text() : ""));
  }
  if (each) line["positions"] = Json::array();
  for (const Position& after : record.positions) line["positions"].push_back(to_string(after));
  line["result"] = text_or_null(record.result);
  describe_standing(line, record.game);
  return json_line(line);
}

}  // namespace pmn::cli
