"""Shogi, in which + is a promotion and no marker."""

from .board import DIAGONAL, FORWARD, GOLD, KING, STRAIGHT, Gait, Square, without_state
from .game import Game

# The last rank on which each of these has a move left.
LAST_RANKS = {"P": 8, "L": 8, "N": 7}
FIRST_RANK_OF_ZONE = 7


class Shogi(Game):
    GAITS = {
        "K^": Gait(leaps=KING),
        "R": Gait(slides=STRAIGHT),
        "B": Gait(slides=DIAGONAL),
        "G": Gait(leaps=GOLD),
        "S": Gait(leaps=FORWARD | DIAGONAL),
        "N": Gait(leaps={(1, 2)}),
        "L": Gait(slides=FORWARD),
        "P": Gait(leaps=FORWARD),
        "+R": Gait(leaps=DIAGONAL, slides=STRAIGHT),
        "+B": Gait(leaps=STRAIGHT, slides=DIAGONAL),
        **{"+" + letter: Gait(leaps=GOLD) for letter in "SNLP"},
    }

    def outcomes(self, source: Square, target: Square) -> list[str]:
        piece = self.board[source]
        outcomes = [piece] if self._lives(piece, target) else []
        farthest = max(self.rank_for(piece, source), self.rank_for(piece, target))
        if farthest >= FIRST_RANK_OF_ZONE and "+" + self.kind(piece) in self.GAITS:
            outcomes.append("+" + piece)
        return outcomes

    def captured_as(self, piece: str) -> str:
        return without_state(piece).swapcase()

    def may_drop(self, piece: str, target: Square) -> bool:
        if not self._lives(piece, target):
            return False
        return self.kind(piece) != "P" or self.may_drop_pawn(piece, target)

    def _lives(self, piece: str, square: Square) -> bool:
        return self.rank_for(piece, square) <= LAST_RANKS.get(self.kind(piece), self.ranks)
