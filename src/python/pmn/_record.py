"""The record of one game, which can be edited."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, NoReturn, cast

from . import _core
from ._core import Position
from ._moves import Move, as_position
from ._rules import AnyRules, Rules, as_rules, system_of
from ._tree import Line, Ply, checked, lines_of, moves_of, plies_of, text_in

if TYPE_CHECKING:
    from ._game import Game


class Row(NamedTuple):
    """One ply of a main line. `piece` has moved, and the last three are of the position after it.

    `fen` is an SFEN in shogi. What a game has no words for is `None`.
    """

    move: Move
    san: str | None
    piece: str | None
    check: bool
    fen: str | None
    position: Position


# As `Row._make`, without a call of Python's for each ply.
_as_row = cast(Callable[[Iterable[object]], Row], partial(tuple.__new__, Row))


def _refuse(*_: object, **__: object) -> NoReturn:
    raise TypeError("this change would be lost: edit the record's plies, or a copy of this")


def _view_of(kind: type, changes: str) -> Any:
    """A list or a dict that cannot be changed, and whose copies are ordinary ones."""
    methods = dict.fromkeys(f"__setitem__ __delitem__ clear pop {changes}".split(), _refuse)
    return type(kind.__name__, (kind,), {**methods, "__reduce__": lambda it: (kind, (it.copy(),))})


_ListView = _view_of(list, "__iadd__ __imul__ append extend insert remove reverse sort")
_DictView = _view_of(dict, "__ior__ popitem setdefault update")


class Record:
    """One game as a tree: its `tags`, a `comment` before its first move, `plies` and a `result`.

    It begins at `start`, which is a FEEN, or at `fen`, which is a FEN or an SFEN, or else at the
    start of its `rules`. In a record that was read, `number` counts the file's games from one,
    faulty ones included, `line` is where the game begins, and `left_out` counts what the file had
    for it that it has no place for. Two records are equal whatever those three are.
    """

    __slots__ = ("rules", "start", "fen", "tags", "comment", "number", "line", "left_out",
                 "_result", "_result_tag", "_lines", "_plies", "_moves", "_known")

    def __init__(self, plies: Iterable[Ply | str] = (), *, rules: AnyRules | None = None,
                 start: Position | str | None = None, fen: str | None = None,
                 tags: Mapping[str, str] | None = None, comment: str = "",
                 result: str | None = None) -> None:
        self.rules = None if rules is None else as_rules(rules)
        self.start = None if start is None else as_position(start)
        self.fen, self.tags, self.comment = fen, dict(tags or {}), comment
        self._result: str | None = None
        self._result_tag: str | None = None  # What the tag said when the result was set.
        if result is not None:
            self.result = result
        self.number = self.line = 0
        self.left_out: dict[str, int] = {}
        self._lines: list[Line] = []
        self._plies: list[Ply] | None = [
            Ply(ply) if isinstance(ply, str) else ply for ply in plies]
        self._moves: list[Move] | None = None
        self._known: _Known | None = None

    @classmethod
    def from_game(cls, game: "Game", *, tags: Mapping[str, str] | None = None,
                  result: str | None = None) -> "Record":
        """What `game.save` would write, with these tags added, and with this result if given."""
        record = cls._of(game._game.to_record(game._native_origin()), game.rules)
        record.line = 0
        if result is not None and result != record.result:
            record.result = result
            record.tags.pop("Termination", None)
        record.tags.update(tags or {})
        return record

    @classmethod
    def _of(cls, game: _core.Record, given: Rules | None, number: int = 0,
            positions: bool = False, rows: bool = False) -> "Record":
        self = cls.__new__(cls)
        self.rules = as_rules(game.built_in_rules) if game.built_in_rules else given
        self.start, self.fen, self.tags = game.start, game.fen or None, game.tags
        self.comment = game.comment
        self._result, self._result_tag = game.result or None, self.tags.get("Result")
        self.number, self.line, self.left_out = number, game.line, game.left_out
        self._lines, self._plies, self._moves = game.lines, None, None
        each = game.positions if positions or rows else None
        table = None
        if rows and each is not None:
            table = list(map(_as_row, zip(self.moves, *game.rows, each)))
        self._known = _Known(self._play(), game.last, each, table)
        return self

    def _tree(self) -> list[Line]:
        return self._lines if self._plies is None else lines_of(self._plies)

    def _native(self) -> _core.Record:
        """A tag's value of several lines is a repeated tag, as it is when it is read."""
        tags = [(checked(name, str, "each key of tags"), line)
                for name, value in self.tags.items()
                for line in checked(value, str, f"tags[{name!r}]").split("\n")]
        start = None if self.start is None else as_position(self.start)
        return _core.Record(
            system_of(self.rules), start, text_in(self.fen, "fen"), tags,
            text_in(self.comment, "comment"), self._tree(), text_in(self.result, "result"),
            self.left_out)

    def _play(self) -> tuple[object, ...]:
        """All that its positions depend on."""
        moves = self._lines[0][0] if self._plies is None else " ".join(self.moves)
        return self.rules, self.start, self.fen, moves

    def _as_read(self) -> "_Known | None":
        return self._known if self._known and self._known.play == self._play() else None

    @property
    def result(self) -> str | None:
        """Such as `1-0`. A change to it is made to the tag `Result` too, and the reverse."""
        tag = self.tags.get("Result")
        if tag is None or tag == self._result_tag:
            return self._result
        return None if tag == "*" else tag

    @result.setter
    def result(self, result: str | None) -> None:
        if "Result" in self.tags:
            self.tags["Result"] = result or "*"
        self._result, self._result_tag = result, self.tags.get("Result")

    @property
    def plies(self) -> list[Ply]:
        """The main line."""
        if self._plies is None:
            self._plies, self._lines, self._moves = plies_of(self._lines), [], None
        return self._plies

    @plies.setter
    def plies(self, plies: list[Ply]) -> None:
        self._plies, self._lines, self._moves = checked(plies, list, "plies"), [], None

    @property
    def moves(self) -> list[Move]:
        """Those of the `plies`, in a list that cannot be changed."""
        moves: list[Move]
        if self._plies is not None:
            moves = _ListView(ply.move for ply in self._plies)
        else:
            moves = self._moves = self._moves or _ListView(moves_of(self._lines[0]))
        return moves

    @property
    def comments(self) -> dict[int, str]:
        """Those of the main line, in a dict that cannot be changed. Key `n` follows `n` moves."""
        said = [(-1, self.comment), *(note[:2] for note in self._tree()[0][1])]
        comments: dict[int, str] = _DictView((index + 1, text) for index, text in said if text)
        return comments

    @property
    def position(self) -> Position | None:
        """The last one, if it can be known. After a change, the moves are played again for it."""
        known = self._as_read()
        if known is None and self.rules is not None:
            return _core.Game(self._native()).position()
        return known.last if known else None

    @property
    def positions(self) -> list[Position] | None:
        """The one after each move, if `read` was asked for them and no move has changed."""
        known = self._as_read()
        return known.positions if known else None

    @property
    def rows(self) -> list[Row] | None:
        """Likewise, a `Row` for each move."""
        known = self._as_read()
        return known.rows if known else None

    def __getstate__(self) -> dict[str, object]:
        state = {name: getattr(self, name) for name in Record.__slots__}
        return {**state, "_lines": self._tree(), "_plies": None, "_moves": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "moves" in state:
            return self._migrate(**state)
        for name, value in state.items():
            setattr(self, name, value)

    def _migrate(self, moves: list[Move], comments: dict[int, str], position: Position | None,
                 positions: list[Position] | None, result: str | None, **rest: object) -> None:
        """For a pickle of version 1.1, which has a main line alone."""
        plies = [Ply(move, comments.get(count, "")) for count, move in enumerate(moves, 1)]
        self.__setstate__({**Record(plies, comment=comments.get(0, "")).__getstate__(), **rest})
        self._result, self._result_tag = result, self.tags.get("Result")
        self._known = _Known(self._play(), position, positions, None)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Record):
            return NotImplemented
        mine, theirs = ((it.rules, it.start, it.fen, it.tags, it.comment, it.result, it._tree())
                        for it in (self, other))
        return mine == theirs

    def __repr__(self) -> str:
        return (f"<Record of {self.rules}, {len(self.moves)} moves, result {self.result}, "
                f"tags {self.tags!r}>")


class _Known(NamedTuple):
    """What was found as a record was read, which holds for as long as its `play` is the same."""

    play: tuple[object, ...]
    last: Position | None
    positions: list[Position] | None
    rows: list[Row] | None
