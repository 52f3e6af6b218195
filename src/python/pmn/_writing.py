"""Records to a file, and where the text of a file goes."""

import codecs
import errno
import io
import logging
from collections.abc import Iterable
from typing import IO, Any

from . import _core
from ._errors import Error
from ._record import Record
from ._tree import checked


class Text(str):
    """The text of a file. `left_out` says in words what its format had no place for."""

    left_out: str = ""


def as_text(text: str, left_out: str, is_expected: bool = False) -> Text:
    """A plain `str` would hide a loss, so the logger `pmn` is told of it too."""
    if left_out and not is_expected:
        logging.getLogger("pmn").warning("left out: %s", left_out)
    written = Text(text)
    written.left_out = left_out
    return written


class Output:
    """An open file, binary or UTF-8, or else a text in memory."""

    def __init__(self, file: IO[Any] | None) -> None:
        opened_in = getattr(file, "encoding", None)
        if opened_in and codecs.lookup(opened_in).name not in ("utf-8", "utf-8-sig"):
            raise ValueError("files of games are written in UTF-8, but the output is in "
                             f"{opened_in}; open it with encoding='utf-8', or as binary")
        self._text = io.StringIO()
        self._file = self._text if file is None else file
        if not hasattr(self._file, "write"):
            raise TypeError(f"output must be an open file, not {type(file).__name__}")
        is_text = hasattr(self._file, "encoding")
        self._decoder = codecs.getincrementaldecoder("utf-8")() if is_text else None

    def write(self, part: bytes) -> None:
        """A file without a buffer may take only a part, or nothing if it would have to wait."""
        data = self._decoder.decode(part) if self._decoder else part
        while data:
            count: int | None = self._file.write(data)
            if count == 0 or (count is None and isinstance(self._file, io.RawIOBase)):
                raise BlockingIOError(errno.EAGAIN, "the output takes no more")
            data = data[len(data) if count is None else count:]

    def text(self) -> str:
        """Empty if it went to a file."""
        return self._text.getvalue()


def write(records: Iterable[Record], to: str, *, output: IO[Any] | None = None, keep: bool = False,
          bare: bool = False, legality: bool = True) -> Text:
    """Writes records in a format, one at a time: to the open file `output`, or else as the result.

    It judges their moves. The first fault raises `Error`, whose message begins with its place, and
    `output` then has the games before that one.
    """
    writer, target = _core.Writer(to, keep, bare, legality), Output(output)
    for index, record in enumerate(records):
        try:
            text = writer.write(checked(record, Record, f"records[{index}]")._native())
        except Error as error:
            raise error.within(f"records[{index}]") from None
        target.write(text)
    return as_text(target.text(), writer.left_out(), is_expected=bare)
