#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <pmn/records.hpp>

#include "fuzz/inputs/choices.hpp"

namespace pmn::fuzz {

/// The legal moves of a Match. Its start is one that the rules can judge, or else their own.
records::Record legal_record(std::string_view script);

/// The moves of `play` that were accepted, legal or not, on any board and under any rules.
records::Record loose_record(std::string_view script);

/// Adds a result, tags, comments, glyphs, times and variations. The texts would end their tag or
/// comment early if they were written as they are.
void annotate(records::Record& record, Choices& choices);

struct Sample {
  char rules;  ///< Their letter in a script.
  std::string text;
};

/// A few short games as the library writes them, so that every format has seeds. Each built-in game
/// that the format holds has two: a plain one from its start, and an annotated one from elsewhere.
std::vector<Sample> samples(records::Format format);

}  // namespace pmn::fuzz
