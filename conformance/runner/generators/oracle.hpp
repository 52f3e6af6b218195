#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "conformance/automata/automaton.hpp"
#include "conformance/runner/ops.hpp"

namespace pmn::conform {

/// The notations that an automaton can judge.
constexpr std::array<std::string_view, 6> kRegularNotations{"pmn", "cell", "epin",
                                                            "pan", "pin",  "sin"};

/// The automaton of grammar/NOTATION.ebnf, which is compiled once.
const Automaton& grammar_of(std::string_view notation);

/// The case that says what to expect of a subject. Verdicts on text come from the grammars'
/// automata, where those suffice, and all else from the library. What rests on a reading of ours
/// is `either`. Nothing where implementations may differ, or a careless one would be exhausted.
std::optional<Case> case_for(const Subject& subject, bool with_traits);

/// That case as an entry for a corpus file.
std::string entry_for(const Subject& subject);

/// How the ids of all subjects of this notation, topic and kind begin.
std::string id_prefix(const Subject& subject);

/// The text that an id spells, if it is one of those that begin as `like`'s do and end in bytes.
std::optional<std::string> input_in(std::string_view id, const Subject& like);

/// Asks the library `op` about `entry`, and puts its value under `key`, or else its `code`.
bool ask_library(std::string_view notation, std::string_view op, nlohmann::json& entry,
                 std::string_view key);

/// Whether a tuple move is one of the two on which its specification contradicts itself.
bool is_doubtful_tuple(std::string_view text);

}  // namespace pmn::conform
