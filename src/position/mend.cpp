#include "src/position/mend.hpp"

#include <algorithm>

#include "src/position/explain.hpp"

namespace pmn::detail {
namespace {

Piece other_side(Piece piece) { return piece.with(opponent(piece.side())); }

bool mend_mutation(const Plan& plan, const RuleSystem& rules, std::optional<Piece>& suffix) {
  const Step& step = plan.fault().step;
  if (step.before == kNoPiece) {
    suffix.reset();
    return true;
  }
  std::vector<Piece> choices = mutation_choices(plan, rules);
  if (suffix && std::find(choices.begin(), choices.end(), other_side(*suffix)) != choices.end()) {
    choices = {other_side(*suffix)};
  }
  if (choices.size() != 1) return false;
  suffix = choices.front();
  if (suffix == step.before) suffix.reset();
  return true;
}

/// Changes the one part that the plan's fault is about, if it is clear how.
bool mend_once(const Plan& plan, Rules rules, Move::Parts& parts) {
  const auto& [code, step, implicit] = plan.fault();
  std::optional<Piece>& suffix = step.to == kHand ? parts.captured : parts.actor;
  const auto become = [&](Form form) {
    parts.form = form;
    parts.captured.reset();
    return true;
  };
  switch (code) {
    case Code::no_op_mutation:
      suffix.reset();
      return true;
    case Code::missing_mutation:
    case Code::wrong_mutation:
      return mend_mutation(plan, *rules, suffix);
    case Code::wrong_operator:
      return become(parts.form == Form::move_quiet ? Form::move_special : Form::move_quiet);
    case Code::destination_occupied:
      return !implicit && is_movement(parts.form) &&
             Access::piece(plan.at(step.to)).side() != step.before.side() &&
             become(Form::move_capture);
    case Code::nothing_to_capture:
      return !implicit && parts.form != Form::static_capture &&
             become(parts.source ? Form::move_quiet : Form::drop_quiet);
    case Code::not_in_hand:
      if (implicit || !parts.piece || parts.piece->side() == plan.position().turn()) return false;
      parts.piece = other_side(*parts.piece);
      return true;
    default:
      return false;
  }
}

}  // namespace

std::vector<Piece> allowed_identities(const Position& position, Action action,
                                      const RuleSystem& rules) {
  std::vector<Piece> allowed;
  const Bits last = Access::bits(Access::piece('z', State::normal, true, true));
  for (Bits bits = Access::bits(Access::piece('A', State::diminished, false, false)); bits <= last;
       ++bits) {
    const Piece piece = Access::piece(bits);
    if (piece.state() > State::normal) continue;
    action.becomes = piece == action.piece ? std::nullopt : std::optional(piece);
    if (rules.allows_mutation(position, action)) allowed.push_back(piece);
  }
  return allowed;
}

std::vector<Piece> mutation_choices(const Plan& plan, const RuleSystem& rules) {
  const Fault& fault = plan.fault();
  if (fault.implicit) return {fault.step.after};
  return allowed_identities(plan.position(), plan.action(fault.step), rules);
}

Move mend(const Position& position, Move move, Rules rules, const Unsaid& unsaid) {
  // Enough for the operator and both suffixes to be mended twice each.
  constexpr int kRounds = 6;
  for (int round = 0; round < kRounds && move.form() != Form::in_place_mutation; ++round) {
    Plan plan(position);
    if (plan.add(move, rules) || !unsaid(plan.fault())) break;
    Move::Parts parts = move.parts();
    if (!mend_once(plan, rules, parts)) break;
    move = Move::from_parts(parts).value_or(move);
  }
  return move;
}

Result<Move> complete(const Position& position, const Move& move, Rules rules,
                      const Unsaid& unsaid) {
  if (Plan plan(position); plan.add(move, rules)) return plan.shortened(move);
  const Move mended = mend(position, move, rules, unsaid);
  Plan plan(position);
  if (plan.add(mended, rules)) return plan.shortened(mended);
  return tl::unexpected(explain(plan, mended, rules));
}

}  // namespace pmn::detail
