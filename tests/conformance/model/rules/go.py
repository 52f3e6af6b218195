"""Go. A position cannot say that a ko is closed, and `ending` is sent only legal moves."""

from collections.abc import Iterable, Iterator

from .board import Board, Square, is_first
from .game import Game, Ply

PASS = Ply()


class Go(Game):
    def reaches(self, board: Board, source: Square, target: Square, capturing: bool) -> bool:
        return False

    def may_drop(self, piece: str, target: Square) -> bool:
        return True

    def swept(self, board: Board, ply: Ply) -> set[Square]:
        beside = self._neighbours(ply.target) & board.keys() if ply.target else ()
        enemies = [at for at in beside if is_first(board[at]) != self.first]
        return {stone for at in enemies for stone in self._dead_group(board, at)}

    def is_safe(self, ply: Ply) -> bool:
        return not self._dead_group(self._board_after(ply), ply.target)

    def legal(self, targets: Iterable[Square] | None = None) -> Iterator[Ply]:
        yield PASS
        yield from super().legal(targets)

    def _neighbours(self, square: Square) -> set[Square]:
        file, rank = square
        around = (file - 1, rank), (file + 1, rank), (file, rank - 1), (file, rank + 1)
        return {at for at in around if 0 <= at[0] < self.shape[0] and 0 <= at[1] < self.ranks}

    def _dead_group(self, board: Board, stone: Square) -> list[Square]:
        """The group of that stone if it has no liberty, and else nothing."""
        group = [stone]
        for member in group:
            for at in self._neighbours(member):
                if at not in board:
                    return []
                if board[at] == board[stone] and at not in group:
                    group.append(at)
        return group
