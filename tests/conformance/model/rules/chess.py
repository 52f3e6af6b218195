"""Chess, in which a marker only records a right, and a position may do without any."""

from .board import Square
from .game import Ply
from .western import Western


class Chess(Western):
    def may_step_two(self, source: Square) -> bool:
        return self.rank_for(self.board[source], source) == 2

    def may_be_passed(self, square: Square) -> bool:
        """With no marker to go by: whether it could just have stepped two."""
        pawn = self.board[square]
        if "-" + self.identity(pawn) in self.board.values():
            return pawn.startswith("-")
        file = [self.rank_for(pawn, at) for at in self.board if at[0] == square[0]]
        return 2 not in file

    def is_en_passant(self, ply: Ply) -> bool:
        return ply.victim not in (None, ply.target)

    def needs_en_passant(self, ply: Ply) -> bool:
        """Whether no other capture makes the same move."""
        return self.is_en_passant(ply)

    def has_right(self, corner: Square) -> bool:
        marked = [at for at, piece in self.board.items() if piece != self.identity(piece)]
        return corner in marked or not marked
