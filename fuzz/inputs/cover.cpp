#include "fuzz/inputs/cover.hpp"

#include <optional>
#include <utility>
#include <vector>

namespace pmn::fuzz {
namespace {

using conform::Automaton;
using Paths = std::vector<std::optional<std::string>>;

/// From the letters on, so that a path is plain text wherever it can be.
char byte_number(int index) { return static_cast<char>((index + 'a') % 256); }

/// For each state, a shortest way to it. States are numbered breadth first.
Paths ways_in(const Automaton& automaton) {
  Paths ways(automaton.size());
  ways[Automaton::kStart] = "";
  for (Automaton::State state = Automaton::kStart; state < automaton.size(); ++state) {
    for (int index = 0; index < 256; ++index) {
      std::optional<std::string>& way = ways[automaton.next(state, byte_number(index))];
      if (!way) way = *ways[state] + byte_number(index);
    }
  }
  return ways;
}

/// For each state, a shortest way from it to the end of a sentence.
Paths ways_out(const Automaton& automaton) {
  Paths ways(automaton.size());
  for (Paths known; std::exchange(known, ways) != ways;) {
    for (Automaton::State state = Automaton::kStart; state < automaton.size(); ++state) {
      if (automaton.accepting(state)) ways[state] = "";
      for (int index = 0; index < 256 && !ways[state]; ++index) {
        const std::optional<std::string>& on = known[automaton.next(state, byte_number(index))];
        if (on) ways[state] = byte_number(index) + *on;
      }
    }
  }
  return ways;
}

}  // namespace

std::set<std::string> cover(const Automaton& automaton) {
  const Paths in = ways_in(automaton);
  const Paths out = ways_out(automaton);
  std::set<std::string> texts;
  for (Automaton::State state = Automaton::kStart; state < automaton.size(); ++state) {
    const auto next = [&](int byte) { return automaton.next(state, static_cast<char>(byte)); };
    texts.insert(*in[state]);
    for (int byte = 0; byte < 256; ++byte) {
      for (const int beside : {byte - 1, byte + 1}) {
        if (next(byte) == Automaton::kDead || next(beside) == next(byte)) continue;
        texts.insert(*in[state] + static_cast<char>(byte) + *out[next(byte)]);
        // Beside a byte of a wide character there is only another such character.
        if (byte < 0x80) texts.insert(*in[state] + static_cast<char>(beside) + *out[next(byte)]);
      }
    }
  }
  return texts;
}

}  // namespace pmn::fuzz
