"""Single moves, and what they do to a position."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from . import _core
from ._core import Position
from ._rules import AnyRules, as_rules, system_of

# Games repeat few moves, and a program asks for several parts of each.
_parts = lru_cache(maxsize=16_384)(_core.parts)


class Action(NamedTuple):
    """One piece's Displacement, Mutation, or both. A square of `None` is the mover's Hand."""

    source: str | None
    destination: str | None
    piece: str | None = None
    becomes: str | None = None


class Move(str):
    """A move that is valid PMN. It is its own text, with its parts as attributes."""

    __slots__ = ()

    def __new__(cls, text: str) -> "Move":
        _core.validate(text)
        return super().__new__(cls, text)

    @classmethod
    def from_parts(cls, form: str, *, source: str | None = None, destination: str | None = None,
                   square: str | None = None, piece: str | None = None, actor: str | None = None,
                   captured: str | None = None) -> "Move":
        """The move that has these attributes."""
        return cls(_core.from_parts(form, [source, destination, square, piece, actor, captured]))

    @property
    def form(self) -> str:
        """The name of its production, such as `move-quiet`."""
        return _parts(self)[0]

    @property
    def source(self) -> str | None:
        """The square that a movement leaves."""
        return _parts(self)[1]

    @property
    def destination(self) -> str | None:
        """The square that a movement or a drop reaches."""
        return _parts(self)[2]

    @property
    def square(self) -> str | None:
        """The square of a static capture or of a mutation in place."""
        return _parts(self)[3]

    @property
    def piece(self) -> str | None:
        """The piece that is dropped, or the result of a mutation in place."""
        return _parts(self)[4]

    @property
    def actor(self) -> str | None:
        """What the moving piece becomes: the `=` suffix."""
        return _parts(self)[5]

    @property
    def captured(self) -> str | None:
        """What the captured piece becomes: the `/` suffix."""
        return _parts(self)[6]

    @property
    def actions(self) -> list[Action]:
        """Its direct effect, in order."""
        return [Action(*action) for action in _core.actions(self)]

    def __repr__(self) -> str:
        return f"Move({super().__repr__()})"


@lru_cache(maxsize=16_384)
def valid_move(text: str) -> Move:
    """For text from the library. Games repeat few moves, so they share them."""
    return str.__new__(Move, text)


def _from_fen(fen: str, rules: AnyRules = "chess") -> Position:
    return _core.Game(as_rules(rules)._system, None, fen).position()


# The class is the library's, which knows nothing of a rules file's path.
setattr(Position, "from_fen", staticmethod(_from_fen))


def as_position(position: Position | str) -> Position:
    return position if isinstance(position, Position) else Position(position)


def parse(text: str) -> Move:
    """Reads one move, with nothing before or after it."""
    return Move(text)


def apply(position: Position | str, move: str, rules: AnyRules | None = None) -> Position:
    """The position after a move. This judges its spelling, and `Game.play` its legality too."""
    return _core.apply(as_position(position), move, system_of(rules))


def encode(position: Position | str, actions: Iterable[Action],
           rules: AnyRules | None = None) -> Move:
    """The one canonical move for some Actions."""
    listed = [Action(*action) for action in actions]
    return valid_move(_core.encode(as_position(position), listed, system_of(rules)))
