"""Rifle chess, in which a piece that captures stays where it is."""

from collections.abc import Iterator

from .board import Square
from .chess import Chess
from .game import Ply


class Rifle(Chess):
    def is_en_passant(self, ply: Ply) -> bool:
        """Whether nothing else could make this capture."""
        return bool(ply.victim) and not self.attacked(self.board, ply.victim, self.first)

    def _movements(self, sources: list[Square], target: Square) -> Iterator[Ply]:
        """However many pieces could take the one on `target`, that is one move."""
        if target not in self.board:
            yield from (ply for ply in super()._movements(sources, target) if not ply.victim)
        elif self.attacked(self.board, target, self.first) or self._is_passed(sources, target):
            yield Ply(victim=target)

    def _is_passed(self, sources: list[Square], victim: Square) -> bool:
        behind = victim[0], victim[1] + (1 if self.first else -1)
        plies = super()._movements(sources, behind)
        return 0 <= behind[1] < self.ranks and any(ply.victim == victim for ply in plies)
