"""Files of games, which are streamed."""

import codecs
import errno
import io
import logging
import os
import re
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from typing import IO, Any, Protocol, TypeAlias

from . import _core
from ._core import Position
from ._errors import Diagnostic, FileError, Span
from ._game import Record
from ._moves import as_position, valid_move
from ._rules import BUILT_IN, AnyRules, Rules, as_rules, system_of

_CHUNK = 65_536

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

    def run(self, work: _core.Pass, report: Reporter) -> Iterator[_core.Whole | _core.Written]:
        process = os.getpid()
        try:
            with self._open() as file:
                while work.tally is None:
                    if os.getpid() != process:
                        raise RuntimeError("a file cannot be read on after a fork")
                    data = file.read(_CHUNK) if work.hungry else b""
                    if isinstance(data, str):
                        data = data.encode("utf-8", "surrogateescape")
                    for event in work.advance(bytes(data)):
                        if isinstance(event, _core.Diagnostic):
                            report(self._diagnostic(event))
                        else:
                            yield event
        finally:
            if os.getpid() != process:
                work.forget()


def _or_auto(format: str | None, rules: AnyRules | None) -> str | None:
    """Detection could overrule the rules that were given, so then it has to be asked for."""
    return "auto" if format is None and rules is None else format


def _tally(work: _core.Pass) -> _core.Tally:
    assert work.tally is not None
    return work.tally


def _counts(work: _core.Pass) -> tuple[int, int, int, int]:
    tally = _tally(work)
    return tally.games, tally.moves, tally.errors, tally.warnings


def _write_all(output: IO[Any], data: bytes | str) -> None:
    """A file without a buffer may take only a part, or nothing if it would have to wait."""
    while data:
        count: int | None = output.write(data)
        if count == 0 or (count is None and isinstance(output, io.RawIOBase)):
            raise BlockingIOError(errno.EAGAIN, "the output takes no more")
        data = data[len(data) if count is None else count:]


def _record(game: _core.Whole, given: Rules | None, positions: bool) -> Record:
    comments: dict[int, list[str]] = {}
    for ply, text in game.comments:
        comments.setdefault(ply, []).append(text)
    return Record(
        game.number, game.line, game.tags, BUILT_IN.get(game.built_in_rules or "", given),
        game.start, game.fen or None, list(map(valid_move, game.moves.split())),
        {ply: "\n".join(texts) for ply, texts in comments.items()}, game.result or None, game.last,
        game.take_positions() if positions else None)


def read(source: Source, *, format: str | None = None, rules: AnyRules | None = None,
         position: Position | str | None = None, legality: bool = True, positions: bool = False,
         encoding: str | None = None, report: Reporter | None = None) -> Iterator[Record]:
    """Yields the games of a path, of bytes or of an open file, as it reads them.

    The first error raises `FileError`, and warnings go to the logger `pmn`. If `report` is given,
    it gets every `Diagnostic` instead, and a game that has an error is skipped.
    """
    given = None if rules is None else as_rules(rules)
    file = _File(source, _or_auto(format, rules), given, position, legality, encoding)
    events = file.run(_core.Pass.reading(file.options, positions), report or _raise_or_log)
    return (_record(game, given, positions) for game in events if isinstance(game, _core.Whole))


def check(source: Source, *, format: str | None = None, rules: AnyRules | None = None,
          position: Position | str | None = None, legality: bool = True,
          encoding: str | None = None, report: Reporter | None = None) -> Report:
    """Finds every fault of a file. If `report` is given, it gets them, and they are not kept."""
    file = _File(source, format, rules, position, legality, encoding)
    work = _core.Pass.checking(file.options)
    found: list[Diagnostic] = []
    for _ in file.run(work, report or found.append):
        pass
    return Report(*_counts(work), found, _tally(work).syntax_only)


def convert(source: Source, to: str, *, output: IO[Any] | None = None, keep: bool = False,
            bare: bool = False, format: str | None = None, rules: AnyRules | None = None,
            position: Position | str | None = None, legality: bool = True,
            encoding: str | None = None, report: Reporter | None = None) -> Conversion:
    """Writes a file's games in another format: to the open file `output`, or else as `text`.

    Faults are treated as by `read`, but with `report` a game is written as far as its first error.
    """
    opened_in = getattr(output, "encoding", None)
    if opened_in and codecs.lookup(opened_in).name not in ("utf-8", "utf-8-sig"):
        raise ValueError(f"files of games are written in UTF-8, but the output is in {opened_in}; "
                         "open it with encoding='utf-8', or as binary")
    file = _File(source, _or_auto(format, rules), rules, position, legality, encoding, bare)
    work = _core.Pass.converting(file.options, to, keep)
    text = io.StringIO()
    target = text if output is None else output
    decoder = codecs.getincrementaldecoder("utf-8")() if hasattr(target, "encoding") else None
    for part in file.run(work, report or _raise_or_log):
        if isinstance(part, _core.Written):
            _write_all(target, decoder.decode(part.data) if decoder else part.data)
    return Conversion(*_counts(work), text.getvalue(), work.left_out)
