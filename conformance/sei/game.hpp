#pragma once

#include <cstdint>

#include "conformance/runner/session.hpp"

namespace pmn::conform::sei {

/// Plays a game against an engine that has greeted, and asks for each of its moves as Sashité's
/// host does: with a clock, the whole history and every legal move as a root. `seed` decides our
/// moves.
Answer run_game(Process& engine, Seconds timeout, const Facts& facts, const Question& question,
                std::uint64_t& next_id, std::uint64_t seed);

}  // namespace pmn::conform::sei
