"""Files of games, which are streamed."""

import io
import logging
import os
import re
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass, field
from typing import IO, Any, Protocol, TypeAlias

from . import _core
from ._core import Position
from ._errors import Diagnostic, FileError, Span
from ._moves import as_position
from ._record import Record
from ._rules import AnyRules, Rules, as_rules, system_of
from ._writing import Output

# Python's words for the argument that would mend a fault, given the library's value for it.
_ADVICE = {
    "format": "; to read it, give format={!r}",
    "rules": ": give rules=",
    "start": ": give position= or rules=",
    "target": "; give to={!r} instead",
    "source": "; open it with gzip, bz2, lzma or the like, and give the open file",
    "encoding": ": name its encoding with encoding=",
    "legality": "; to follow the game all the same, give legality=False",
}


class Readable(Protocol):
    def read(self, size: int, /) -> bytes | str: ...


Source: TypeAlias = str | os.PathLike[str] | bytes | bytearray | memoryview | Readable
Reporter: TypeAlias = Callable[[Diagnostic], object]
_Callbacks: TypeAlias = tuple[Callable[[int], bytes], Callable[[_core.Diagnostic], None]]


@dataclass(frozen=True)
class _Counts:
    games: int
    moves: int
    errors: int
    warnings: int

    @property
    def ok(self) -> bool:
        """Whether there was no error. This is also the object's truth."""
        return self.errors == 0

    def __bool__(self) -> bool:
        return self.ok


@dataclass(frozen=True)
class Report(_Counts):
    """What `check` found. `syntax_only` counts the games that had no position to be played in."""

    diagnostics: list[Diagnostic]
    syntax_only: int = 0


@dataclass(frozen=True)
class Conversion(_Counts):
    """What `convert` wrote, which is also its `str`, and in words what it left out."""

    text: str = field(repr=False)
    left_out: str

    def __str__(self) -> str:
        return self.text


def _raise_or_log(diagnostic: Diagnostic) -> None:
    if diagnostic.severity == "error":
        raise FileError(diagnostic)
    level = logging.WARNING if diagnostic.severity == "warning" else logging.INFO
    logging.getLogger("pmn").log(level, "%s", diagnostic)


class _File:
    """A source, and the options with which the library is to read it."""

    def __init__(self, source: Source, format: str | None, rules: AnyRules | None,
                 position: Position | str | None, legality: bool, encoding: str | None,
                 bare: bool = False) -> None:
        self._source: str | os.PathLike[str] | Readable
        if isinstance(source, (bytes, bytearray, memoryview)):
            self._source = io.BytesIO(source)
        elif isinstance(source, (str, os.PathLike)) or hasattr(source, "read"):
            self._source = source
        else:
            raise TypeError(f"expected a path, bytes or a file, not {type(source).__name__}")
        is_path = isinstance(source, (str, os.PathLike))
        name = source if is_path else getattr(source, "name", None)
        self._name = os.fsdecode(name) if isinstance(name, (str, os.PathLike)) else "<input>"
        # What `gzip.open("games.pgn.gz")` gives is a PGN.
        inner = self._name if is_path else re.sub(r"\.(gz|bz2|xz|zst)$", "", self._name)
        start = None if position is None else as_position(position)
        # A file that gives text has been decoded already.
        if encoding and not isinstance(self._source, (str, os.PathLike)):
            encoding = "utf-8" if isinstance(self._source.read(0), str) else encoding
        self.options = _core.Options(
            inner, format, system_of(rules), start, legality, encoding, bare)

    def _open(self) -> AbstractContextManager[Readable]:
        if isinstance(self._source, (str, os.PathLike)):
            return open(self._source, "rb", buffering=0)
        return nullcontext(self._source)

    def _diagnostic(self, found: _core.Diagnostic) -> Diagnostic:
        message = found.message + _ADVICE.get(found.option, "").format(found.option_value)
        return Diagnostic(found.severity, found.code, message, found.fix or None, *found.fault,
                          Span(*found.word), found.render(self._name, message).rstrip("\n"))

    @contextmanager
    def callbacks(self, report: Reporter) -> Iterator[_Callbacks]:
        """Opens the file, and gives the functions by which the library reads and reports."""
        process = os.getpid()

        # Python handles signals as it runs this, so Ctrl-C stops the library.
        def read(size: int) -> bytes:
            # The two processes would share one offset, and each would lose games to the other.
            if os.getpid() != process:
                raise RuntimeError("a file cannot be read on after a fork")
            data = file.read(size)
            return data.encode("utf-8", "surrogateescape") if isinstance(data, str) else bytes(data)

        def tell(found: _core.Diagnostic) -> None:
            report(self._diagnostic(found))

        with self._open() as file:
            yield read, tell

    def records(self, given: Rules | None, variations: bool, positions: bool, rows: bool,
                part: tuple[int, int], report: Reporter) -> Iterator[Record]:
        with self.callbacks(report) as callbacks:
            reader = _core.Reader(
                self.options, True, variations, positions, rows, *part, *callbacks)
            while game := reader.next():
                yield Record._of(game, given, reader.number(), positions, rows)

    def tags(self, report: Reporter) -> Iterator[dict[str, str]]:
        with self.callbacks(report) as callbacks:
            reader = _core.Reader(self.options, False, False, False, False, 0, 1, *callbacks)
            yield from iter(reader.next_tags, None)


