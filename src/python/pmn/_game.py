"""A game in progress, and the record of one that was read."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from . import _core
from ._core import Position
from ._errors import Error
from ._moves import Move, valid_move
from ._rules import AnyRules, Rules, as_rules


class Ending(NamedTuple):
    """How a game has ended on the board, such as `("checkmate", "first", "1-0")`."""

    kind: str
    winner: Literal["first", "second"] | None
    result: str


@dataclass(frozen=True)
class Record:
    """The main line of one game of a file.

    `number` counts the file's games from one, faulty ones included, and `line` is where the game
    begins. `comments[n]` follows the first `n` moves. `positions[n]` is the position after
    `moves[n]`, and `position` the last. `fen` is the FEN or SFEN of the start, if the file gave
    one. What is unknown, or was not asked for, is `None`.
    """

    number: int
    line: int
    tags: dict[str, str]
    rules: Rules | None
    start: Position | None
    fen: str | None
    moves: list[Move]
    comments: dict[int, str]
    result: str | None
    position: Position | None
    positions: list[Position] | None = field(repr=False)


class Game:
    """A game in which only legal moves are played. `position` is a FEEN, a FEN or an SFEN."""

    def __init__(self, rules: AnyRules, position: Position | str | None = None) -> None:
        if isinstance(position, str):
            self.__setstate__((as_rules(rules), None, position, []))
        else:
            self.__setstate__((as_rules(rules), position, None, []))

    @classmethod
    def from_record(cls, record: Record) -> "Game":
        """The game after a record's last move, with all of its moves to undo."""
        if record.rules is None:
            raise Error("this record was read without rules", "rules-needed")
        game = cls.__new__(cls)
        game.__setstate__((record.rules, record.start, record.fen, record.moves))
        return game

    def __getstate__(self) -> tuple[Rules, Position | None, str | None, list[Move]]:
        return self._rules, self._start, self._text, self.moves

    def __setstate__(self, state: tuple[Rules, Position | None, str | None, list[Move]]) -> None:
        self._rules, self._start, self._text, moves = state
        self._game = _core.Game(self._rules._system, self._start, self._text)
        self._moves: list[Move] = []
        for move in moves:
            self.play(move, "pmn")

    def play(self, move: str, notation: str | None = None) -> Move:
        """Plays a move in `pmn`, `san`, `uci` or `usi`, and returns its canonical PMN.

        Without a `notation`, the move's text tells which. A refusal changes nothing.
        """
        played = valid_move(self._game.play(move, notation))
        self._moves.append(played)
        return played

    def undo(self) -> Move:
        """Takes back the last move, and returns it."""
        self._game.undo()
        return self._moves.pop()

    def legal_moves(self) -> list[Move]:
        """Each in its canonical spelling, sorted."""
        return list(map(valid_move, self._game.legal_moves()))

    def write_move(self, move: str, notation: str) -> str:
        """A move that is legal now, in `pmn`, `san`, `uci` or `usi`."""
        return self._game.write_move(move, notation)

    def write_position(self, notation: str) -> str:
        """The present position as a `feen`, a `fen` or an `sfen`."""
        return self._game.write_position(notation)

    def save(self, format: str = "pmn") -> str:
        """The whole game as the text of a file."""
        return self._game.save(format)

    @property
    def rules(self) -> Rules:
        return self._rules

    @property
    def start(self) -> Position:
        return self._game.start()

    @property
    def position(self) -> Position:
        return self._game.position()

    @property
    def moves(self) -> list[Move]:
        """The moves so far, in a list of their own."""
        return self._moves.copy()

    @property
    def in_check(self) -> bool:
        return self._game.in_check()

    @property
    def ending(self) -> Ending | None:
        """This only reports: after a draw, `play` still accepts every legal move."""
        ending = self._game.ending()
        return None if ending is None else Ending(*ending)

    @property
    def repetitions(self) -> int:
        """How often the present position has stood, this time included."""
        return self._game.repetitions()

    @property
    def since_reset(self) -> int:
        """The plies since the move limit was reset: FEN's halfmove clock."""
        return self._game.since_reset()

    def __repr__(self) -> str:
        return f"<Game of {self._rules} at {str(self.position)!r}>"
