"""Airdrop, an invented game in which a drop may capture."""

from .board import FORWARD, KING, SIDEWAYS, STRAIGHT, Gait, Square, owned
from .game import Game


class Airdrop(Game):
    GAITS = {
        "K^": Gait(leaps=KING),
        "S": Gait(leaps=FORWARD | SIDEWAYS),
        "R": Gait(slides=STRAIGHT),
    }

    def outcomes(self, source: Square, target: Square) -> list[str]:
        piece = self.board[source]
        promotes = self.kind(piece) == "S" and self.rank_for(piece, target) == self.ranks
        return [owned("R", self.first) if promotes else piece]

    def may_drop(self, piece: str, target: Square) -> bool:
        return self.rank_for(piece, target) <= 3

    def may_drop_on_an_enemy(self) -> bool:
        return True
