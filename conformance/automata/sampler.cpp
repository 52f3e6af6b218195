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

/// What PMN's neighbours write between squares and pieces, and after them.
constexpr std::string_view kOperators = "-+~*.=/^'x:@#!?>,;_0O";

/// What a range that is off by one lets in beside `byte`.
std::string_view neighbours_of(char byte) {
  if (byte >= 'a' && byte <= 'z') return "`{";
  if (byte >= 'A' && byte <= 'Z') return "@[";
  return byte >= '0' && byte <= '9' ? "/:0" : kOperators;
}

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

char Sampler::member_of(std::string_view members) {
  std::size_t at = random_.below(members.size());
  const auto runs_on = [&](std::size_t i) { return members[i] + 1 == members[i + 1]; };
  const std::size_t end = random_.below(4);
  while (end == 0 && at > 0 && runs_on(at - 1)) --at;
  while (end == 1 && at + 1 < members.size() && runs_on(at)) ++at;
  return members[at];
}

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
    if (ways.empty() || (automaton_.accepting(state) && random_.one_in(4))) return text;
    text += member_of(random_.pick(ways));
  }
}

std::string Sampler::stray_character() {
  switch (random_.below(4)) {
    case 0:
      return std::string(random_.pick(kImpostors));
    case 1:
      return {random_.pick(kOperators)};
    default:
      return {member_of(automaton_.classes()[random_.below(automaton_.classes().size())])};
  }
}

std::string Sampler::slip(std::string text) {
  const std::size_t at = random_.below(text.size() + 1);
  const std::size_t length = random_.one_in(2) ? 1 : 2 + random_.below(2);
  const std::string part = text.substr(at, length);
  switch (random_.below(11)) {
    case 0:
    case 1:
      return text.replace(at, 1, 1, random_.pick(neighbours_of(text[at])));
    case 2:
      return text.insert(at + (part.empty() ? 0 : 1), 1, random_.pick(neighbours_of(text[at])));
    case 3:
      return text.insert(at, stray_character());
    case 4:
      return text.replace(at, 1, stray_character());
    case 5:
      return text.erase(at, length);
    case 6:
      return text.insert(at, part);
    case 7:
      return text.erase(at, length).append(part);
    case 8:
      return text.replace(at, length, std::string(part.rbegin(), part.rend()));
    case 9:
      return random_.one_in(3) ? stray_character() + text : text + stray_character();
    default:
      const std::string other = sentence();
      return text.append(other, random_.below(other.size() + 1));
  }
}

}  // namespace pmn::conform
