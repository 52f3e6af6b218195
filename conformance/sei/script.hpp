#pragma once

#include <cstdint>
#include <string>

#include "conformance/runner/session.hpp"

/// Puts one case to an engine, and judges what it answers. docs/engines.md has the steps.
namespace pmn::conform::sei {

/// The doubt about an answer that took longer than this.
std::string lateness(int milliseconds);

/// For an engine that has greeted. `next_id` is advanced past the ids that are used, and the
/// reply's value is the engine's move.
Answer run_search(Process& engine, Seconds timeout, const Facts& facts, const Question& question,
                  std::uint64_t& next_id);

/// For an engine that has just been started.
Answer run_exchange(Process& engine, Seconds timeout, const Facts& facts, const Question& question);

}  // namespace pmn::conform::sei
