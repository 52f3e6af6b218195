#include <pmn/apply.hpp>

#include <array>

#include "src/notation/message.hpp"
#include "src/position/explain.hpp"
#include "src/position/mend.hpp"
#include "src/position/plan.hpp"

namespace pmn {
namespace {

using detail::is_implied;
using detail::Plan;

Move::Parts single_action(const Action& action) {
  if (!action.to) {
    return {.form = Form::static_capture, .square = action.from, .captured = action.becomes};
  }
  if (action.from == action.to && action.becomes) {
    return {.form = Form::in_place_mutation, .square = action.to, .piece = action.becomes};
  }
  return {.form = action.from ? Form::move_quiet : Form::drop_quiet,
          .source = action.from,
          .destination = action.to,
          .piece = action.from ? std::nullopt : action.piece,
          .actor = action.becomes};
}

/// The move whose direct effect is `steps`, if there is one. No board has squares long enough
/// for it to pass the limit on a move's length.
std::optional<Move> direct_move(const Plan& plan, std::span<const Step> steps) {
  if (steps.empty()) return Move();
  const bool captures = steps.size() == 2 && steps[0].to == kHand && steps[0].from == steps[1].to;
  if (steps.size() != 1 && !captures) return std::nullopt;
  Move::Parts parts = single_action(plan.action(steps.back()));
  if (captures) {
    parts.form = parts.source ? Form::move_capture : Form::drop_capture;
    parts.captured = plan.action(steps[0]).becomes;
  }
  return *Move::from_parts(parts);
}

/// The first of `steps`, extended by those that move the same piece on.
Step whole_journey(std::span<const Step> steps) {
  Step journey = steps.front();
  for (const Step& step : steps.subspan(1)) {
    if (journey.to == kHand || step.from != journey.to) continue;
    journey.to = step.to;
    journey.after = step.after;
  }
  return journey;
}

/// Whether `written` ends where `trial` does, each marker as before its upkeep or as after.
bool ends_alike(const Plan& written, const Plan& trial) {
  Position wanted = written.position();
  written.commit(wanted);
  Position bare = trial.position();
  for (const Step& step : trial.steps()) {
    detail::Positions::take(bare, step.from, step.before);
    detail::Positions::put(bare, step.to, step.after);
  }
  Position kept = trial.position();
  trial.commit(kept);
  const auto agrees = [&](Cell cell) {
    return wanted.on(cell) == bare.on(cell) || wanted.on(cell) == kept.on(cell);
  };
  for (const auto steps : {written.steps(), trial.steps()}) {
    for (const Step& step : steps) {
      if (!agrees(step.from) || !agrees(step.to)) return false;
    }
  }
  const std::vector<Holding> hand = wanted.hand(bare.turn());
  return hand == bare.hand(bare.turn()) || hand == kept.hand(bare.turn());
}

/// Other notations write castling rook first, or en passant as a capture and a further step, so
/// any piece that moves may be the Actor, and only the resulting position is compared.
std::optional<Move> move_with_implicit_actions(const Plan& plan, Rules rules) {
  const auto steps = plan.steps();
  const auto attempt = [&](std::span<const Step> direct) -> std::optional<Move> {
    const std::optional<Move> written = direct_move(plan, direct);
    if (!written) return std::nullopt;
    const Move move = detail::mend(plan.position(), *written, rules, is_implied);
    Plan trial(plan.position());
    if (!trial.add(move, rules) || trial.changes().size() == direct.size()) return std::nullopt;
    return ends_alike(plan, trial) ? std::optional(trial.shortened(move)) : std::nullopt;
  };
  std::optional<Move> move = attempt(steps.first(2));
  if (!move) move = attempt(steps.first(1));
  if (!move) move = attempt(std::array{steps[0], whole_journey(steps.subspan(1))});
  for (std::size_t i = 0; !move && i < steps.size(); ++i) {
    const Step journey = whole_journey(steps.subspan(i));
    if (journey.to != kHand) move = attempt({&journey, 1});
  }
  return move;
}

}  // namespace

Result<Move> encode(const Position& position, const Actions& actions, Rules rules) {
  Plan plan(position);
  if (!plan.add(actions)) return tl::unexpected(detail::explain(plan, actions));
  if (const auto move = direct_move(plan, plan.steps())) {
    return detail::complete(position, *move, rules, is_implied);
  }
  if (const auto move = rules ? move_with_implicit_actions(plan, rules) : std::nullopt) {
    return *move;
  }
  return detail::fail(Code::not_representable, "no PMN move stands for these " +
                                                   std::to_string(actions.size()) + " Actions");
}

}  // namespace pmn
