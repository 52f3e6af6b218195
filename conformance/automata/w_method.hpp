#pragma once

#include <string>
#include <vector>

#include "conformance/automata/automaton.hpp"

namespace pmn::conform {

/// Chow's W-method, shortest inputs first. Each input is a path to a state, then nothing, any one
/// ASCII character, or two characters that stand for their classes, then a suffix that tells states
/// apart. An automaton of at most `automaton.size()` states that agrees on all of them accepts the
/// same ASCII strings.
std::vector<std::string> w_method(const Automaton& automaton);

/// A far smaller suite, with no such guarantee. It tries every byte in every state, and goes on in
/// each of the shortest ways by which that state or its successors lead to a sentence.
std::vector<std::string> transition_suite(const Automaton& automaton);

}  // namespace pmn::conform
