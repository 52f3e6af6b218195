"""Atomic chess, in which a capture blows up its maker, and all but the pawns around it."""

from .board import Board, Square, between
from .chess import Chess
from .game import Ply


class Atomic(Chess):
    def swept(self, board: Board, ply: Ply) -> set[Square]:
        if not ply.victim:
            return set()
        around = {at for at in board if _touch(at, ply.target) and not self.is_soldier(board[at])}
        return around | {ply.target}

    def attacked(self, board: Board, target: Square, by_first: bool) -> bool:
        """Nobody may capture beside their own king."""
        is_safe = any(_touch(royal, target) for royal in self.royals(board, by_first))
        return not is_safe and super().attacked(board, target, by_first)

    def can_castle(self, source: Square, target: Square) -> bool:
        """A king that leaves the side of the other does not shield the square that it crosses."""
        rest = {at: piece for at, piece in self.board.items() if at != source}
        return super().can_castle(source, target) and not any(
            self.attacked(rest, crossed, not self.first) for crossed in between(source, target)
        )

    def is_safe(self, ply: Ply) -> bool:
        """Blowing up the other king alone wins at once, so it answers any check."""
        board = self._board_after(ply)
        if not self.royals(board, self.first):
            return False
        return not self.royals(board, not self.first) or super().is_safe(ply)


def _touch(one: Square, other: Square) -> bool:
    return all(abs(a - b) <= 1 for a, b in zip(one, other))
