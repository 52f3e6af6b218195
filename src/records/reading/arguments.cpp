// A move or a position that is given alone, as a command's argument is.

#include <utility>

#include "src/dialects/engine.hpp"
#include "src/notation/message.hpp"
#include "src/records/formats/row.hpp"
#include "src/records/reading/advice.hpp"

namespace pmn::records {
namespace {

DirectEffect direct_effect(std::string_view valid, const Dialect& dialect) {
  if (const EngineNotation* const notation = dialect.engine_notation()) {
    const EngineMove move = *parse_engine_move(*notation, valid, *dialect.implied_rules());
    return {move.actor ? Actions{*move.actor} : Actions(), move.promotes};
  }
  if (&dialect != &pmn_dialect() && &dialect != &pan_dialect()) return {};
  // PAN's castling is no PMN move, and has no direct effect: all of it is implicit.
  const Result<Move> move = parse(valid);
  return {move ? actions(*move) : Actions()};
}

}  // namespace

Result<DirectEffect> check_move(std::string_view text, Format format, const Report& report) {
  const Dialect& dialect = row_of(format).dialect();
  const auto say = [&](Severity severity, Finding finding) {
    if (report) report(place(severity, std::move(finding), {text, {1, 1}}, text));
  };
  Warnings warnings;
  const Result<void> valid = dialect.validate(text, warnings);
  for (const Error& warning : warnings) say(Severity::warning, {warning});
  if (valid) return direct_effect(text, dialect);
  say(Severity::error, advise(valid.error(), text, dialect));
  return fail(valid);
}

Result<Position> parse_start(std::string_view feen, Rules rules) {
  return Position::parse(feen).map_error([&](Error error) {
    for (const Rules tried : {rules, Rules()}) {
      const Result<Start> start = start_at_fen(feen, tried);
      if (!start) continue;
      error.message += feen_advice(*start);
      break;
    }
    return error;
  });
}

std::string escaped(std::string_view text) { return escape(text); }

}  // namespace pmn::records
