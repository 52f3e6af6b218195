#pragma once

#include <optional>
#include <string>

#include <pmn/game.hpp>

#include "fuzz/inputs/referee.hpp"
#include "fuzz/scribe/pen.hpp"

namespace pmn::scribe {

using fuzz::Attempt;
using fuzz::Point;
using fuzz::Referee;
using fuzz::Sport;

/// A legal move as a format has it. `last` is where the move before it ended.
std::string spell(records::Format format, const Referee& referee, const Attempt& attempt, Pen& pen,
                  std::optional<Point> last = {});

/// A FEN or, in shogi, an SFEN.
std::string engine_position(const Referee& referee, Game::Counters counters);

/// The square that can be landed on en passant, if there is one.
std::optional<Point> passed_square(const Referee& referee);

}  // namespace pmn::scribe
