#include "src/cli/json/lines.hpp"

#include <nlohmann/json.hpp>

#include <pmn/detail/diagnostic_keys.hpp>
#include <pmn/flat.hpp>
#include <pmn/pan.hpp>
#include <pmn/tuple.hpp>

#include "src/cli/flags.hpp"
#include "src/dialects/engine.hpp"
#include "src/dialects/transfers.hpp"
#include "src/documents/move_json.hpp"
#include "src/records/formats/row.hpp"
#include "src/records/reading/advice.hpp"

namespace pmn::cli {
namespace {

using detail::actions_json;
using detail::kHandName;
using detail::move_json;
using detail::set_if;
using records::Format;

/// A JSON move gives each piece's identity after its step, whether or not that is a change.
void describe_labelled(Json& result, const auto& move) {
  result["move"] = Json::parse(to_string(move));
  result["actions"] = Json::array();
  for (const detail::Transfer& transfer : detail::transfers(move)) {
    result["actions"].push_back({{"from", transfer.from.value_or(kHandName)},
                                 {"to", transfer.to.value_or(kHandName)},
                                 {transfer.from ? "becomes" : "piece", transfer.piece}});
  }
}

/// Without a position, an engine's move does not show its form, nor whose its pieces are.
void describe_engine(Json& result, const detail::EngineMove& move) {
  Json& parts = result["move"] = Json::object();
  if (move.actor) {
    set_if(parts, "source", move.actor->from);
    set_if(parts, "destination", move.actor->to);
    set_if(parts, "piece", move.actor->piece);
    set_if(parts, "actor", move.actor->becomes);
    if (move.promotes) parts["promotes"] = true;
  } else {
    parts["form"] = to_string(Form::pass_move);
  }
  result["actions"] = actions_json<Json>(move.actor ? Actions{*move.actor} : Actions());
}

void describe(Json& result, Format format, std::string_view text) {
  if (format == Format::flat) return describe_labelled(result, *flat::parse(text));
  if (format == Format::tuple) return describe_labelled(result, *tuple::parse(text));
  const detail::Dialect& dialect = records::row_of(format).dialect();
  if (const detail::EngineNotation* const notation = dialect.engine_notation()) {
    return describe_engine(result, *parse_engine_move(*notation, text, *dialect.implied_rules()));
  }
  // PAN's castling is no PMN move, and has no direct effect: all of it is implicit.
  const auto move = parse(text);
  result["move"] = move ? move_json<Json>(move->parts()) : move_json<Json>(*pan::parse(text));
  result["actions"] = actions_json<Json>(move ? actions(*move) : Actions());
}

}  // namespace

std::string json_line(const Json& value) {
  return value.dump(-1, ' ', true, Json::error_handler_t::replace) + '\n';
}

Json parse_json(Format format, std::string_view text) {
  const detail::Dialect& dialect = row_of(format).dialect();
  detail::Warnings unheard;
  const Result<void> valid = dialect.validate(text, unheard);
  Json result{{"input", text}, {"ok", valid.has_value()}};
  if (valid) {
    describe(result, format, text);
    return result;
  }
  result["code"] = to_string(valid.error().code);
  result["offset"] = valid.error().offset;
  const records::Finding finding = records::advise(valid.error(), text, dialect);
  result["message"] = with_flag(place(records::Severity::error, finding, {text, {}}, text)).message;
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

}  // namespace pmn::cli
