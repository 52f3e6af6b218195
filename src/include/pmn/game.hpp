#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include <pmn/detail/api.hpp>
#include <pmn/ending.hpp>
#include <pmn/error.hpp>
#include <pmn/move.hpp>
#include <pmn/position.hpp>
#include <pmn/rules.hpp>

namespace pmn {
namespace detail {
class Repetitions;
}

inline namespace PMN_ABI {
/// A game in progress, in which only legal moves are played. It refers to its Rule System, which
/// must outlive it.
class PMN_API Game {
 public:
  /// What the counters of a FEN or an SFEN say. From a Position, both begin at zero.
  struct Counters {
    std::uint64_t plies = 0;        ///< Played so far, those before the game's start included.
    std::uint64_t since_reset = 0;  ///< Since the move limit was reset: FEN's halfmove clock.

    friend bool operator==(const Counters&, const Counters&) = default;
  };

  explicit Game(const RuleSystem& rules PMN_LIFETIME_BOUND);
  Game(const RuleSystem& rules PMN_LIFETIME_BOUND, const Position& position);

  /// Resumes from another game's `position()` and `rights()`, and perhaps its `counters()`.
  Game(const RuleSystem& rules PMN_LIFETIME_BOUND, const Position& position, Rights rights);
  Game(const RuleSystem& rules PMN_LIFETIME_BOUND, const Position& position, Rights rights,
       Counters counters);

  explicit Game(const RuleSystem&&) = delete;
  Game(const RuleSystem&&, const Position&) = delete;
  Game(const RuleSystem&&, const Position&, Rights) = delete;
  Game(const RuleSystem&&, const Position&, Rights, Counters) = delete;

  /// Fails if the rules cannot judge the first position: its board, style or a piece is foreign,
  /// a player has two royals, or neither has one. Then `play` fails likewise, no move is
  /// legal, and there is neither check nor an ending.
  Result<void> status() const;

  const RuleSystem& rules() const noexcept { return *rules_; }
  const Position& position() const noexcept { return position_; }
  Rights rights() const noexcept { return rights_; }
  Counters counters() const noexcept { return counters_; }

  /// The position from which `moves()` lead to the present one.
  Position start() const;

  /// The moves that can be undone, in order, each in its canonical spelling.
  std::vector<Move> moves() const;

  /// Refuses what `apply` does, with its fix, and then `illegal-move`. A refusal changes nothing.
  Result<void> play(const Move& move);

  /// Takes back the last move, or fails with `nothing-to-undo`.
  Result<void> undo();

  /// Each in its canonical spelling, in byte order.
  std::vector<Move> legal_moves() const;

  /// How many sequences of so many legal moves there are from here, which engines call perft.
  std::uint64_t count_sequences(unsigned depth) const;

  /// Whether the Active Player is in check.
  bool in_check() const;

  /// How the game has ended in the present position, if it has. This only reports: after a draw,
  /// `play` still accepts every legal move.
  std::optional<Ending> ending() const;

  /// How often the present position has stood, this time included.
  std::size_t repetitions() const;

  /// Makes the present position the start: the moves so far can neither be undone nor count
  /// towards a repetition. It keeps a long game's memory constant.
  void clear_history() noexcept {
    history_.clear();
    changes_.clear();
    memo_.repetitions.reset();
  }

 private:
  friend struct detail::Access;

  /// What `repetitions` has worked out so far. A copy works it out again.
  struct Memo {
    Memo() = default;
    Memo(const Memo& /*other*/) noexcept {}
    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): forgetting is always right.
    Memo& operator=(const Memo& /*other*/) noexcept {
      repetitions.reset();
      return *this;
    }
    ~Memo() = default;

    std::mutex mutex;
    std::shared_ptr<detail::Repetitions> repetitions;
  };

  /// A move, and what the game had before it.
  struct Played {
    // NOLINTNEXTLINE(modernize-pass-by-value): a short move is inline, so it would be copied twice.
    Played(const Move& played, Rights before, std::uint64_t since, std::size_t first) noexcept
        : move(played), rights(before), since_reset(since), first_change(first) {}

    Move move;
    Rights rights;
    std::uint64_t since_reset;
    std::size_t first_change;
  };

  void remember(const Move& move, std::span<const Step> changes);

  /// Takes the move of that index back, in the position that it led to.
  void take_back(Position& position, std::size_t index) const noexcept;

  const RuleSystem* rules_;
  Position position_;
  Rights rights_ = 0;
  Counters counters_;
  std::optional<Error> unjudged_;
  std::vector<Played> history_;
  std::vector<Step> changes_;
  mutable Memo memo_;
};

}  // namespace PMN_ABI
}  // namespace pmn
