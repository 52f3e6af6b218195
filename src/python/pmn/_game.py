"""A game in progress."""

from typing import Literal, NamedTuple, TypeAlias

from . import _core
from ._core import Position
from ._errors import Error
from ._moves import Move, as_position, valid_move
from ._record import Record
from ._rules import AnyRules, Rules, as_rules
from ._writing import Text, as_text


class Ending(NamedTuple):
    """How a game has ended on the board, such as `("checkmate", "first", "1-0")`."""

    kind: str
    winner: Literal["first", "second"] | None
    result: str


_State: TypeAlias = tuple[Rules, Position | None, str | None, list[Move], Record | None]


class Game:
    """A game in which only legal moves are played. `position` is a FEEN, a FEN or an SFEN."""

    def __init__(self, rules: AnyRules, position: Position | str | None = None) -> None:
        if isinstance(position, str):
            self.__setstate__((as_rules(rules), None, position, [], None))
        else:
            self.__setstate__((as_rules(rules), position, None, [], None))

    @classmethod
    def from_record(cls, record: Record) -> "Game":
        """The game after a record's last move, with all of its moves to undo.

        It refers to the record. `save` keeps its tags, and the rest for as long as its moves stand.
        """
        if record.rules is None:
            raise Error("this record has no rules", "rules-needed")
        start = None if record.start is None else as_position(record.start)
        game = cls.__new__(cls)
        game.__setstate__((as_rules(record.rules), start, record.fen, record.moves, record))
        return game

    def __getstate__(self) -> _State:
        return self._rules, self._start, self._text, self.moves, self._origin

    def __setstate__(self, state: _State) -> None:
        self._rules, self._start, self._text, moves = state[:4]
        self._origin = state[4] if state[4:] else None  # A stored game may have only the four.
        self._game = _core.Game(self._rules._system, self._start, self._text)
        self._moves: list[Move] = []
        for move in moves:
            self.play(move, "pmn")

    def _native_origin(self) -> _core.Record:
        return (self._origin or Record())._native()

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

    def save(self, format: str = "pmn") -> Text:
        """The whole game as the text of a file."""
        return as_text(*self._game.save(self._native_origin(), format))

    def piece_at(self, square: str) -> str | None:
        """The piece on a square of the present position."""
        return self._game.piece_at(square)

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
    def turn(self) -> Literal["first", "second"]:
        return self._game.turn()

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

    def _repr_svg_(self) -> str | None:
        return self._game.picture()

    def __repr__(self) -> str:
        return f"<Game of {self._rules} at {str(self.position)!r}>"
