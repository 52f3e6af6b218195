#pragma once

#include "src/records/formats/header.hpp"

namespace pmn::records {

/// What a Row says of a move that is about to be played.
Row begin_row(const GameState& before, const ResolvedMove& resolved);

/// Adds what it says of the position that the move has led to.
void finish_row(Row& row, Rules rules, const State& after);

}  // namespace pmn::records
