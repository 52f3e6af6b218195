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

}  // namespace pmn::conform
