#include "conformance/automata/sampler.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

namespace pmn::conform {
namespace {

using State = Automaton::State;

/// From this length on, a sentence takes the shortest way to its end.
constexpr std::size_t kLongEnough = 24;

/// What `trim`, `$`, `\d`, `isalpha` and case folding let through, and what editors substitute.
constexpr std::array<std::string_view, 16> kImpostors{
    " ",      "\n",     "\r\n",   "\t",     {"\0", 1}, "\u00a0", "\ufeff", "\u2028",
    "\u00e9", "\u0430", "\u212a", "\u0663", "\uff11",  "\u2013", "\u2019", "\U0001d41a"};

std::vector<std::size_t> distances(const Automaton& automaton) {
  std::vector<std::size_t> distance(automaton.size(), automaton.size());
  // States are numbered breadth first, so going backwards settles most of them in one round.
  for (std::vector<std::size_t> before; before != distance;) {
    before = distance;
    for (State state = automaton.size(); state-- != 0;) {
      if (automaton.accepting(state)) distance[state] = 0;
      for (const std::string& members : automaton.classes()) {
        const State next = automaton.next(state, members.front());
        distance[state] = std::min(distance[state], distance[next] + 1);
      }
    }
  }
  return distance;
}

}  // namespace

Sampler::Sampler(Automaton automaton, std::uint64_t seed)
    : automaton_(std::move(automaton)), distance_(distances(automaton_)), random_(seed) {}

// The standard fixes the engine's output, but not that of its distributions.
std::size_t Sampler::below(std::size_t bound) { return random_() % bound; }

std::string Sampler::sentence() {
  std::string text;
  std::vector<std::string_view> ways;
  for (State state = Automaton::kStart;; state = automaton_.next(state, text.back())) {
    ways.clear();
    for (const std::string& members : automaton_.classes()) {
      const State next = automaton_.next(state, members.front());
      const bool closer = distance_[next] < distance_[state];
      if (next != Automaton::kDead && (closer || text.size() < kLongEnough)) {
        ways.emplace_back(members);
      }
    }
    if (ways.empty() || (automaton_.accepting(state) && below(4) == 0)) return text;
    const std::string_view members = ways[below(ways.size())];
    text += members[below(members.size())];
  }
}

std::string Sampler::stray_character() {
  if (below(4) == 0) return std::string(kImpostors[below(kImpostors.size())]);
  const std::string& members = automaton_.classes()[below(automaton_.classes().size())];
  return {members[below(members.size())]};
}

std::string Sampler::near_miss() {
  std::string text = sentence();
  const std::size_t at = below(text.size() + 1);
  const std::size_t length = 1 + below(3);
  const std::string part = text.substr(at, length);
  switch (below(7)) {
    case 0:
      return text.insert(at, stray_character());
    case 1:
      return text.replace(at, 1, stray_character());
    case 2:
      return text.erase(at, length);
    case 3:
      return text.insert(at, part);
    case 4:
      return text.erase(at, length).append(part);
    case 5:
      return text.append(stray_character());
    default:
      const std::string other = sentence();
      return text.append(other, below(other.size() + 1));
  }
}

}  // namespace pmn::conform
