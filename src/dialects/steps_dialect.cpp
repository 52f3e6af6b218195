#include "src/dialects/steps_dialect.hpp"

namespace pmn::detail {
namespace {

/// The canonical move that has just these Actions, which can be performed.
Result<Move> move_of_steps(const Position& position, const Actions& steps, Rules rules) {
  auto move = encode(position, steps, rules);
  if (!move) {
    const Code code = move.error().code;
    if (code == Code::not_representable && !rules && steps.front().from && steps.front().to) {
      return fail(Code::rules_needed,
                  "only a Rule System knows whether these Actions are a ~ move");
    }
    const bool mutation = code == Code::missing_mutation || code == Code::wrong_mutation;
    return fail(mutation ? code : Code::not_representable, move.error().message);
  }
  // `encode` takes a direct effect to stand for the whole move, but here nothing is left unsaid.
  if (steps.size() == actions(*move).size() &&
      steps.size() != actions(position, *move, rules)->size()) {
    return fail(Code::not_representable,
                "the rules add Actions to " + to_string(*move) + " that this move does not have");
  }
  return move;
}

}  // namespace

Result<void> resolve_steps(const GameState& state, ResolvedMove& resolved) {
  const auto move = move_of_steps(*state.position(), resolved.steps->actions, state.rules());
  if (move) {
    resolved.move = *move;
    return {};
  }
  resolved.steps->unsaid = move.error();
  // The rules' demands on Mutations bind these notations too. What PMN cannot say does not.
  const Code code = move.error().code;
  if (code == Code::missing_mutation || code == Code::wrong_mutation) return fail(move);
  return {};
}

}  // namespace pmn::detail
