#pragma once

#include <cstdint>

#include "conformance/runner/session.hpp"

/// Puts one case to an engine, and judges what it answers. docs/engines.md has the steps.
namespace pmn::conform::sei {

/// For an engine that has greeted. `next_id` is advanced past the ids that are used.
Answer run_search(Process& engine, Seconds timeout, const Facts& facts, const Question& question,
                  std::uint64_t& next_id);

/// For an engine that has just been started.
Answer run_exchange(Process& engine, Seconds timeout, const Facts& facts, const Question& question);

}  // namespace pmn::conform::sei
