"""Sittuyin, whose pieces are dropped first, and whose pawns promote where they stand."""

from collections.abc import Iterable, Iterator

from .board import (
    DIAGONAL, FORWARD, FORWARD_DIAGONAL, KING, KNIGHT, STRAIGHT,
    Board, Gait, Square, offset, owned,
)
from .game import Game, Ply

# By file, the rank on which a pawn may promote: the far halves of the long diagonals.
PROMOTION_RANKS = [8, 7, 6, 5, 5, 6, 7, 8]


class Sittuyin(Game):
    GAITS = {
        "K^": Gait(leaps=KING),
        "F": Gait(leaps=DIAGONAL),
        "S": Gait(leaps=DIAGONAL | FORWARD),
        "N": Gait(leaps=KNIGHT),
        "R": Gait(slides=STRAIGHT),
        "P": Gait(leaps=FORWARD),
    }

    def reaches(self, board: Board, source: Square, target: Square, capturing: bool) -> bool:
        if capturing and self.kind(board[source]) == "P":
            return offset(board[source], source, target) in FORWARD_DIAGONAL
        return super().reaches(board, source, target, capturing)

    def may_drop(self, piece: str, target: Square) -> bool:
        return self.rank_for(piece, target) <= (1 if self.kind(piece) == "R" else 3)

    def legal(self, targets: Iterable[Square] | None = None) -> Iterator[Ply]:
        chosen = self.squares() if targets is None else list(targets)
        drops = (ply for square in self.squares() for ply in self._drops(square))
        if any(map(self.is_safe, drops)):
            yield from (ply for ply in super().legal(chosen) if not ply.source)
        else:
            yield from super().legal(chosen)
            yield from filter(self._is_peaceful, self._promotions(chosen))

    def _promotions(self, targets: list[Square]) -> Iterator[Ply]:
        pawn, general = owned("P", self.first), owned("F", self.first)
        pawns = [at for at, piece in self.board.items() if piece == pawn]
        for source in pawns if general not in self.board.values() else ():
            if len(pawns) == 1 or self.rank_for(pawn, source) == PROMOTION_RANKS[source[0]]:
                for target in targets:
                    steps = target not in self.board and offset(pawn, source, target) in DIAGONAL
                    if steps or target == source:
                        yield Ply(source, target, general)

    def _is_peaceful(self, ply: Ply) -> bool:
        """The new general attacks nothing, and neither king is left in check."""
        board = self._board_after(ply)
        enemies = self.pieces(not self.first)
        attacks = any(self.reaches(board, ply.target, at, True) for at in enemies)
        return not attacks and not self.in_check(board, not self.first) and self.is_safe(ply)
