"""A game's plies and variations, as objects and in the flat form that the library takes.

That form is a list of lines: the main one, and then the variations of each line in turn. It costs
little to make, to keep and to pickle, so a record has no objects until they are asked for.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice
from typing import TypeAlias, TypeVar

from . import _core
from ._errors import Error
from ._moves import Move, valid_move

# A ply that has more than a move: its index, comment, annotations, time, two flags, and how many
# of the lines that are still to come are its variations.
Note: TypeAlias = tuple[int, str, tuple[int, ...], int | None, bool, bool, int]
# Its moves with a space between them, its notes, and the rest of a Variation.
Line: TypeAlias = tuple[str, list[Note], str, str, str, int]

_Kind = TypeVar("_Kind")


@dataclass(slots=True, init=False)
class Ply:
    """One move in PMN, with what a record says of it.

    `annotations` are numbered as in PGN: 1 is `!`, and 2 is `?`. Each of the `variations` replaces
    this move. Two illegal moves may be written: a `null_move`, and a `foul` that ends the game.
    """

    move: Move
    comment: str
    annotations: list[int]
    variations: "list[Variation]"
    elapsed_ms: int | None
    null_move: bool
    foul: bool

    def __init__(self, move: str, comment: str = "", annotations: Iterable[int] = (),
                 variations: "Iterable[Variation]" = (), elapsed_ms: int | None = None,
                 null_move: bool = False, foul: bool = False) -> None:
        self.move = move if isinstance(move, Move) else Move(move)
        self.comment, self.annotations, self.variations = comment, [*annotations], [*variations]
        self.elapsed_ms, self.null_move, self.foul = elapsed_ms, null_move, foul


@dataclass(slots=True)
class Variation:
    """A line of play, with a `comment` before its first move. Only KIF and KI2 say how it ends."""

    plies: list[Ply] = field(default_factory=list)
    comment: str = ""
    termination: str | None = None
    result: str | None = None
    ending_ms: int = 0


def moves_of(line: Line) -> Iterable[Move]:
    return map(valid_move, line[0].split())


def plies_of(lines: list[Line]) -> list[Ply]:
    made = [Variation(list(map(Ply, moves_of(line))), line[2], line[3] or None, line[4] or None,
                      line[5]) for line in lines]
    waiting = islice(made, 1, None)
    for line, variation in zip(lines, made):
        for index, comment, annotations, elapsed_ms, null_move, foul, count in line[1]:
            ply = variation.plies[index]
            ply.comment, ply.elapsed_ms = comment, elapsed_ms
            ply.null_move, ply.foul = null_move, foul
            ply.annotations += annotations
            ply.variations += islice(waiting, count)
    return made[0].plies


def checked(value: object, kind: type[_Kind], name: str) -> _Kind:
    if not isinstance(value, kind):
        raise TypeError(f"{name} must be {kind.__name__}, not {type(value).__name__}")
    return value


def text_in(value: object, name: str) -> str:
    return "" if value is None else checked(value, str, name)


def _count_in(value: object, name: str, bits: int = 64) -> int:
    number = checked(value, int, name)
    if not 0 <= number < 1 << bits:
        raise ValueError(f"{name} must be from 0 to {(1 << bits) - 1}, not {number}")
    return number


def _move_in(ply: object, name: str) -> Move:
    try:
        return Move(checked(checked(ply, Ply, name).move, str, f"{name}.move"))
    except Error as error:
        raise error.within(name) from None


def _note(ply: Ply, index: int, name: str) -> Note:
    return (index, text_in(ply.comment, f"{name}.comment"),
            tuple(_count_in(one, f"each of {name}.annotations", 8) for one in ply.annotations),
            None if ply.elapsed_ms is None else _count_in(ply.elapsed_ms, f"{name}.elapsed_ms"),
            bool(ply.null_move), bool(ply.foul), len(ply.variations))


def lines_of(plies: list[Ply]) -> list[Line]:
    """The message of a fault begins with its place."""
    lines: list[Line] = []
    waiting = [(Variation(plies), "", frozenset[int]())]
    for variation, place, above in waiting:
        if id(variation) in above or len(above) > _core.MAX_VARIATION_DEPTH:
            raise Error(f"variations may be nested at most {_core.MAX_VARIATION_DEPTH:,} deep, and "
                        "none may hold itself", "limit-exceeded")
        moves, notes, within = [], [], above | {id(variation)}
        for index, ply in enumerate(variation.plies):
            is_valid = type(ply) is Ply and type(ply.move) is Move
            moves.append(ply.move if is_valid else _move_in(ply, f"{place}plies[{index}]"))
            if (ply.comment or ply.annotations or ply.variations or ply.null_move or ply.foul
                    or ply.elapsed_ms is not None):
                notes.append(_note(ply, index, f"{place}plies[{index}]"))
                for number, other in enumerate(ply.variations):
                    name = f"{place}plies[{index}].variations[{number}]"
                    waiting.append((checked(other, Variation, name), f"{name}.", within))
        lines.append((" ".join(moves), notes, text_in(variation.comment, f"{place}comment"),
                      text_in(variation.termination, f"{place}termination"),
                      text_in(variation.result, f"{place}result"),
                      _count_in(variation.ending_ms, f"{place}ending_ms")))
    return lines
