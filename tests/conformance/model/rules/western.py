"""What chess and Sanki share: the pieces of chess, castling, en passant and markers."""

from typing import ClassVar

from .board import (
    DIAGONAL, FORWARD, FORWARD_DIAGONAL, KING, KNIGHT, STRAIGHT,
    Board, Gait, Square, between, is_first, is_royal, offset, owned, without_state,
)
from .game import Game, Ply

# By the file that the royal goes to: the files that the rook leaves and takes.
CASTLINGS = {6: (7, 5), 2: (0, 3)}
ROYAL_FILE = 4


class Western(Game):
    GAITS = {
        "K^": Gait(leaps=KING),
        "Q": Gait(slides=KING),
        "R": Gait(slides=STRAIGHT),
        "B": Gait(slides=DIAGONAL),
        "N": Gait(leaps=KNIGHT),
        "P": Gait(leaps=FORWARD),
    }
    # For the pieces that do not capture as they move.
    CAPTURES: ClassVar[dict[str, Gait]] = {"P": Gait(leaps=FORWARD_DIAGONAL)}
    # By foot soldier.
    PROMOTIONS: ClassVar[dict[str, str]] = {"P": "QRBN"}

    def may_step_two(self, source: Square) -> bool:
        raise NotImplementedError

    def may_be_passed(self, square: Square) -> bool:
        """Whether the foot soldier there is open to en passant."""
        raise NotImplementedError

    def has_right(self, corner: Square) -> bool:
        raise NotImplementedError

    def identity(self, piece: str) -> str:
        return without_state(piece)

    def is_soldier(self, piece: str) -> bool:
        return self.kind(piece) in self.PROMOTIONS

    def reaches(self, board: Board, source: Square, target: Square, capturing: bool) -> bool:
        piece = board[source]
        kind = self.kind(piece)
        if capturing:
            return self.CAPTURES.get(kind, self.GAITS[kind]).reaches(board, source, target)
        if kind in self.PROMOTIONS and offset(piece, source, target) == (0, 2):
            return self.may_step_two(source) and not between(source, target) & board.keys()
        return self.GAITS[kind].reaches(board, source, target)

    def outcomes(self, source: Square, target: Square) -> list[str]:
        piece = self.board[source]
        if self.is_soldier(piece) and self.rank_for(piece, target) == 8:
            return list(owned(self.PROMOTIONS[self.kind(piece)], is_first(piece)))
        return [self.identity(piece)]

    def special(self, source: Square, target: Square) -> Ply | None:
        piece = self.board[source]
        if is_royal(piece) and self.can_castle(source, target):
            corner, beside = ((file, source[1]) for file in CASTLINGS[target[0]])
            return Ply(source, target, self.identity(piece), rook=(corner, beside))
        ply = self._en_passant(source, target)
        return ply if ply and self.may_be_passed(ply.victim) else None

    def can_castle(self, source: Square, target: Square) -> bool:
        royal = self.board[source]
        home = source[0] == ROYAL_FILE and self.rank_for(royal, source) == 1
        if not home or target[1] != source[1] or target[0] not in CASTLINGS:
            return False
        corner = CASTLINGS[target[0]][0], source[1]
        rook = owned("R", is_first(royal))
        return (
            self.identity(self.board.get(corner, "")) == rook
            and self.has_right(corner)
            and not between(source, corner) & self.board.keys()
            and not any(
                self.attacked(self.board, square, not is_first(royal))
                for square in (source, *between(source, target), target)
            )
        )

    def keep_markers(self, before: Game, ply: Ply) -> None:
        for square, piece in self.board.items():
            passed = self.is_soldier(piece) and piece.startswith("-")
            loses_right = self.kind(piece) == "R" and is_first(piece) == before.first
            if passed or (loses_right and is_royal(ply.lands_as)):
                self.board[square] = self.identity(piece)
        if self.is_soldier(ply.lands_as) and before.board.get(ply.source, "").startswith("+"):
            captures = (
                self._en_passant(source, passed)
                for passed in between(ply.source, ply.target)
                for source in self.pieces(self.first)
            )
            if any(map(self.is_safe, filter(None, captures))):
                self.board[ply.target] = "-" + ply.lands_as

    def _en_passant(self, source: Square, target: Square) -> Ply | None:
        """The capture, if the pieces stand as it needs them to."""
        piece = self.board[source]
        if not self.is_soldier(piece) or self.rank_for(piece, target) != 6:
            return None
        victim = target[0], target[1] - 1 if self.first else target[1] + 1
        other = self.board.get(victim, "")
        if not self.is_soldier(other) or is_first(other) == self.first:
            return None
        if not self.reaches(self.board, source, target, True):
            return None
        return Ply(source, target, piece, victim)
