"""Raumschach, which is chess in a cube."""

from .board import Board, Square, is_first, owned
from .game import Game

# Along how many dimensions at once each of these goes.
DIMENSIONS = {"R": {1}, "B": {2}, "U": {3}, "Q": {1, 2, 3}, "K^": {1, 2, 3}}


class Raumschach(Game):
    def reaches(self, board: Board, source: Square, target: Square, capturing: bool) -> bool:
        kind = self.kind(board[source])
        step = [to - at for at, to in zip(source, target)]
        if kind == "P":
            ahead = 1 if is_first(board[source]) else -1
            return abs(step[0]) == capturing and step[1:] in ([ahead, 0], [0, ahead])
        lengths = sorted(abs(part) for part in step if part)
        if kind == "N":
            return lengths == [1, 2]
        length = lengths[-1]
        if len(lengths) not in DIMENSIONS[kind] or lengths[0] != length:
            return False
        way = (
            tuple(at + part * n // length for at, part in zip(source, step))
            for n in range(1, length)
        )
        return length == 1 if kind == "K^" else board.keys().isdisjoint(way)

    def outcomes(self, source: Square, target: Square) -> list[str]:
        piece = self.board[source]
        if self.kind(piece) == "P" and target[1:] == ((4, 4) if self.first else (0, 0)):
            return list(owned("QRBNU", self.first))
        return [piece]
