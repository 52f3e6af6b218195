"""What the four Rule Systems share: which moves are legal, and how PMN spells them."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import ClassVar, NamedTuple

from .. import feen
from ..errors import Rejection, require
from ..moves import parse_pmn
from ..tokens import format_square, parse_square
from .board import Board, Gait, Square, is_first, is_royal


class Ply(NamedTuple):
    source: Square | None  # None for a drop.
    target: Square
    lands_as: str
    victim: Square | None = None
    rook: tuple[Square, Square] | None = None


@dataclass
class Game:
    """A position under some rules. Playing a move gives a new one."""

    files: int
    ranks: int
    board: Board
    hands: dict[bool, Counter[str]]  # By whether it is the first player's.
    styles: str

    GAITS: ClassVar[dict[str, Gait]]

    @classmethod
    def read(cls, text: str) -> "Game":
        position = feen.parse(text)
        files, ranks = position.shape
        board = {
            (place % files, ranks - 1 - place // files): piece
            for place, piece in position.board.items()
        }
        return cls(files, ranks, board, dict(zip((True, False), position.hands)), position.styles)

    def write(self) -> str:
        board = {
            (self.ranks - 1 - rank) * self.files + file: piece
            for (file, rank), piece in self.board.items()
        }
        hands = [self.hands[True], self.hands[False]]
        return feen.write(feen.Position([self.files, self.ranks], board, hands, self.styles))

    def moves(self) -> list[str]:
        return sorted(self._spellings(ply, ply.lands_as)[0] for ply in self.legal())

    def play(self, text: str) -> "Game":
        """Refuses a misspelled move as it does an illegal one, without saying what is wrong."""
        move = parse_pmn(text)
        require("destination" in move, "refused")
        target = tuple(parse_square(move["destination"]))
        for ply in self.legal(square for square in self.squares() if square == target):
            after = self.after(ply)
            if text in self._spellings(ply, after.board[ply.target]):
                return after
        raise Rejection("refused")

    # What a Rule System may define.

    def identity(self, piece: str) -> str:
        """The piece without what is only a marker."""
        return piece

    def reaches(self, board: Board, source: Square, target: Square, capturing: bool) -> bool:
        return self.GAITS[self.kind(board[source])].reaches(board, source, target)

    def outcomes(self, source: Square, target: Square) -> list[str]:
        return [self.board[source]]

    def captured_as(self, piece: str) -> str:
        return self.identity(piece)

    def special(self, source: Square, target: Square) -> Ply | None:
        return None

    def may_drop(self, piece: str, target: Square) -> bool:
        return False

    def keep_markers(self, before: "Game", ply: Ply) -> None:
        pass

    # What follows from that.

    @property
    def first(self) -> bool:
        return is_first(self.styles[0])

    def kind(self, piece: str) -> str:
        return self.identity(piece).upper()

    def squares(self) -> Iterator[Square]:
        return product(range(self.files), range(self.ranks))

    def pieces(self, first: bool) -> list[Square]:
        return [square for square, piece in self.board.items() if is_first(piece) == first]

    def rank_for(self, piece: str, square: Square) -> int:
        """Counted from 1 on the side of the piece's player."""
        return square[1] + 1 if is_first(piece) else self.ranks - square[1]

    def attacked(self, board: Board, target: Square, by_first: bool) -> bool:
        return any(
            is_first(piece) == by_first and self.reaches(board, source, target, True)
            for source, piece in board.items()
        )

    def in_check(self, board: Board, first: bool) -> bool:
        royals = [at for at, piece in board.items() if is_royal(piece) and is_first(piece) == first]
        return any(self.attacked(board, royal, not first) for royal in royals)

    def is_safe(self, ply: Ply) -> bool:
        return not self.in_check(self._board_after(ply), self.first)

    def may_drop_pawn(self, piece: str, target: Square) -> bool:
        """Neither on a file that has one of its player's, nor so as to mate."""
        if any(at[0] == target[0] and self.identity(p) == piece for at, p in self.board.items()):
            return False
        drop = Ply(None, target, piece)
        after = self.after(drop)
        if not after.in_check(after.board, after.first):
            return True
        # A drop that ignores a check must end the search, or the drops of both sides multiply.
        return self.is_safe(drop) and any(after.legal())

    def legal(self, targets: Iterable[Square] | None = None) -> Iterator[Ply]:
        own = self.pieces(self.first)
        for target in self.squares() if targets is None else targets:
            if target not in own and not (target in self.board and is_royal(self.board[target])):
                yield from filter(self.is_safe, self._movements(own, target))
            if target not in self.board:
                for piece in self.hands[self.first]:
                    if self.may_drop(piece, target) and self.is_safe(Ply(None, target, piece)):
                        yield Ply(None, target, piece)

    def after(self, ply: Ply) -> "Game":
        hand = self.hands[self.first].copy()
        if ply.victim:
            hand[self.captured_as(self.board[ply.victim])] += 1
        if not ply.source:
            hand[ply.lands_as] -= 1
        hands = {**self.hands, self.first: +hand}
        game = replace(self, board=self._board_after(ply), hands=hands, styles=self.styles[::-1])
        game.keep_markers(self, ply)
        return game

    def _movements(self, sources: list[Square], target: Square) -> Iterator[Ply]:
        victim = target if target in self.board else None
        for source in sources:
            if not victim and (ply := self.special(source, target)):
                yield ply
            elif self.reaches(self.board, source, target, bool(victim)):
                for piece in self.outcomes(source, target):
                    yield Ply(source, target, piece, victim)

    def _board_after(self, ply: Ply) -> Board:
        board = self.board.copy()
        for square in filter(None, (ply.source, ply.victim)):
            del board[square]
        board[ply.target] = ply.lands_as
        if ply.rook:
            board[ply.rook[1]] = board.pop(ply.rook[0])
        return board

    def _spellings(self, ply: Ply, marked: str) -> list[str]:
        """The canonical spelling, then those that are tolerated."""
        target = format_square(list(ply.target))
        if not ply.source:
            named = [f"{ply.lands_as}*{target}"]
            return named + ["*" + target] if len(self.hands[self.first]) == 1 else named
        operator = "+" if ply.victim == ply.target else "~" if ply.victim or ply.rook else "-"
        actor = self._suffixes("=", self.board[ply.source], ply.lands_as, marked)
        captured = [""]
        if ply.victim:
            held = self.captured_as(self.board[ply.victim])
            captured = self._suffixes("/", self.board[ply.victim], held, held)
        stem = format_square(list(ply.source)) + operator + target
        return [stem + "".join(suffixes) for suffixes in product(actor, captured)]

    def _suffixes(self, sign: str, before: str, after: str, marked: str) -> list[str]:
        if after != self.identity(before):
            return [sign + after]
        return [""] if marked == before else ["", sign + marked]
