#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "conformance/runner/case.hpp"
#include "conformance/runner/known_failures.hpp"
#include "conformance/runner/ops.hpp"

namespace pmn::conform {

/// What to run.
struct Plan {
  std::vector<std::string> command;
  /// Whether the command is an SEI engine, and not an adapter.
  bool is_engine = false;
  /// Globs for ids. None means every case.
  std::vector<std::string> filters;
  KnownFailures known_failures;
  /// Random inputs of each kind.
  std::uint64_t generate = 0;
  std::uint64_t seed = 1;
  bool exhaustive = false;
  bool stress = false;
  /// Whether a warning fails the run.
  bool strict = false;
  double timeout_seconds = 5;
};

inline bool is_filtered_in(const Plan& plan, const Case& test) {
  return plan.filters.empty() ||
         std::any_of(plan.filters.begin(), plan.filters.end(),
                     [&](const std::string& glob) { return matches(glob, test.id); });
}

inline bool holds_back(const Plan& plan, const Case& test) { return test.stress && !plan.stress; }

inline bool chooses(const Plan& plan, const Case& test) {
  return (test.notation == kSei) == plan.is_engine && is_filtered_in(plan, test);
}

}  // namespace pmn::conform
