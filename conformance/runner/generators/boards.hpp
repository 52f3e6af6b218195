#pragma once

#include "conformance/automata/random.hpp"
#include "conformance/runner/board.hpp"

namespace pmn::conform {

Piece random_piece(Random& random);

/// `piece` with one attribute chosen anew.
Piece relative_of(Piece piece, Random& random);

/// A valid position of one to four dimensions.
Board random_board(Random& random);

}  // namespace pmn::conform
