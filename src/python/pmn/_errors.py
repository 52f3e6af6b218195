"""What is wrong with some input."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple


class Error(ValueError):
    """Input that was refused.

    `code` names the cause, as in `no-op-mutation`. `offset` is where the fault begins in the text.
    `fix` is the text to write instead, if that is clear.
    """

    def __init__(self, message: str, code: str, offset: int = 0, fix: str | None = None) -> None:
        super().__init__(message, code, offset, fix)
        self.message, self.code, self.offset, self.fix = message, code, offset, fix

    def within(self, place: str) -> "Error":
        """The same, with a place before its message, or before the place that that begins with."""
        gap = "." if self.message.startswith("plies[") else ": "
        return Error(place + gap + self.message, self.code, self.offset, self.fix)

    def __str__(self) -> str:
        return f"{self.message} [{self.code}]" + (f"; write {self.fix}" if self.fix else "")


class Span(NamedTuple):
    """Some characters of one line. Lines and columns count from one."""

    line: int
    column: int
    length: int


@dataclass(frozen=True)
class Diagnostic:
    """One finding in a file. Its `str` is what the command prints, and `fix` replaces `word`."""

    severity: Literal["error", "warning", "note"]
    code: str
    message: str
    fix: str | None
    line: int
    column: int
    length: int
    word: Span
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text


class FileError(Error):
    """An error in a file. Its `offset` counts from the start of the word that has the fault."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        within = diagnostic.line == diagnostic.word.line
        offset = max(diagnostic.column - diagnostic.word.column, 0) if within else 0
        super().__init__(diagnostic.message, diagnostic.code, offset, diagnostic.fix)
        self.args = (diagnostic,)
        self.diagnostic, self.line, self.column = diagnostic, diagnostic.line, diagnostic.column

    def __str__(self) -> str:
        return str(self.diagnostic)
