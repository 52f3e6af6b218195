#include "src/dialects/transfers.hpp"

#include <string>
#include <utility>

#include "src/notation/message.hpp"
#include "src/position/explain.hpp"
#include "src/position/mend.hpp"
#include "src/position/plan.hpp"

namespace pmn::detail {
namespace {

Result<void> take(LabelledState& state, const Transfer& transfer) {
  if (transfer.from) {
    if (state.board.erase(std::string(*transfer.from)) != 0) return {};
    return fail(transfer.to ? Code::source_empty : Code::nothing_to_capture,
                "there is no piece on " + quote(*transfer.from));
  }
  const auto held = state.hand.find(std::string(transfer.piece));
  if (held == state.hand.end() || held->second == 0) {
    return fail(Code::not_in_hand, "the hand holds no " + quote(transfer.piece));
  }
  if (--held->second == 0) state.hand.erase(held);
  return {};
}

Result<std::optional<Square>> read_place(const Position& position,
                                         std::optional<std::string_view> label) {
  if (!label) return std::nullopt;
  const auto square = Square::parse(*label);
  if (!square) {
    return fail(Code::no_such_square,
                "a FEEN has only CELL squares, and " + quote(*label) + " is not one");
  }
  if (position.contains(*square)) return *square;
  return tl::unexpected(off_board(position, *label));
}

Result<Actions> read_labels(const Position& position, const Transfers& transfers) {
  Actions actions;
  for (const Transfer& transfer : transfers) {
    const auto from = read_place(position, transfer.from);
    if (!from) return fail(from);
    const auto to = read_place(position, transfer.to);
    if (!to) return fail(to);
    const auto piece = Piece::parse(transfer.piece);
    if (!piece) {
      return fail(Code::syntax,
                  "a FEEN holds only EPIN pieces, and " + quote(transfer.piece) + " is not one");
    }
    actions.push_back({*from, *to, *from ? std::nullopt : std::optional(*piece), *piece});
  }
  return actions;
}

/// The capture of whatever `action` would land on.
std::optional<Action> implied_capture(const Plan& plan, const Action& action, Rules rules) {
  if (!action.to || action.from == action.to) return std::nullopt;
  Action capture{.from = action.to,
                 .piece = Access::maybe_piece(plan.at(locate(plan.position(), action.to->text())))};
  if (!capture.piece) return std::nullopt;
  if (rules && !rules->allows_mutation(plan.position(), capture)) {
    const auto forced = allowed_identities(plan.position(), capture, *rules);
    if (forced.size() == 1) capture.becomes = forced.front();
  }
  return capture;
}

}  // namespace

Result<void> execute(LabelledState& state, const Transfers& transfers) {
  LabelledState next = state;
  for (const Transfer& transfer : transfers) {
    if (auto taken = take(next, transfer); !taken) return taken;
    if (transfer.to) {
      next.board[std::string(*transfer.to)] = transfer.piece;
    } else {
      ++next.hand[std::string(transfer.piece)];
    }
  }
  state = std::move(next);
  return {};
}

Result<void> execute(Position& position, const Transfers& transfers) {
  const auto actions = read_labels(position, transfers);
  if (!actions) return fail(actions);
  Plan plan(position, Landing::removes);
  if (!plan.add(*actions)) return tl::unexpected(explain(plan, *actions));
  plan.commit(position);
  return {};
}

Result<Actions> conserve(const Position& position, const Transfers& transfers, Rules rules) {
  const auto written = read_labels(position, transfers);
  if (!written) return fail(written);
  Plan plan(position);
  Actions actions;
  for (const Action& action : *written) {
    if (const auto capture = implied_capture(plan, action, rules)) {
      plan.add({&*capture, 1});
      actions.push_back(*capture);
    }
    if (!plan.add({&action, 1})) return tl::unexpected(explain(plan, *written));
    const Action resolved = plan.action(plan.steps().back());
    Action* const drop = actions.empty() || actions.back().from ? nullptr : &actions.back();
    if (drop && drop->to == action.from && action.from == action.to) {
      drop->becomes = drop->piece == action.becomes ? std::nullopt : action.becomes;
    } else {
      actions.push_back(resolved);
    }
  }
  return actions;
}

Result<Actions> spell_out(const Position& position, const Actions& actions) {
  Plan plan(position);
  if (!plan.add(actions)) return tl::unexpected(explain(plan, actions));
  Actions spelled;
  for (const Step& step : plan.steps()) {
    Action action = plan.action(step);
    if (!action.from && action.becomes) {
      spelled.push_back({std::nullopt, action.to, action.piece, action.piece});
      action.from = action.to;
    }
    action.becomes = step.after;
    spelled.push_back(action);
  }
  return spelled;
}

}  // namespace pmn::detail
