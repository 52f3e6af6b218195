#include "src/web/values.hpp"

#include <algorithm>
#include <type_traits>
#include <utility>

#include <pmn/detail/diagnostic_keys.hpp>

namespace pmn::web {

Result<Position> position_argument() { return Position::parse(argument("position").value_or("")); }

Result<SharedRules> rules_of_file(Given file) {
  // A program asks with the same few files again and again, and their tables take far longer to
  // make than a move. The first was used last.
  constexpr std::size_t kKept = 32;
  static std::vector<std::pair<std::string, SharedRules>> kept;
  std::string text = file.text(kMaxRulesBytes + 1);
  auto found = std::find_if(kept.begin(), kept.end(), [&](auto& one) { return one.first == text; });
  if (found == kept.end()) {
    const Result<BoardGame> game = BoardGame::parse(text);
    if (!game) return tl::unexpected(game.error());
    if (kept.size() == kKept) kept.pop_back();
    found = kept.emplace(kept.end(), std::move(text), std::make_shared<BoardGame>(*game));
  }
  for (; found != kept.begin(); --found) std::iter_swap(found, found - 1);
  return kept.front().second;
}

SharedRules shared_rules(Given given) {
  if (!given) return nullptr;
  const Rules built_in = find_rules(given.text(kMaxRulesBytes));
  return built_in ? SharedRules(SharedRules(), &*built_in) : *rules_of_file(given);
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
  const Result<Position> start = position_argument();
  if (!start) return within("options.position: ", start.error());
  options.start = *start;
  return options;
}

void describe(Value object, const Error& error) {
  object.text("code", to_string(error.code));
  object.number("offset", error.offset);
  object.text("message", error.message);
  object.text_if("fix", error.fix);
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

void set_moves(Value result, const std::vector<Move>& moves) {
  std::size_t size = 0;
  for (const Move& move : moves) size += move.text().size() + 1;
  std::string text(size, ' ');
  char* out = text.data();
  for (const Move& move : moves) {
    for (const char byte : move.text()) *out++ = byte;
    ++out;
  }
  result.text("moves", std::string_view(text).substr(0, size - 1));
}

tl::unexpected<Error> within(std::string_view place, Error error) {
  error.message.insert(0, place);
  return tl::unexpected(std::move(error));
}

void answer_with_piece(const Position& position) {
  answer(piece_at(position, Given()["square"].text()),
         [](Value result, const std::optional<Piece>& piece) { result.text_if("piece", piece); });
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
