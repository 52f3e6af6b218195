#pragma once

#include <cstddef>

#include "src/records/reading/move_numbers.hpp"

namespace pmn::records {

/// Keeps count of the open variations: those that are followed, and those that are passed over.
class Variations {
 public:
  Variations(const Setup& setup, Reporter& reporter, Replay& replay, Recovery& recovery,
             MoveNumbers& numbers)
      : setup_(setup),
        reporter_(reporter),
        replay_(replay),
        recovery_(recovery),
        numbers_(numbers) {}

  std::size_t depth() const noexcept { return replay_.depth() + passed_depth_; }

  /// Whether what comes is in a variation that cannot be followed, or in a game that is skipped.
  bool is_passing_over() const noexcept { return passed_depth_ != 0; }

  void open(const item::Opening& opening, const Token& token, bool in_game);
  void close(const VariationEnding& ending);

  /// Takes a move that is passed over.
  void pass_over(const Token& move);

  /// Closes all that were left open, and so have swallowed the rest of the main line.
  void refuse_open_ones(bool in_game);

 private:
  bool enter(const item::Opening& opening, const Token& token);

  const Setup& setup_;
  Reporter& reporter_;
  Replay& replay_;
  Recovery& recovery_;
  MoveNumbers& numbers_;
  std::size_t passed_depth_ = 0;
  KeptToken outermost_;
  bool is_unattached_ = false;  // The variation that is passed over has no move to replace.
};

}  // namespace pmn::records
