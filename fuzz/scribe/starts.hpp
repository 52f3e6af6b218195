#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "fuzz/scribe/japanese.hpp"

namespace pmn::scribe {

struct Start {
  std::string line{};              ///< As the first of a Match's script.
  std::optional<Point> crowded{};  ///< A square that several pieces of one kind can go to.
};

/// That of `line`, the usual one, a handicap or a crowd. The Referee is sure of it, and it has no
/// right that a FEN alone could say.
Start any_start(Sport sport, std::string_view line, Choices& choices);

/// Null unless it is the start of an even game of shogi, or of a handicap.
const Handicap* handicap_of(const Position& position);

}  // namespace pmn::scribe
