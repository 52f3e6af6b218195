#pragma once

#include <span>
#include <vector>

#include "src/rules/objection.hpp"
#include "src/rules/rights.hpp"

namespace pmn::detail {

/// A piece that has stepped two, or may have.
struct Passing {
  Cell passed;
  Cell victim;
};

/// Notes which strides of a kind capture en passant, and which leave it open to that.
void set_up_en_passant(Kind& kind, const Grid& grid);

/// Whether two pieces of one side could have passed one square, each by another way.
bool can_confuse_passers(std::span<const Kind> kinds) noexcept;

/// Whether the arrival of a kind on a cell could be a capture en passant.
bool may_take_in_passing(const Rulebook& book, const Kind& kind, Cell cell) noexcept;

DoubleSteps double_steps_of(const Rulebook& book);

/// The cell that a step passes, if its piece can then be taken there.
inline Cell passed_by(const Rulebook& book, const Step& step) noexcept {
  if (step.from == kHand || step.after != step.before) return kNowhere;
  Cell passed = kNowhere;
  for (const Cell end : book.double_steps(step.before, step.from)) {
    passed = end == step.to ? (step.from + end) / 2 : passed;
  }
  return passed;
}

/// The piece of `side` that seems to have passed a cell: by its marker, else by the empty square
/// from which it would have come.
Cell passer_of(const Scene& scene, Cell passed, Side side) noexcept;

/// The piece that a step to an empty cell takes en passant, whoever is to move and whatever their
/// rights.
Cell passing_victim(const Scene& scene, const Step& actor) noexcept;

/// The pieces of the waiting player that stand where a double step ends, with its way empty.
std::vector<Passing> plausible_passings(const TrialBoard& board);

/// The right that a position shows: by its markers if it has such, or if it must.
Rights passing_shown(const TrialBoard& board, bool by_markers);

/// The pieces that the Active Player has the right to take en passant.
std::vector<Passing> rightful_passings(const TrialBoard& board, Rights rights);

/// Whether a piece of the Active Player can take that one without leaving its royal in check.
bool can_be_taken(TrialBoard& board, const Passing& passing);

Objection object_to_passing(const TrialBoard& board, Rights rights, const Step& actor, Cell victim);

}  // namespace pmn::detail