def _or_auto(format: str | None, rules: AnyRules | None) -> str | None:
    """Detection could overrule the rules that were given, so then it has to be asked for."""
    return "auto" if format is None and rules is None else format


def _counts(tally: _core.Tally) -> tuple[int, int, int, int]:
    return tally.games, tally.moves, tally.errors, tally.warnings


def read(source: Source, *, format: str | None = None, rules: AnyRules | None = None,
         position: Position | str | None = None, legality: bool = True, variations: bool = True,
         positions: bool = False, rows: bool = False, part: tuple[int, int] = (0, 1),
         encoding: str | None = None, report: Reporter | None = None) -> Iterator[Record]:
    """Yields the games of a path, of bytes or of an open file, as it reads them.

    The first error raises `FileError`, and warnings go to the logger `pmn`. If `report` is given,
    it gets every `Diagnostic` instead: a game that has an error in its main line is skipped, and a
    variation stops at its own. `part=(2, 8)` yields the third of eight shares of the games.
    """
    if not 0 <= part[0] < part[1]:
        raise ValueError(f"part must be an index from 0 and a greater count, not {part}")
    given = None if rules is None else as_rules(rules)
    file = _File(source, _or_auto(format, rules), given, position, legality, encoding)
    return file.records(given, variations, positions, rows, part, report or _raise_or_log)


def read_tags(source: Source, *, format: str | None = None, rules: AnyRules | None = None,
              encoding: str | None = None,
              report: Reporter | None = None) -> Iterator[dict[str, str]]:
    """Yields the tags of each game, and passes over its moves. Faults are treated as by `read`."""
    file = _File(source, _or_auto(format, rules), rules, None, True, encoding)
    return file.tags(report or _raise_or_log)


def check(source: Source, *, format: str | None = None, rules: AnyRules | None = None,
          position: Position | str | None = None, legality: bool = True,
          encoding: str | None = None, report: Reporter | None = None) -> Report:
    """Finds every fault of a file. If `report` is given, it gets them, and they are not kept."""
    file = _File(source, format, rules, position, legality, encoding)
    found: list[Diagnostic] = []
    with file.callbacks(report or found.append) as callbacks:
        tally = _core.check(file.options, *callbacks)
    return Report(*_counts(tally), found, tally.syntax_only)


def convert(source: Source, to: str, *, output: IO[Any] | None = None, keep: bool = False,
            bare: bool = False, format: str | None = None, rules: AnyRules | None = None,
            position: Position | str | None = None, legality: bool = True,
            encoding: str | None = None, report: Reporter | None = None) -> Conversion:
    """Writes a file's games in another format: to the open file `output`, or else as `text`.

    Faults are treated as by `read`, but with `report` a game is written as far as its first error.
    """
    target = Output(output)
    file = _File(source, _or_auto(format, rules), rules, position, legality, encoding, bare)
    with file.callbacks(report or _raise_or_log) as callbacks:
        tally, left_out = _core.convert(file.options, to, keep, *callbacks, target.write)
    return Conversion(*_counts(tally), target.text(), left_out)
