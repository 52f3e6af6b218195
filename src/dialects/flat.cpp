#include <pmn/flat.hpp>

#include <algorithm>

#include "src/dialects/json_move.hpp"
#include "src/dialects/steps_dialect.hpp"
#include "src/dialects/transfers.hpp"
#include "src/notation/message.hpp"

namespace pmn {
namespace {

constexpr std::string_view kHandLabel = "*";

}  // namespace

detail::Transfers detail::transfers(const flat::Move& move) {
  const auto place = [](std::string_view label) {
    return label == kHandLabel ? std::nullopt : std::optional(label);
  };
  Transfers all;
  for (const flat::Step& step : move.steps()) {
    all.push_back({place(step.source), place(step.destination), step.piece});
  }
  return all;
}

namespace flat {

using detail::fail;

Result<Move> Move::from_steps(std::vector<Step> steps) {
  if (steps.empty()) return fail(Code::syntax, "a flat move has at least three elements");
  if (const auto counted = detail::check_step_count(steps.size()); !counted) return fail(counted);
  for (const Step& step : steps) {
    for (const std::string* label : {&step.source, &step.destination, &step.piece}) {
      if (const auto checked = detail::check_label(*label); !checked) return fail(checked);
    }
    if (step.source == kHandLabel && step.destination == kHandLabel) {
      return fail(Code::syntax, "source and destination cannot both be the hand");
    }
  }
  const Move move(std::move(steps));
  if (const auto fits = detail::check_length(to_string(move)); !fits) return fail(fits);
  return move;
}

Result<Move> parse(std::string_view json) {
  auto labels = detail::parse_labels(json);
  if (!labels) return fail(labels);
  if (labels->size() % 3 != 0) {
    return fail(Code::syntax, "a flat move has three elements for each step, and this has " +
                                  std::to_string(labels->size()));
  }
  if (std::find(labels->begin(), labels->end(), std::nullopt) != labels->end()) {
    return fail(Code::syntax, "a flat move has only strings, and no null");
  }
  std::vector<Step> steps;
  for (auto label = labels->begin(); label != labels->end(); label += 3) {
    steps.push_back({std::move(*label[0]), std::move(*label[1]), std::move(*label[2])});
  }
  return Move::from_steps(std::move(steps));
}

std::string to_string(const Move& move) {
  std::string json = "[";
  for (const Step& step : move.steps()) {
    detail::append_label(json, step.source);
    detail::append_label(json, step.destination);
    detail::append_label(json, step.piece);
  }
  return json + ']';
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
  if (actions.empty()) return fail(Code::not_representable, "the flat notation has no pass");
  const auto spelled = detail::spell_out(position, actions);
  if (!spelled) return fail(spelled);
  const auto label = [](const std::optional<Square>& place) {
    return std::string(place ? place->text() : kHandLabel);
  };
  std::vector<Step> steps;
  for (const Action& action : *spelled) {
    steps.push_back({label(action.from), label(action.to), pmn::to_string(*action.becomes)});
  }
  return Move::from_steps(std::move(steps));
}

}  // namespace flat

namespace {

Result<flat::Move> parse_flat(std::string_view text, detail::Warnings& /*warnings*/) {
  return flat::parse(text);
}

}  // namespace

const detail::Dialect& detail::flat_dialect() {
  static constexpr StepsDialect<parse_flat, flat::from_actions> kDialect(
      {.name = "flat", .json_depth = 1});
  return kDialect;
}

}  // namespace pmn
