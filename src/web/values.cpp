#include "src/web/values.hpp"

#include <type_traits>

#include <pmn/detail/diagnostic_keys.hpp>

namespace pmn::web {

Result<Position> position_argument() { return Position::parse(argument("position").value_or("")); }

const Result<BoardGame>& rules_of_file() {
  // A game asks with the same file on every move, and its tables take far longer than a move.
  static std::string last_text;
  static Result<BoardGame> last = BoardGame::parse(last_text);
  std::string text(kMaxRulesBytes + 1, '\0');
  text.resize(stream("rules").read(text));
  if (text != last_text) {
    last = BoardGame::parse(text);
    last_text = std::move(text);
  }
  return last;
}

Rules rules_argument() {
  const std::optional<std::string> name = argument("rules");
  if (const Rules built_in = find_rules(name.value_or("")); built_in || !name) return built_in;
  return *rules_of_file();
}

Result<records::Options> options_argument() {
  records::Options options;
  options.format = records::find_format(argument("from").value_or(""));
  options.detect = argument("from") == "auto" || number("detect") != 0;
  options.file_name = argument("name").value_or("");
  options.rules = rules_argument();
  options.legality = number("legality") != 0;
  options.comments = false;
  options.encoding = argument("encoding").value_or("");
  options.bare = number("bare") != 0;
  if (!argument("position")) return options;
  return position_argument()
      .map([&](const Position& start) {
        options.start = start;
        return options;
      })
      .map_error([](Error error) {
        error.message.insert(0, "options.position: ");
        return error;
      });
}

void describe(Value object, const Move& move) {
  object.text("form", to_string(move.form()));
  object.text_if("source", move.source());
  object.text_if("destination", move.destination());
  object.text_if("square", move.square());
  object.text_if("piece", move.piece());
  object.text_if("actor", move.actor());
  object.text_if("captured", move.captured());
}

void describe(Value object, const Action& action) {
  object.text("from", action.from ? action.from->text() : kHandName);
  object.text("to", action.to ? action.to->text() : kHandName);
  object.text_if("piece", action.piece);
  object.text_if("becomes", action.becomes);
}

void describe(Value object, const records::Span& span) {
  object.number("line", span.line);
  object.number("column", span.column);
  object.number("length", span.length);
}

void describe(Value array, const std::vector<records::Tag>& tags) {
  for (const records::Tag& tag : tags) {
    const Value object = array.object();
    object.text("name", tag.name);
    object.text("value", tag.value);
  }
}

/// The numbers are texts, since rights have more bits than a number of JavaScript.
void describe_snapshot(Value object, const Game& game) {
  object.text("position", to_string(game.position()));
  object.text("turn", side_name(game.position().turn()));
  object.truth("check", game.in_check());
  object.text("rights", std::to_string(game.rights()));
  object.text("plies", std::to_string(game.counters().plies));
  object.text("sinceReset", std::to_string(game.counters().since_reset));
}

void set_legal_moves(Value result, const Game& game) {
  const Value list = result.array("moves");
  for (const Move& move : game.legal_moves()) list.text("", move.text());
}

void set_ending(Value result, const Game& game) {
  const std::optional<Ending> ending = game.ending();
  if (!ending) return;
  const Value object = result.object("ending");
  object.text("kind", to_string(ending->kind));
  if (ending->winner) object.text("winner", side_name(*ending->winner));
  object.text("result", result_of(*ending));
}

void Findings::add(const records::Diagnostic& diagnostic) {
  if (room_ == 0) return;
  --room_;
  const Value object = diagnostics_.object();
  detail::each_key<false>(diagnostic, [&]<typename Kind>(const char* key, const Kind& value) {
    if constexpr (std::is_same_v<Kind, records::Span>) {
      describe(object.object(key), value);
    } else if constexpr (std::is_integral_v<Kind>) {
      object.number(key, value);
    } else {
      object.text(key, value);
    }
  });
}

void Findings::finish(const Result<records::Tally>& tally) {
  if (!tally) add({.code = tally.error().code, .message = tally.error().message});
  const records::Tally counts = tally.value_or(records::Tally{.errors = 1});
  const Value result;
  result.truth("ok", counts.errors == 0);
  result.number("games", counts.games);
  result.number("moves", counts.moves);
  result.number("errors", counts.errors);
  result.number("warnings", counts.warnings);
  if (counts.syntax_only != 0) result.number("syntaxOnly", counts.syntax_only);
}

}  // namespace pmn::web
