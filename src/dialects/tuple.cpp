#include <pmn/tuple.hpp>

#include <algorithm>
#include <span>

#include "src/dialects/json_move.hpp"
#include "src/dialects/steps_dialect.hpp"
#include "src/dialects/transfers.hpp"
#include "src/notation/message.hpp"

namespace pmn {

detail::Transfers detail::transfers(const tuple::Move& move) {
  Transfers all;
  for (const tuple::Step& step : move.steps()) {
    if (step.captured) all.push_back({step.destination, std::nullopt, *step.captured});
    if (step.piece) all.push_back({step.source, step.destination, *step.piece});
  }
  return all;
}

namespace tuple {
namespace {

using detail::fail;

Result<void> check(const Step& step) {
  if (!step.piece && (!step.captured || step.source != step.destination)) {
    return fail(Code::syntax, "a step needs the piece that ends on its destination");
  }
  Result<void> checked = detail::check_label(step.destination);
  for (const auto* label : {&step.source, &step.piece, &step.captured}) {
    if (checked && *label) checked = detail::check_label(**label);
  }
  return checked;
}

std::optional<std::string> label(const auto& value) {
  return value ? std::optional(pmn::to_string(*value)) : std::nullopt;
}

/// Whether `actions` begins with a capture and a landing on the square that it frees.
bool captures_by_landing(std::span<const Action> actions) {
  return actions.size() > 1 && !actions[0].to && actions[0].from == actions[1].to;
}

/// Writes the steps for the first of `actions`, and returns how many Actions those cover.
std::size_t write_next(std::span<const Action> actions, std::vector<Step>& steps) {
  const Action& first = actions.front();
  if (captures_by_landing(actions)) {
    const Action& actor = actions[1];
    steps.push_back(
        {label(actor.from), *label(actor.to), label(actor.becomes), label(first.becomes)});
    return 2;
  }
  if (!first.to) {
    steps.push_back({label(first.from), *label(first.from), std::nullopt, label(first.becomes)});
    return 1;
  }
  // A piece that captures in passing visits each victim on its way, which keeps to the schema.
  std::optional<std::string> at = label(first.from);
  std::size_t next = 1;
  for (; first.from != first.to && next < actions.size() && !actions[next].to &&
         actions[next].from != first.to && !captures_by_landing(actions.subspan(next));
       ++next) {
    steps.push_back(
        {at, *label(actions[next].from), label(first.piece), label(actions[next].becomes)});
    at = steps.back().destination;
  }
  steps.push_back({at, *label(first.to), label(first.becomes)});
  return next;
}

}  // namespace

Result<Move> Move::from_steps(std::vector<Step> steps) {
  if (const auto counted = detail::check_step_count(steps.size()); !counted) return fail(counted);
  for (const Step& step : steps) {
    if (const auto checked = check(step); !checked) return fail(checked);
  }
  const Move move(std::move(steps));
  if (const auto fits = detail::check_length(to_string(move)); !fits) return fail(fits);
  return move;
}

Result<Move> parse(std::string_view json) {
  auto rows = detail::parse_rows(json);
  if (!rows) return fail(rows);
  std::vector<Step> steps;
  for (detail::Labels& row : *rows) {
    if (row.size() != 4) {
      return fail(Code::syntax,
                  "a tuple step has four elements, and this has " + std::to_string(row.size()));
    }
    if (!row[1]) return fail(Code::syntax, "a step needs a destination");
    steps.push_back({std::move(row[0]), std::move(*row[1]), std::move(row[2]), std::move(row[3])});
  }
  return Move::from_steps(std::move(steps));
}

std::string to_string(const Move& move) {
  std::string json = "[";
  for (const Step& step : move.steps()) {
    json += json.size() == 1 ? "[" : ",[";
    detail::append_label(json, step.source);
    detail::append_label(json, step.destination);
    detail::append_label(json, step.piece);
    detail::append_label(json, step.captured);
    json += ']';
  }
  return json + ']';
}

std::optional<Error> warning(const Move& move) {
  const auto& steps = move.steps();
  if (std::all_of(steps.begin(), steps.end(), [](const Step& step) { return step.piece; })) {
    return std::nullopt;
  }
  return Error{Code::null_piece,
               "the tuple schema allows no null piece; this step is read as a capture in place"};
}

Result<void> apply(LabelledState& state, const Move& move) {
  return detail::execute(state, detail::transfers(move));
}

Result<void> apply(Position& position, const Move& move) {
  return detail::execute(position, detail::transfers(move));
}

Result<Actions> to_actions(const Position& position, const Move& move, Rules rules) {
  return detail::conserve(position, detail::transfers(move), rules);
}

Result<Move> from_actions(const Position& position, const Actions& actions) {
  const auto spelled = detail::spell_out(position, actions);
  if (!spelled) return fail(spelled);
  std::vector<Step> steps;
  for (std::span<const Action> rest = *spelled; !rest.empty();) {
    rest = rest.subspan(write_next(rest, steps));
  }
  return Move::from_steps(std::move(steps));
}

}  // namespace tuple

namespace {

Result<tuple::Move> parse_tuple(std::string_view text, detail::Warnings& warnings) {
  auto move = tuple::parse(text);
  if (const auto remark = move ? warning(*move) : std::nullopt) warnings.push_back(*remark);
  return move;
}

}  // namespace

const detail::Dialect& detail::tuple_dialect() {
  static constexpr StepsDialect<parse_tuple, tuple::from_actions> kDialect(
      {.name = "tuple", .json_depth = 2});
  return kDialect;
}

}  // namespace pmn
