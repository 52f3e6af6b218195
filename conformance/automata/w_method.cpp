#include "conformance/automata/w_method.hpp"

#include <algorithm>
#include <cstddef>
#include <deque>
#include <set>
#include <utility>

namespace pmn::conform {
namespace {

using State = Automaton::State;

/// Any member stands for its class. Varying the choice keeps a move's two squares apart, where
/// `a-a` would test a rule that is not the grammar's.
char member(const std::string& members, std::size_t turn) { return members[turn % members.size()]; }

/// A shortest input that reaches each state.
std::vector<std::string> state_cover(const Automaton& automaton) {
  std::vector<std::string> paths{""};
  std::vector<State> reached{Automaton::kStart};
  for (std::size_t i = 0; i < paths.size(); ++i) {
    for (const std::string& members : automaton.classes()) {
      const State next = automaton.next(reached[i], members.front());
      if (std::find(reached.begin(), reached.end(), next) != reached.end()) continue;
      reached.push_back(next);
      paths.push_back(paths[i] + member(members, paths[i].size()));
    }
  }
  return paths;
}

/// A shortest input that just one of two states accepts. In a minimal automaton there is one.
std::string difference(const Automaton& automaton, State left, State right) {
  using Pair = std::pair<State, State>;
  std::set<Pair> seen;
  for (std::deque<std::pair<Pair, std::string>> queue{{{left, right}, ""}};; queue.pop_front()) {
    const auto& [pair, path] = queue.front();
    if (automaton.accepting(pair.first) != automaton.accepting(pair.second)) return path;
    for (const std::string& members : automaton.classes()) {
      const char byte = member(members, 1);
      const Pair next{automaton.next(pair.first, byte), automaton.next(pair.second, byte)};
      if (seen.insert(next).second) queue.emplace_back(next, path + byte);
    }
  }
}

/// Chow's W: for any two states, a suffix that just one of them accepts.
std::vector<std::string> characterising_set(const Automaton& automaton) {
  std::vector<std::string> suffixes{""};
  for (State left = 0; left < automaton.size(); ++left) {
    for (State right = 0; right < left; ++right) {
      const auto separates = [&](const std::string& suffix) {
        return automaton.accepts(suffix, left) != automaton.accepts(suffix, right);
      };
      if (std::none_of(suffixes.begin(), suffixes.end(), separates)) {
        suffixes.push_back(difference(automaton, left, right));
      }
    }
  }
  return suffixes;
}

std::vector<std::string> steps(const Automaton& automaton) {
  std::vector<std::string> all{""};
  for (const std::string& members : automaton.classes()) {
    for (const char byte : members) all.emplace_back(1, byte);
    for (const std::string& others : automaton.classes()) {
      all.push_back({members.front(), others.back()});
    }
  }
  return all;
}

}  // namespace

std::vector<std::string> w_method(const Automaton& automaton) {
  const std::vector<std::string> middles = steps(automaton);
  const std::vector<std::string> suffixes = characterising_set(automaton);
  std::vector<std::string> suite;
  for (const std::string& path : state_cover(automaton)) {
    for (const std::string& middle : middles) {
      const std::string prefix = path + middle;
      for (const std::string& suffix : suffixes) suite.push_back(prefix + suffix);
    }
  }
  std::sort(suite.begin(), suite.end(), [](const std::string& left, const std::string& right) {
    return left.size() != right.size() ? left.size() < right.size() : left < right;
  });
  suite.erase(std::unique(suite.begin(), suite.end()), suite.end());
  return suite;
}

std::vector<std::string> transition_suite(const Automaton& automaton) {
  std::vector<std::string> completions(automaton.size());
  for (State state = Automaton::kStart; state < automaton.size(); ++state) {
    completions[state] = difference(automaton, state, Automaton::kDead);
  }
  std::vector<std::string> suite;
  for (const std::string& path : state_cover(automaton)) {
    State state = Automaton::kStart;
    for (const char byte : path) state = automaton.next(state, byte);
    std::set<std::string> suffixes{"", completions[state]};
    for (const std::string& members : automaton.classes()) {
      suffixes.insert(completions[automaton.next(state, members.front())]);
    }
    suite.push_back(path);
    for (std::size_t byte = 0; byte < Automaton::kAlphabet; ++byte) {
      const std::string prefix = path + static_cast<char>(byte);
      for (const std::string& suffix : suffixes) suite.push_back(prefix + suffix);
    }
  }
  return suite;
}

}  // namespace pmn::conform
