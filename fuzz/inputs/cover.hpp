#pragma once

#include <set>
#include <string>

#include "conformance/automata/automaton.hpp"

namespace pmn::fuzz {

/// Texts that hold every range of bytes in a grammar to its ends. For each state and each range
/// that leads on from it, they are a shortest sentence with the range's first byte there and one
/// with its last, and the same with the bytes just outside it. Each also stops short at that state.
std::set<std::string> cover(const conform::Automaton& automaton);

}  // namespace pmn::fuzz
