"""Portable Move Notation: parse, check, play and convert the moves of any board game."""

from ._core import FORMATS, RULES, Position, is_valid
from ._core import VERSION as __version__
from ._errors import Diagnostic, Error, FileError, Span
from ._files import Conversion, Report, check, convert, read, read_tags
from ._game import Ending, Game
from ._moves import Action, Move, apply, encode, parse
from ._record import Record, Row
from ._rules import Rules
from ._tree import Ply, Variation
from ._writing import Text, write

__all__ = [
    "FORMATS", "RULES", "Action", "Conversion", "Diagnostic", "Ending", "Error", "FileError",
    "Game", "Move", "Ply", "Position", "Record", "Report", "Row", "Rules", "Span", "Text",
    "Variation", "__version__", "apply", "check", "convert", "encode", "is_valid", "parse", "read",
    "read_tags", "write",
]

# Tracebacks and stored pickles then name what is public, and not the file that defines it.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
