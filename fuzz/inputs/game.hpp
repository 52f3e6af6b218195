#pragma once

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <pmn/action.hpp>
#include <pmn/position.hpp>
#include <pmn/rules.hpp>

#include "fuzz/inputs/choices.hpp"
#include "fuzz/inputs/model.hpp"

namespace pmn::fuzz {

/// The first byte of a script: no rules, chess, shogi, xiangqi, Sanki or sweep.
constexpr std::string_view kRulesLetters = "-csxkw";

Rules rules_of(char letter);

/// Removes the first line from `text`.
std::string_view take_line(std::string_view& text);

/// The position that a line spells out, unless it is too large for the model.
std::optional<Position> written_start(std::string_view line);

/// A move of any form, mostly of squares and pieces that the position has.
Move any_move(const Model& model, Choices& choices);

struct Turn {
  Rules rules;
  Position position;
  Model model;       ///< The same position.
  std::string line;  ///< Of the script, which some notation may read.
  Move move;
  Actions actions;        ///< Loosely related to the move, and perhaps such as no move has.
  bool may_mark = false;  ///< The rules are a file's that keep markers.
};

/// The game that any bytes stand for. After the byte for the rules, the first line is the start
/// and each other line a turn. A line that is a FEEN or a move means itself; any other is Choices
/// that build one, most often a move that is accepted. A refused move leaves the position as it is.
std::vector<Turn> play(std::string_view script);

/// With a space between two.
std::string joined(const std::vector<Move>& moves);

std::ostream& operator<<(std::ostream& out, const Turn& turn);

}  // namespace pmn::fuzz
