#pragma once

#include <functional>
#include <vector>

#include <pmn/move.hpp>
#include <pmn/rules.hpp>

#include "src/position/plan.hpp"

namespace pmn::detail {

/// Every identity in which the rules let the piece of `action` end.
std::vector<Piece> allowed_identities(const Position& position, Action action,
                                      const RuleSystem& rules);

/// The identities that would mend the missing or wrong Mutation at which `plan` stopped.
std::vector<Piece> mutation_choices(const Plan& plan, const RuleSystem& rules);

/// Which faults are not the writer's, because their notation leaves that much unsaid.
using Unsaid = std::function<bool(const Fault&)>;

/// A direct effect does not show whether `~` is due, nor what an implicit capture does.
inline bool is_implied(const Fault& fault) noexcept {
  return fault.code == Code::wrong_operator ||
         (fault.implicit && fault.code == Code::missing_mutation);
}

/// `move` with each such fault mended, for as long as the intent is clear. The result may still
/// be refused for a fault of another kind.
Move mend(const Position& position, Move move, Rules rules, const Unsaid& unsaid);

/// `mend`, then the short spelling of the result, or the reason why it is refused.
Result<Move> complete(const Position& position, const Move& move, Rules rules,
                      const Unsaid& unsaid);

}  // namespace pmn::detail
