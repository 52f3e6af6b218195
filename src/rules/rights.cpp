#include "src/rules/rights.hpp"

namespace pmn::detail::rights {
namespace {

Rights castling_shown(const Movement& movement, const TrialBoard& board, bool any_marked) noexcept {
  const BoardGame::Markers markers = movement.definition().markers;
  const bool marked = markers == BoardGame::Markers::status ||
                      (markers == BoardGame::Markers::rights && any_marked);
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

Rights en_passant_shown(const Movement& movement, const TrialBoard& board, Side waiting) noexcept {
  Rights marked = 0;
  Rights possible = kGuessed;
  for (Cell file = 0; file < movement.files() && movement.ranks() > 3; ++file) {
    const auto cell = [&](Cell rank) { return movement.cell(file, rank, waiting); };
    const Piece piece = board[cell(3)];
    if (!movement.kind(piece).steps_two || piece.side() != waiting) continue;
    if (piece.state() == State::diminished) marked |= en_passant(file);
    if (board.vacant(cell(1)) && board.vacant(cell(2))) possible |= en_passant(file);
  }
  const bool exact = marked != 0 || movement.definition().markers == BoardGame::Markers::status;
  return exact ? marked : possible;
}

}  // namespace

Rights of(const Movement& movement, const Position& position) noexcept {
  const TrialBoard board(movement, position);
  return castling_shown(movement, board, !Positions::occupancy(position).marked().empty()) |
         en_passant_shown(movement, board, opponent(position.turn()));
}

}  // namespace pmn::detail::rights
