#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "conformance/automata/automaton.hpp"

namespace pmn::conform {

/// Random inputs for a language. A seed gives the same ones on every platform.
class Sampler {
 public:
  Sampler(Automaton automaton, std::uint64_t seed);

  /// A string that the automaton accepts.
  std::string sentence();

  /// A sentence after one slip, which may leave it valid. Always UTF-8.
  std::string near_miss();

 private:
  std::size_t below(std::size_t bound);
  std::string stray_character();

  Automaton automaton_;
  /// For each state, the fewest characters that lead to acceptance.
  std::vector<std::size_t> distance_;
  std::mt19937_64 random_;
};

}  // namespace pmn::conform
