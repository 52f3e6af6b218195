#pragma once

#include <optional>
#include <span>
#include <vector>

#include <pmn/detail/api.hpp>
#include <pmn/error.hpp>
#include <pmn/move.hpp>
#include <pmn/position.hpp>
#include <pmn/rules.hpp>

namespace pmn {
inline namespace PMN_ABI {
/// A game in progress, in which only legal moves are played. It refers to its Rule System, which
/// must outlive it. Repetition, move counts and clocks are not judged.
class PMN_API Game {
 public:
  explicit Game(const RuleSystem& rules PMN_LIFETIME_BOUND);
  Game(const RuleSystem& rules PMN_LIFETIME_BOUND, const Position& position);

  /// Resumes from another game's `position()` and `rights()`.
  Game(const RuleSystem& rules PMN_LIFETIME_BOUND, const Position& position, Rights rights);

  explicit Game(const RuleSystem&&) = delete;
  Game(const RuleSystem&&, const Position&) = delete;
  Game(const RuleSystem&&, const Position&, Rights) = delete;

  /// Fails if the rules cannot judge the first position: its board, style or a piece is foreign,
  /// a player has two royals, or neither has one. Then `play` fails likewise, and no move is
  /// legal.
  Result<void> status() const;

  const RuleSystem& rules() const noexcept { return *rules_; }
  const Position& position() const noexcept { return position_; }
  Rights rights() const noexcept { return rights_; }

  /// Refuses what `apply` does, with its fix, and then `illegal-move`. A refusal changes nothing.
  Result<void> play(const Move& move);

  /// Takes back the last move, or fails with `nothing-to-undo`.
  Result<void> undo();

  /// Each in its canonical spelling, in byte order.
  std::vector<Move> legal_moves() const;

  /// Forgets the moves so far, which then cannot be undone. It keeps a long game's memory
  /// constant.
  void clear_history() noexcept { history_.clear(); }

 private:
  struct Change {
    Step step;
    bool opens_move;
    Rights rights;  // Before the move.
  };

  void remember(std::span<const Step> changes);

  const RuleSystem* rules_;
  Position position_;
  Rights rights_ = 0;
  std::optional<Error> unjudged_;
  std::vector<Change> history_;
};

}  // namespace PMN_ABI
}  // namespace pmn
