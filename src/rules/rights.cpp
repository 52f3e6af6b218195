#include "src/rules/rights.hpp"

namespace pmn::detail::rights {
namespace {

/// With `marked`, only a rook with a marker has the right.
Rights castling_shown(const Movement& movement, const TrialBoard& board, bool marked) noexcept {
  Rights shown = 0;
  for (const Side side : {Side::first, Side::second}) {
    for (const Cell file : kRookFiles) {
      if (!board.is_set_to_castle(side, file)) continue;
      if (!marked || board[movement.cell(file, 0, side)].state() != State::normal) {
        shown |= castling(side, file);
      }
    }
  }
  return shown;
}

/// Without `exact`, where no piece is marked, any that could just have stepped two may be taken.
Rights en_passant_shown(const Movement& movement, const TrialBoard& board, Side waiting,
                        bool exact) noexcept {
  Rights marked = 0;
  Rights possible = kGuessed;
  for (Cell file = 0; file < movement.files() && movement.ranks() > 3; ++file) {
    const auto cell = [&](Cell rank) { return movement.cell(file, rank, waiting); };
    const Piece piece = board[cell(3)];
    if (!movement.kind(piece).steps_two || piece.side() != waiting) continue;
    if (piece.state() == State::diminished) marked |= en_passant(file);
    if (board.vacant(cell(1)) && board.vacant(cell(2))) possible |= en_passant(file);
  }
  return exact || marked != 0 ? marked : possible;
}

}  // namespace

Rights of(const Movement& movement, const Position& position) noexcept {
  const TrialBoard board(movement, position);
  const BoardGame::Markers markers = movement.definition().markers;
  const bool status = markers == BoardGame::Markers::status;
  const bool any_marked = !Positions::occupancy(position).marked().empty();
  return castling_shown(movement, board,
                        status || (markers == BoardGame::Markers::rights && any_marked)) |
         en_passant_shown(movement, board, opponent(position.turn()), status);
}

Rights suggested(const Movement& movement, const Position& unmarked) noexcept {
  const TrialBoard board(movement, unmarked);
  return castling_shown(movement, board, false) |
         en_passant_shown(movement, board, opponent(unmarked.turn()), false);
}

}  // namespace pmn::detail::rights
