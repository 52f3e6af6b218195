from collections.abc import Callable, Sequence
from typing import Literal, TypeAlias, final

_Side: TypeAlias = Literal["first", "second"]
_Text: TypeAlias = str | None
_Read: TypeAlias = Callable[[int], bytes]
_Report: TypeAlias = Callable[[Diagnostic], None]

VERSION: str
FORMATS: tuple[str, ...]
RULES: tuple[str, ...]
MAX_RULES_BYTES: int

@final
class Position:
    """A board, two Hands and the turn. Its `str` is its FEEN."""
    def __init__(self, feen: str) -> None: ...
    def __hash__(self) -> int: ...
    @property
    def shape(self) -> tuple[int, ...]:
        """The size of each dimension: `(9, 10)` for xiangqi."""
    @property
    def board(self) -> dict[str, str]:
        """The piece on each occupied square."""
    @property
    def hands(self) -> dict[_Side, dict[str, int]]:
        """How many of each piece a player holds."""
    @property
    def turn(self) -> _Side: ...

class System:
    @staticmethod
    def built_in(name: str, /) -> System: ...
    @staticmethod
    def parse(toml: bytes, /) -> System: ...
    name: str
    start: Position

def validate(text: str, /) -> None: ...
def parts(text: str, /) -> tuple[str, _Text, _Text, _Text, _Text, _Text, _Text]: ...
def from_parts(form: str, parts: Sequence[_Text], /) -> str: ...
def actions(text: str, /) -> list[tuple[_Text, _Text, _Text, _Text]]: ...
def apply(position: Position, move: str, system: System | None, /) -> Position: ...
def encode(position: Position, actions: Sequence[Sequence[_Text]], system: System | None, /) -> str: ...

class Game:
    def __init__(self, system: System, start: Position | None, text: _Text, /) -> None: ...
    def play(self, move: str, notation: _Text, /) -> str: ...
    def undo(self) -> None: ...
    def legal_moves(self) -> list[str]: ...
    def position(self) -> Position: ...
    def start(self) -> Position: ...
    def in_check(self) -> bool: ...
    def ending(self) -> tuple[str, _Side | None, str] | None: ...
    def repetitions(self) -> int: ...
    def since_reset(self) -> int: ...
    def write_move(self, move: str, notation: str, /) -> str: ...
    def write_position(self, notation: str, /) -> str: ...
    def save(self, format: str, /) -> str: ...

class Record:
    sound: bool
    line: int
    built_in_rules: _Text
    tags: dict[str, str]
    start: Position | None
    fen: str
    moves: str
    comments: dict[int, str]
    result: str
    last: Position | None
    positions: list[Position]

class Diagnostic:
    severity: Literal["error", "warning", "note"]
    code: str
    message: str
    fix: str
    fault: tuple[int, int, int]
    word: tuple[int, int, int]
    option: str
    option_value: str
    def render(self, name: str, message: str, /) -> str: ...

class Options:
    def __init__(self, name: str, format: _Text, system: System | None, start: Position | None,
                 legality: bool, encoding: _Text, bare: bool, /) -> None: ...

class Tally:
    games: int
    moves: int
    errors: int
    warnings: int
    syntax_only: int

class Reader:
    """It only borrows `read` and `report`."""
    def __init__(self, options: Options, positions: bool, read: _Read, report: _Report, /) -> None: ...
    def next(self) -> Record | None: ...

def check(options: Options, read: _Read, report: _Report, /) -> Tally: ...
def convert(options: Options, to: str, keep: bool, read: _Read, report: _Report,
            write: Callable[[bytes], None], /) -> tuple[Tally, str]: ...
