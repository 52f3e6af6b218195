#pragma once

#include <span>

#include "src/position/steps.hpp"
#include "src/rules/drops.hpp"
#include "src/rules/rights.hpp"

namespace pmn::detail {

/// The step that takes the piece on a cell.
inline Step capture_of(const Scene& scene, Cell cell) noexcept {
  return {cell, kHand, scene[cell], captive_of(scene.book, scene.turn, scene[cell])};
}

/// Adds the captures that follow the Actor's arrival: first that of `victim` en passant, unless it
/// is kNowhere, and then those of the game's Manner.
void add_captures(const Scene& scene, const Step& actor, Cell victim, Steps& steps);

/// Whether the steps of a move take an enemy.
bool takes_enemy(std::span<const Step> steps, Side side) noexcept;

/// To a static capture.
Objection object_to_shot(const TrialBoard& board, Rights rights, Cell target);

/// To suicide and to retaking a ko, once the steps of a move that surrounds are made.
Objection object_to_surrounding(const TrialBoard& after, Rights rights,
                                std::span<const Step> steps) noexcept;

/// The right that bars a ko which those steps have made, if they have.
Rights ko_after(const TrialBoard& after, std::span<const Step> steps) noexcept;

}  // namespace pmn::detail
