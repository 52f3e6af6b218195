"""Xiangqi."""

from .board import (
    DIAGONAL, FORWARD, KNIGHT, SIDEWAYS, STRAIGHT,
    Board, Gait, Square, between, direction, is_royal, offset,
)
from .game import Game

LAST_RANK_BEFORE_RIVER = 5


class Xiangqi(Game):
    def reaches(self, board: Board, source: Square, target: Square, capturing: bool) -> bool:
        piece = board[source]
        step = offset(piece, source, target)
        rank = self.rank_for(piece, target)
        in_palace = 3 <= target[0] <= 5 and rank <= 3
        match self.kind(piece):
            case "R":
                return Gait(slides=STRAIGHT).reaches(board, source, target)
            case "C":
                screens = between(source, target) & board.keys()
                return direction(step) in STRAIGHT and len(screens) == capturing
            case "H":
                leg = tuple(at + int((to - at) / 2) for at, to in zip(source, target))
                return step in KNIGHT and leg not in board
            case "E":
                eye = between(source, target) & board.keys()
                return step in {(2, 2), (2, -2)} and not eye and rank <= LAST_RANK_BEFORE_RIVER
            case "A":
                return step in DIAGONAL and in_palace
            case "P":
                return step in FORWARD or (step in SIDEWAYS and rank > LAST_RANK_BEFORE_RIVER)
        # Generals may not face each other, as if each could take the other along the file.
        if is_royal(board.get(target, "")):
            return Gait(slides=FORWARD).reaches(board, source, target)
        return step in STRAIGHT and in_palace
