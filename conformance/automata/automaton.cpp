#include "conformance/automata/automaton.hpp"

#include <algorithm>
#include <bitset>
#include <functional>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>

namespace pmn::conform {
namespace {

using Row = Automaton::Row;
using State = Automaton::State;

constexpr std::size_t kMaxPositions = 2048;
constexpr std::size_t kMaxStates = 2048;

/// Glushkov's construction numbers the ranges of an expression from 1. Position 0 is the start.
using Positions = std::bitset<kMaxPositions>;

struct Fragment {
  bool nullable = false;
  Positions first;
  Positions last;
};

struct Glushkov {
  std::vector<Positions> follow{Positions()};
  std::array<Positions, Automaton::kAlphabet> matching;
  Positions accepting;
};

void link(Glushkov& nfa, const Positions& from, const Positions& to) {
  for (std::size_t position = 0; position < nfa.follow.size(); ++position) {
    if (from[position]) nfa.follow[position] |= to;
  }
}

Fragment add_range(Glushkov& nfa, unsigned char first, unsigned char last) {
  const Positions position = Positions().set(nfa.follow.size());
  nfa.follow.emplace_back();
  for (std::size_t byte = first; byte <= last; ++byte) nfa.matching[byte] |= position;
  return {false, position, position};
}

Fragment add_sequence(Glushkov& nfa, const Fragment& left, const Fragment& right) {
  link(nfa, left.last, right.first);
  return {left.nullable && right.nullable, left.nullable ? left.first | right.first : left.first,
          right.nullable ? left.last | right.last : right.last};
}

Fragment add_choice(const Fragment& left, const Fragment& right) {
  return {left.nullable || right.nullable, left.first | right.first, left.last | right.last};
}

Expected<Glushkov> glushkov(std::span<const Step> steps) {
  Glushkov nfa;
  std::vector<Fragment> stack;
  for (const auto& [kind, text] : steps) {
    if (kind == Step::Kind::range) {
      if (nfa.follow.size() == kMaxPositions) return fail("the grammar is too large");
      stack.push_back(
          add_range(nfa, static_cast<unsigned char>(text[0]), static_cast<unsigned char>(text[1])));
    } else if (kind == Step::Kind::option || kind == Step::Kind::repetition) {
      if (kind == Step::Kind::repetition) link(nfa, stack.back().last, stack.back().first);
      stack.back().nullable = true;
    } else {
      const Fragment right = stack.back();
      stack.pop_back();
      Fragment& left = stack.back();
      left = kind == Step::Kind::choice ? add_choice(left, right) : add_sequence(nfa, left, right);
    }
  }
  const Positions start = Positions().set(0);
  nfa.accepting = add_sequence(nfa, {false, start, start}, stack.back()).last;
  return nfa;
}

/// The subset construction.
Expected<std::vector<Row>> determinise(const Glushkov& nfa) {
  std::vector<Positions> sets{Positions(), Positions().set(0)};
  std::unordered_map<Positions, State> states{{sets[0], Automaton::kDead},
                                              {sets[1], Automaton::kStart}};
  std::array<bool, Automaton::kAlphabet> as_the_last{};
  for (std::size_t byte = 1; byte < Automaton::kAlphabet; ++byte) {
    as_the_last[byte] = nfa.matching[byte] == nfa.matching[byte - 1];
  }
  std::vector<Row> rows;
  while (rows.size() < sets.size()) {
    if (sets.size() > kMaxStates) return fail("the automaton has too many states");
    const Positions here = sets[rows.size()];
    Positions ahead;
    for (std::size_t position = 0; position < nfa.follow.size(); ++position) {
      if (here[position]) ahead |= nfa.follow[position];
    }
    Row& row = rows.emplace_back();
    row.accepting = (here & nfa.accepting).any();
    for (std::size_t byte = 0; byte < Automaton::kAlphabet; ++byte) {
      if (as_the_last[byte]) {
        row.next[byte] = row.next[byte - 1];
        continue;
      }
      const auto [entry, added] =
          states.try_emplace(ahead & nfa.matching[byte], static_cast<State>(sets.size()));
      if (added) sets.push_back(entry->first);
      row.next[byte] = entry->second;
    }
  }
  return rows;
}

std::vector<std::string> classes_of(const std::vector<Row>& rows) {
  std::vector<std::string> classes;
  std::map<std::vector<State>, std::size_t> columns;
  for (std::size_t byte = 0; byte < Automaton::kAlphabet; ++byte) {
    std::vector<State> column(rows.size());
    std::transform(rows.begin(), rows.end(), column.begin(),
                   [&](const Row& row) { return row.next[byte]; });
    const auto is_dead = [](State state) { return state == Automaton::kDead; };
    if (byte > 0x7F && std::all_of(column.begin(), column.end(), is_dead)) continue;
    const auto [entry, added] = columns.try_emplace(std::move(column), classes.size());
    if (added) classes.emplace_back();
    classes[entry->second] += static_cast<char>(byte);
  }
  return classes;
}

using Bytes = std::bitset<Automaton::kAlphabet>;

/// For each live state, the states that lead to it, and on which bytes.
std::vector<std::map<State, Bytes>> sources_of(const std::vector<Row>& rows) {
  std::vector<std::map<State, Bytes>> sources(rows.size());
  for (std::size_t state = 0; state < rows.size(); ++state) {
    for (std::size_t byte = 0; byte < Automaton::kAlphabet; ++byte) {
      const State target = rows[state].next[byte];
      if (target != Automaton::kDead) sources[target][static_cast<State>(state)].set(byte);
    }
  }
  return sources;
}

/// For each state, its block of equivalent ones. As in Hopcroft's algorithm, a block is split by
/// how its states lead into another; taking the newest first keeps a long chain of states cheap.
std::vector<std::size_t> partition(const std::vector<Row>& rows) {
  const auto sources = sources_of(rows);
  std::vector<std::size_t> block(rows.size());
  std::vector<std::size_t> sizes{1, 0, 0};
  for (std::size_t state = Automaton::kStart; state < rows.size(); ++state) {
    block[state] = rows[state].accepting ? 2 : 1;
    ++sizes[block[state]];
  }
  for (std::set<std::size_t, std::greater<>> pending{1, 2}; !pending.empty();) {
    const std::size_t splitter = pending.extract(pending.begin()).value();
    std::map<State, Bytes> entering;
    for (std::size_t target = 0; target < rows.size(); ++target) {
      if (block[target] != splitter) continue;
      for (const auto& [source, bytes] : sources[target]) entering[source] |= bytes;
    }
    std::map<std::pair<std::size_t, std::string>, std::vector<State>> alike;
    for (const auto& [source, bytes] : entering) {
      alike[{block[source], bytes.to_string()}].push_back(source);
    }
    for (const auto& [key, states] : alike) {
      if (states.size() == sizes[key.first]) continue;
      for (const State state : states) block[state] = sizes.size();
      pending.insert({key.first, sizes.size()});
      sizes[key.first] -= states.size();
      sizes.push_back(states.size());
    }
  }
  return block;
}

/// Blocks are numbered by their first state, which keeps the order of states.
std::vector<Row> minimise(const std::vector<Row>& rows) {
  std::map<std::size_t, State> numbers;
  std::vector<State> block;
  for (const std::size_t name : partition(rows)) {
    block.push_back(numbers.try_emplace(name, static_cast<State>(numbers.size())).first->second);
  }

  std::vector<Row> minimal;
  for (std::size_t state = 0; state < rows.size(); ++state) {
    if (block[state] < minimal.size()) continue;
    for (State& target : minimal.emplace_back(rows[state]).next) target = block[target];
  }
  return minimal;
}

}  // namespace

Automaton::Automaton(std::vector<Row> rows) : rows_(std::move(rows)), classes_(classes_of(rows_)) {}

Expected<Automaton> Automaton::from_steps(std::span<const Step> steps) {
  const auto rows = glushkov(steps).and_then(determinise);
  if (!rows) return fail(rows.error());
  return Automaton(minimise(*rows));
}

bool Automaton::accepts(std::string_view text, State from) const {
  for (const char byte : text) from = next(from, byte);
  return accepting(from);
}

std::optional<std::size_t> Automaton::error_offset(std::string_view text) const {
  State state = kStart;
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    state = next(state, text[offset]);
    if (state == kDead) return offset;
  }
  if (accepting(state)) return std::nullopt;
  return text.size();
}

}  // namespace pmn::conform
