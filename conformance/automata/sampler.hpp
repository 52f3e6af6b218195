#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/automata/automaton.hpp"
#include "conformance/automata/random.hpp"

namespace pmn::conform {

/// Random inputs for a language. A seed gives the same ones on every platform.
class Sampler {
 public:
  Sampler(Automaton automaton, std::uint64_t seed);

  /// A string that the automaton accepts. It favours the ends of each range of characters.
  std::string sentence();

  /// ASCII `text` after one slip, which may leave it valid. Always UTF-8.
  std::string slip(std::string text);

  std::string near_miss() { return slip(sentence()); }

 private:
  char member_of(std::string_view members);
  std::string stray_character();

  Automaton automaton_;
  /// For each state, the fewest characters that lead to acceptance.
  std::vector<std::size_t> distance_;
  Random random_;
};

}  // namespace pmn::conform
