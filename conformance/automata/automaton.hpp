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

/// The minimal deterministic automaton of a regular language of ASCII strings. States are numbered
/// breadth first, so two automata are equal exactly when their languages are.
class Automaton {
 public:
  using State = std::uint16_t;
  /// The one state from which nothing is accepted.
  static constexpr State kDead = 0;
  static constexpr State kStart = 1;
  static constexpr std::size_t kAlphabet = 128;

  struct Row {
    bool accepting = false;
    std::array<State, kAlphabet> next{};

    bool operator==(const Row&) const = default;
  };

  /// From a whole expression without names. At most 1,023 ranges and 1,024 states.
  static Expected<Automaton> from_steps(std::span<const Step> steps);

  /// The number of states, `kDead` among them.
  State size() const { return static_cast<State>(rows_.size()); }
  bool accepting(State state) const { return rows_[state].accepting; }
  State next(State state, char byte) const {
    const auto column = static_cast<unsigned char>(byte);
    return column < kAlphabet ? rows_[state].next[column] : kDead;
  }

  bool accepts(std::string_view text, State from = kStart) const;

  /// Nothing for a sentence; otherwise the length of the longest prefix that some sentence has.
  std::optional<std::size_t> error_offset(std::string_view text) const;

  /// ASCII, in groups of characters that every state treats alike.
  const std::vector<std::string>& classes() const { return classes_; }

  bool operator==(const Automaton&) const = default;

 private:
  explicit Automaton(std::vector<Row> rows);

  std::vector<Row> rows_;
  std::vector<std::string> classes_;
};

}  // namespace pmn::conform
