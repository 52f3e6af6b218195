"""The `extent` of a case, as docs/corpus.md defines it."""

import re

from corpus import Json, notation_of
from model.moves import PAN_FORMS, PMN_FORMS, match
from model.tokens import parse_square

HIGHEST = 2**53


def extent_of(case: Json) -> Json:
    text = next((case[key] for key in ("input", "canonical", "printed") if key in case), "")
    sizes = [] if case["verdict"] == "reject" else _sizes(case, text)
    return {"dimensions": max(map(len, sizes), default=0),
            "index": min(max((size - 1 for each in sizes for size in each), default=0), HIGHEST),
            "bytes": len(text.encode())}


def _sizes(case: Json, text: str) -> list[list[int]]:
    """The shape of its board, or that of the least board which has each of its squares."""
    if "position" in case or notation_of(case) == "feen":
        return [_shape(case.get("position", text).split(" ")[0])]
    move = match(PAN_FORMS | PMN_FORMS, text) if "move" in case and text else {}
    squares = [move[key] for key in ("source", "destination", "square") if key in move]
    if notation_of(case) == "cell":
        squares = [text]
    # Twenty characters in a run are past HIGHEST already, and Python reads no very long number.
    short = [re.sub(r"([a-z]{20})[a-z]+|([0-9]{20})[0-9]+|([A-Z]{20})[A-Z]+", r"\1\2\3", square)
             for square in squares]
    return [[index + 1 for index in parse_square(square)] for square in short]


def _shape(placement: str) -> list[int]:
    """The most parts that each dimension has anywhere, since a board may be ragged."""
    separator = max(re.findall("/+", placement), default="")
    if not separator:
        runs = re.findall("[0-9]+|[A-Za-z]", placement)
        return [sum(int(run[:20]) if run.isdigit() else 1 for run in runs)]
    parts = [_shape(part) for part in placement.split(separator)]
    return [*map(max, zip(*parts)), len(parts)]
