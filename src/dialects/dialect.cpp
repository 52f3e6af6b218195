#include "src/dialects/dialect.hpp"

#include "src/notation/message.hpp"

namespace pmn::detail {

bool Dialect::accepts(std::string_view text) const {
  if (facts_.json_depth != 0 && text.find('[') == std::string_view::npos) return false;
  Warnings unheard;
  return validate(text, unheard).has_value();
}

Result<Move> Dialect::read_alone(std::string_view /*text*/) const {
  return position_needed("converting from " + std::string(facts_.name));
}

Result<std::string> Dialect::write_alone(const Move& /*move*/) const {
  return position_needed("converting to " + std::string(facts_.name));
}

Result<Start> Dialect::read_position(std::string_view text, Rules rules) const {
  return Position::parse(text).and_then(
      [&](const Position& position) { return start_at(position, rules); });
}

Result<void> GameDialect::read(const GameState& state, std::string_view text,
                               ResolvedMove& resolved, Warnings& /*warnings*/) const {
  const Result<Move> move = read_move(state, text);
  if (!move) return fail(move);
  resolved.move = *move;
  return {};
}

Result<std::string> GameDialect::write(const GameState& state, const ResolvedMove& resolved) const {
  if (!resolved.pmn()) return tl::unexpected(*resolved.steps->unsaid);
  auto text = write_move(state, resolved.move);
  if (!text) text.error().code = Code::not_representable;
  return text;
}

Result<Start> GameDialect::read_position(std::string_view text, Rules rules) const {
  const std::string_view keyword = keyword_of(facts().fen_kind);
  if (!text.starts_with(keyword)) {
    return fail(Code::bad_position,
                "expected startpos, or " + std::string(keyword) + "and a position");
  }
  auto start = start_at_fen(text.substr(keyword.size()), rules, facts().fen_kind);
  if (!start) {
    start.error().offset += keyword.size();
    return fail(start);
  }
  for (Error& warning : start->warnings) warning.offset += keyword.size();
  return *start;
}

tl::unexpected<Error> position_needed(std::string_view purpose) {
  return fail(Code::rules_needed, std::string(purpose) + " needs a position");
}

}  // namespace pmn::detail
