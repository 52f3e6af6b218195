#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

namespace pmn::conform {

/// What to run.
struct Plan {
  std::vector<std::string> command;
  /// Shell patterns for ids, in which `*` also matches `/`. None means every case.
  std::vector<std::string> filters;
  std::set<std::string> known_failures;
  /// Random inputs for each regular notation.
  std::uint64_t generate = 0;
  std::uint64_t seed = 1;
  bool exhaustive = false;
  bool stress = false;
  double timeout_seconds = 5;
};

}  // namespace pmn::conform
