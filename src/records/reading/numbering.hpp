#pragma once

#include <cstdint>
#include <optional>

#include "src/records/formats/words.hpp"

namespace pmn::records {

/// Holds the move numbers of one line against their places. Numbers may count moves, beginning
/// with either player, or plies; each number rules out the ways of counting that it does not fit.
class Numbering {
 public:
  enum class Verdict : std::uint8_t {
    fits,
    may_restart,  ///< A second `1.`, before the second player's move or another game's first.
    misplaced,
  };

  /// Takes the number before a game's first move. `turn` is whose that is, if that is known.
  void start(const MoveNumber& number, std::optional<Side> turn) noexcept;

  /// Takes a number that stands after `plies` plies. The count goes on from it, even if misplaced.
  /// Unless the count `is_known`, the number rules out no way of counting.
  Verdict take(const MoveNumber& number, std::uint64_t plies, bool is_known) noexcept;

  /// Whether a `...` here would only stand for the first player's move. It is used up.
  bool take_placeholder(std::uint64_t plies) noexcept;

  /// Whether the last number stands just after `plies` plies.
  bool stands_after(std::uint64_t plies) const noexcept { return written_ && plies == plies_; }

  /// Whether the file has given a number. Until then, the first move is taken to be number 1.
  bool is_written() const noexcept { return written_; }
  std::uint64_t last() const noexcept { return value_; }

 private:
  // The last number, and how many plies came before it.
  std::uint64_t value_ = 1;
  std::uint64_t plies_ = 0;

  // The ways of counting that are left, by what the last number stood before.
  bool before_first_half_ = true;
  bool before_second_half_ = true;
  bool before_each_ply_ = true;

  bool written_ = false;
  bool was_second_ = false;  // The last number was plainly before the second player's move.
  bool placeholder_ = false;
};

}  // namespace pmn::records
