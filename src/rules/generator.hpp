#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "src/rules/legality.hpp"

namespace pmn::detail {

/// What the rules compel, where some legal move does it, as bits. A drop comes before a capture.
using Duty = unsigned;
inline constexpr Duty kMustCapture = 1;
inline constexpr Duty kMustDrop = 2;

inline Duty highest_duty(const Rulebook& book) noexcept {
  return (book.definition().dropping.must_drop ? kMustDrop : 0) |
         (book.definition().capturing.must_capture ? kMustCapture : 0);
}

/// As much of that as the steps of a move do.
Duty duty_met(const TrialBoard& board, std::span<const Step> steps) noexcept;

// Each of these adds one step for each move, and leaves the board as it was.

/// Adds the legal moves, and returns the duty that they all meet.
Duty add_legal_moves(TrialBoard& board, Rights rights, std::vector<Step>& moves);

/// Adds those that would be legal if the game were not over, and no kind of move were compulsory.
void add_unforced_moves(TrialBoard& board, Rights rights, Mating mating, std::vector<Step>& moves);

/// Adds the moves that the pieces could make, whatever they bring about, and a drop on every cell.
void add_candidate_moves(TrialBoard& board, Rights rights, std::vector<Step>& moves);

/// Whether `add_legal_moves` would add any.
bool has_legal_move(TrialBoard& board, Rights rights);

/// How many sequences of so many legal moves there are, where markers do not matter.
std::uint64_t count_sequences(const Rulebook& book, const Position& position, Rights rights,
                              unsigned depth);

}  // namespace pmn::detail
