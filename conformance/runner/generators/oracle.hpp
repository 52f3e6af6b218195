#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

#include "conformance/automata/automaton.hpp"
#include "conformance/runner/case.hpp"
#include "conformance/runner/generators/subject.hpp"

namespace pmn::conform {

/// The notations that an automaton can judge.
constexpr std::array<std::string_view, 4> kRegularNotations{"pmn", "cell", "epin", "pan"};

/// Says what to expect of a subject. Verdicts on text come from the grammars' automata, where
/// those suffice, and all else from the library. What rests on a reading of ours is `either`.
class Oracle {
 public:
  /// Nothing where implementations may differ, or where a careless one would be exhausted.
  std::optional<Case> case_for(const Subject& subject, bool with_traits);

  /// That case as an entry for a corpus file.
  std::string entry_for(const Subject& subject);

 private:
  const Automaton& automaton(std::string_view notation);
  bool describe(const Subject& subject, nlohmann::json& entry);

  std::map<std::string_view, Automaton> automata_;
};

/// How the ids of all subjects of this notation, topic and kind begin.
std::string id_prefix(const Subject& subject);

/// The text that an id spells, if it is one of those that begin as `like`'s do and end in bytes.
std::optional<std::string> input_in(std::string_view id, const Subject& like);

}  // namespace pmn::conform
