#pragma once

#include <string_view>

#include <pmn/error.hpp>

#include "src/position/plan.hpp"

namespace pmn::detail {

/// The second pass: why `plan` refused `move`, which part of its text is at fault, and the fix.
Error explain(const Plan& plan, const Move& move, Rules rules);

/// Why `plan` refused `actions`.
Error explain(const Plan& plan, const Actions& actions);

/// `no-such-square`, for a square or label that is not on the board.
Error off_board(const Position& position, std::string_view square);

/// What `then` makes of a move's Shortcut or Plan, or else why the move is refused.
Result<void> with_plan(const Position& position, const Move& move, Rules rules, const auto& then) {
  Shortcut shortcut;
  const Routine routine = shortcut.add(position, move, rules);
  if (routine == Routine::yes) return then(shortcut);
  Plan plan(position);
  if (!plan.add(move, rules, shortcut, routine)) return tl::unexpected(explain(plan, move, rules));
  return then(plan);
}

}  // namespace pmn::detail
