"""Rifle chess, in which a piece that captures stays where it is."""

from collections.abc import Iterator

from .board import Square
from .chess import Chess
from .game import Ply


class Rifle(Chess):
    def is_en_passant(self, ply: Ply) -> bool:
        if not ply.victim:
            return False
        behind = ply.victim[0], ply.victim[1] + (1 if self.first else -1)
        takers = (source for source in self.pieces(self.first) if self._en_passant(source, behind))
        return behind not in self.board and any(takers) and self.may_be_passed(ply.victim)

    def needs_en_passant(self, ply: Ply) -> bool:
        return self.is_en_passant(ply) and not self.attacked(self.board, ply.victim, self.first)

    def _movements(self, sources: list[Square], target: Square) -> Iterator[Ply]:
        """However many pieces could take the one on `target`, that is one move."""
        shot = Ply(victim=target)
        if target not in self.board:
            yield from (ply for ply in super()._movements(sources, target) if not ply.victim)
        elif self.attacked(self.board, target, self.first) or self.is_en_passant(shot):
            yield shot
