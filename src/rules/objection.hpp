#pragma once

#include <span>

#include "src/rules/trial_board.hpp"

namespace pmn::detail {

/// Why a move is illegal, not yet put into words. Of its blanks, `{piece}` is the Actor, `{player}`
/// the Active Player, and `{there}` and `{attacker}` the pieces that stand on and attack `{cell}`.
struct Objection {
  const char* words = nullptr;
  Cell cell = kNowhere;

  explicit operator bool() const noexcept { return words != nullptr; }
};

/// One step says a whole move: a drop comes from kHand, a static capture goes there, and a Mutation
/// in place stays where it is. This one is the pass.
inline constexpr Step kPass{kHand, kHand, kNoPiece, kNoPiece};

/// The step that says the move of all these.
inline const Step& actor_of(std::span<const Step> steps) noexcept {
  if (steps.empty()) return kPass;
  return steps[steps[0].to == kHand && steps.size() > 1 ? 1 : 0];
}

}  // namespace pmn::detail
