"""Portable Move Notation: parse, check, play and convert the moves of any board game."""

from ._core import FORMATS, RULES, Position
from ._core import VERSION as __version__
from ._errors import Diagnostic, Error, FileError, Span
from ._files import Conversion, Report, check, convert, read
from ._game import Ending, Game, Record
from ._moves import Action, Move, apply, encode, parse
from ._rules import Rules

__all__ = [
    "FORMATS", "RULES", "Action", "Conversion", "Diagnostic", "Ending", "Error", "FileError",
    "Game", "Move", "Position", "Record", "Report", "Rules", "Span", "__version__", "apply",
    "check", "convert", "encode", "parse", "read",
]

# Tracebacks and stored pickles then name what is public, and not the file that defines it.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
