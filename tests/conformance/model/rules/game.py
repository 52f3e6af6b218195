"""What the Rule Systems share: which moves are legal, and how PMN spells them."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import ClassVar, NamedTuple

from .. import feen
from ..errors import Rejection
from ..moves import parse_pmn
from ..tokens import format_square, parse_square
from .board import Board, Gait, Square, is_first, is_royal


class Ply(NamedTuple):
    """With no source it is a drop, and with no target either it has no Actor."""

    source: Square | None = None
    target: Square | None = None
    lands_as: str = ""
    victim: Square | None = None
    rook: tuple[Square, Square] | None = None


@dataclass
class Game:
    """A position under some rules. Playing a move gives a new one."""

    shape: tuple[int, ...]
    board: Board
    hands: dict[bool, Counter[str]]  # By whether it is the first player's.
    styles: str

    GAITS: ClassVar[dict[str, Gait]]

    @classmethod
    def read(cls, text: str) -> "Game":
        position = feen.parse(text)
        shape = tuple(position.shape)
        squares = _as_written(shape)
        board = {squares[place]: piece for place, piece in position.board.items()}
        return cls(shape, board, dict(zip((True, False), position.hands)), position.styles)

    def write(self) -> str:
        places = enumerate(_as_written(self.shape))
        board = {place: self.board[square] for place, square in places if square in self.board}
        hands = [self.hands[True], self.hands[False]]
        return feen.write(feen.Position(list(self.shape), board, hands, self.styles))

    def moves(self) -> list[str]:
        return sorted(self._spellings(ply, ply.lands_as)[0] for ply in self.legal())

    def play(self, text: str) -> "Game":
        return self.after(self.find(text))

    def find(self, text: str) -> Ply:
        """Refuses a misspelled move as it does an illegal one, without saying what is wrong."""
        move = parse_pmn(text)
        named = [tuple(parse_square(move[end])) for end in ("destination", "square") if end in move]
        for ply in self.legal(square for square in named if square in self.squares()):
            marked = self.after(ply).board.get(ply.target, ply.lands_as)
            if text in self._spellings(ply, marked):
                return ply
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

    def may_drop_on_an_enemy(self) -> bool:
        return False

    def swept(self, board: Board, ply: Ply) -> set[Square]:
        """What implicit Actions capture, on the board that the direct effect leaves."""
        return set()

    def keep_markers(self, before: "Game", ply: Ply) -> None:
        pass

    # What follows from that.

    @property
    def first(self) -> bool:
        return is_first(self.styles[0])

    @property
    def ranks(self) -> int:
        return self.shape[1]

    def kind(self, piece: str) -> str:
        return self.identity(piece).upper()

    def squares(self) -> list[Square]:
        return list(product(*map(range, self.shape)))

    def reserve(self, first: bool) -> list[str]:
        """The pieces of a player's own side in their Hand."""
        return [piece for piece in self.hands[first] if is_first(piece) == first]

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

    def royals(self, board: Board, first: bool) -> list[Square]:
        return [at for at, piece in board.items() if is_royal(piece) and is_first(piece) == first]

    def in_check(self, board: Board, first: bool) -> bool:
        return any(self.attacked(board, royal, not first) for royal in self.royals(board, first))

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
                yield from filter(self.is_safe, self._drops(target))

    def after(self, ply: Ply) -> "Game":
        hand = self.hands[self.first].copy()
        if ply.victim:
            hand[self.captured_as(self.board[ply.victim])] += 1
        if ply.target and not ply.source:
            hand[ply.lands_as] -= 1
        landed = self._landed(ply)
        hand.update(self.captured_as(landed[square]) for square in self.swept(landed, ply))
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

    def _drops(self, target: Square) -> Iterator[Ply]:
        victim = target if target in self.board else None
        if not victim or self.may_drop_on_an_enemy():
            for piece in self.reserve(self.first):
                if self.may_drop(piece, target):
                    yield Ply(None, target, piece, victim)

    def _board_after(self, ply: Ply) -> Board:
        board = self._landed(ply)
        for square in self.swept(board, ply):
            del board[square]
        return board

    def _landed(self, ply: Ply) -> Board:
        board = self.board.copy()
        for square in filter(None, (ply.source, ply.victim)):
            del board[square]
        if ply.target:
            board[ply.target] = ply.lands_as
        if ply.rook:
            board[ply.rook[1]] = board.pop(ply.rook[0])
        return board

    def _spellings(self, ply: Ply, marked: str) -> list[str]:
        """The canonical spelling, then those that are tolerated."""
        actor = captured = [""]
        if ply.source:
            actor = self._suffixes("=", self.board[ply.source], ply.lands_as, marked)
        if ply.victim:
            held = self.captured_as(self.board[ply.victim])
            captured = self._suffixes("/", self.board[ply.victim], held, held)
        return ["".join(parts) for parts in product(self._stems(ply), actor, captured)]

    def _stems(self, ply: Ply) -> list[str]:
        if not ply.target:
            return ["+" + format_square(list(ply.victim)) if ply.victim else "..."]
        target = format_square(list(ply.target))
        if not ply.source:
            unnamed = ("." if ply.victim else "*") + target
            # The Hand is read after the capture, which adds a kind to it.
            is_clear = len(self.hands[self.first]) == 1 and not ply.victim
            return [ply.lands_as + unnamed] + [unnamed] * is_clear
        operator = "+" if ply.victim == ply.target else "~" if ply.victim or ply.rook else "-"
        in_place = [target] if ply.source == ply.target else []
        return in_place + [format_square(list(ply.source)) + operator + target]

    def _suffixes(self, sign: str, before: str, after: str, marked: str) -> list[str]:
        if after != self.identity(before):
            return [sign + after]
        return [""] if marked == before else ["", sign + marked]


def _as_written(shape: tuple[int, ...]) -> list[Square]:
    """The squares in the order of a FEEN, in which all but the files count down."""
    outer = (reversed(range(size)) for size in reversed(shape[1:]))
    return [square[::-1] for square in product(*outer, range(shape[0]))]
