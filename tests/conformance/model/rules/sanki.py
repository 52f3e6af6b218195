"""Sanki: chess (W), ogi (J) and xiongqi (C), in any pairing on one board."""

from .board import (
    DIAGONAL, FORWARD, GOLD, KNIGHT, SIDEWAYS, STRAIGHT,
    Board, Gait, Square, is_first, is_royal, offset,
)
from .game import Game, Ply
from .western import CASTLINGS, Western


class Sanki(Western):
    GAITS = {
        **Western.GAITS,
        "I": Gait(leaps=KNIGHT, slides=DIAGONAL),
        "E": Gait(leaps=KNIGHT, slides=STRAIGHT),
        "T": Gait(leaps=GOLD),
        "G^": Gait(leaps=STRAIGHT),
        "F": Gait(leaps=FORWARD),
        "S": Gait(leaps=FORWARD),
    }
    CAPTURES = {**Western.CAPTURES, "G^": Gait(slides=STRAIGHT)}
    PROMOTIONS = {**Western.PROMOTIONS, "F": "T", "S": "RNBE"}

    def reaches(self, board: Board, source: Square, target: Square, capturing: bool) -> bool:
        piece = board[source]
        if self.kind(piece) == "S" and offset(piece, source, target) in SIDEWAYS:
            return self.rank_for(piece, source) > 4
        return super().reaches(board, source, target, capturing)

    def may_step_two(self, source: Square) -> bool:
        return self.board[source].startswith("+")

    def may_be_passed(self, square: Square) -> bool:
        return self.board[square].startswith("-")

    def has_right(self, corner: Square) -> bool:
        return self.board[corner] != self.identity(self.board[corner])

    def captured_as(self, piece: str) -> str:
        capturer, loser = self.styles.upper()
        letter = "F" if self.kind(piece) == "T" else self.kind(piece)
        if capturer != "J":
            return letter.lower() if self.first else letter
        letter = letter if loser == "J" else "F"
        return letter if self.first else letter.lower()

    def may_drop(self, piece: str, target: Square) -> bool:
        if self.styles[0].upper() != "J":
            return False
        if self.kind(piece) != "F":
            return True
        return self.rank_for(piece, target) < 8 and self.may_drop_pawn(piece, target)

    def keep_markers(self, before: Game, ply: Ply) -> None:
        super().keep_markers(before, ply)
        for square, piece in self.board.items():
            if is_royal(piece):
                checked = self.attacked(self.board, square, not is_first(piece))
                self.board[square] = "-" * checked + self.identity(piece)
                self._mark_rooks(square)

    def _mark_rooks(self, royal: Square) -> None:
        for file, (corner_file, _) in CASTLINGS.items():
            corner = corner_file, royal[1]
            rook = self.board.get(corner, "")
            own = is_first(rook) == is_first(self.board[royal])
            if self.kind(rook) == "R" and own and self.has_right(corner):
                state = "+" if self.can_castle(royal, (file, royal[1])) else "-"
                self.board[corner] = state + self.identity(rook)
