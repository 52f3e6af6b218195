#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/automata/ebnf.hpp"
#include "conformance/automata/expected.hpp"

namespace pmn::conform {

/// The minimal deterministic automaton of a regular language of byte strings. States are numbered
/// breadth first, so two automata are equal exactly when their languages are.
class Automaton {
 public:
  using State = std::uint16_t;
  /// The one state from which nothing is accepted.
  static constexpr State kDead = 0;
  static constexpr State kStart = 1;
  static constexpr std::size_t kAlphabet = 256;

  struct Row {
    bool accepting = false;
    std::array<State, kAlphabet> next{};

    bool operator==(const Row&) const = default;
  };

  /// From a whole expression without names. At most 2,047 ranges and 2,048 states.
  static Expected<Automaton> from_steps(std::span<const Step> steps);

  /// The number of states, `kDead` among them.
  State size() const { return static_cast<State>(rows_.size()); }
  bool accepting(State state) const { return rows_[state].accepting; }
  State next(State state, char byte) const {
    return rows_[state].next[static_cast<unsigned char>(byte)];
  }

  bool accepts(std::string_view text, State from = kStart) const;

  /// Nothing for a sentence; otherwise the length of the longest prefix that some sentence has.
  std::optional<std::size_t> error_offset(std::string_view text) const;

  /// ASCII and any other bytes that the language uses, in groups that every state treats alike.
  const std::vector<std::string>& classes() const { return classes_; }

  bool operator==(const Automaton&) const = default;

 private:
  explicit Automaton(std::vector<Row> rows);

  std::vector<Row> rows_;
  std::vector<std::string> classes_;
};

}  // namespace pmn::conform
