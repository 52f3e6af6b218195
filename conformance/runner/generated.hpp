#pragma once

#include <array>
#include <string>
#include <string_view>

#include "conformance/automata/automaton.hpp"
#include "conformance/runner/case.hpp"

namespace pmn::conform {

/// The notations that an automaton can judge.
constexpr std::array<std::string_view, 4> kRegularNotations{"pmn", "cell", "epin", "pan"};

/// The case that asks `op` for the verdict on `input`, given the automaton of `notation`. Its id,
/// `NOTATION/TOPIC/input-HEX`, is the same in every run.
Case generated_case(const Automaton& automaton, std::string_view notation, std::string_view topic,
                    std::string_view op, std::string_view input);

/// Whether `id` has the shape of a generated case's.
bool is_generated(std::string_view id);

/// A generated case as an entry for a corpus file.
std::string corpus_entry(const Automaton& automaton, const Case& test, std::string_view input);

}  // namespace pmn::conform
