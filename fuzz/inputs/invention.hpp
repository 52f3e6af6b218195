#pragma once

#include <string>

#include <pmn/position.hpp>

#include "fuzz/inputs/choices.hpp"

namespace pmn::fuzz {

/// A file of rules on a small board, with any of the mechanics. It is sound unless two atoms of a
/// piece are rivals.
std::string invent_rules(Choices& choices);

/// A start with some of its pieces gone or elsewhere, so that rare moves are near.
Position stirred(const Position& start, Choices& choices);

}  // namespace pmn::fuzz
