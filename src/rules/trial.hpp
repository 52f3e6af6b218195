#pragma once

#include <cstdint>
#include <span>
#include <utility>

#include <pmn/game.hpp>

#include "src/position/explain.hpp"

/// What a Game would make of a move, without playing it.
namespace pmn::detail {

/// What `then` makes of a legal move's Shortcut or Plan and of the rights after it, or else why the
/// move is refused. The game must be one that can be judged.
Result<void> with_legal_plan(const Game& game, const Move& move, const auto& then) {
  const RuleSystem& rules = game.rules();
  return with_plan(game.position(), move, rules, [&](const auto& plan) -> Result<void> {
    Result<Rights> rights = rules.judge_move(game.position(), game.rights(), plan.steps());
    if (rights) return then(plan, *rights);
    rights.error().length = move.text().size();
    return tl::unexpected(std::move(rights.error()));
  });
}

/// A planned move without a needless suffix, with its piece if it is a drop, and as a Mutation in
/// place if it is one.
Move canonical(const Plan& plan, const Move& move);
inline const Move& canonical(const Shortcut& /*plan*/, const Move& move) noexcept { return move; }

/// A legal move that needs no Plan. It is judged once, and can then be both spelled and played.
class RoutineMove {
 public:
  /// Holds the move if it is such a one.
  void judge(const Game& game, const Move& move);
  void forget() noexcept { is_held_ = false; }
  explicit operator bool() const noexcept { return is_held_; }

  std::span<const Step> steps() const noexcept { return plan_.steps(); }
  Rights rights() const noexcept { return rights_; }

  /// With the game and the move that were judged.
  void play(Game& game, const Move& move) const;

 private:
  Shortcut plan_;
  Rights rights_ = 0;
  bool is_held_ = false;
};

enum class Danger : std::uint8_t { none, check, mate };

/// How a legal move leaves the other player, given its steps and the rights after it.
Danger danger_after(const Game& game, const Move& move, std::span<const Step> steps, Rights rights);

}  // namespace pmn::detail
