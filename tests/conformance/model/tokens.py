"""CELL squares, EPIN and PIN pieces, and SIN styles."""

import re
from typing import Any

from .errors import require

LOWER = r"[a-z]+"
NUMBER = r"[1-9][0-9]*"
UPPER = r"[A-Z]+"
SQUARE = rf"{LOWER}(?:{NUMBER}{UPPER}{LOWER})*(?:{NUMBER}(?:{UPPER})?)?"
PIECE = r"[-+]?[A-Za-z]\^?'?"

STATES = {"+": "enhanced", "-": "diminished"}


def is_square(text: str) -> bool:
    return re.fullmatch(SQUARE, text) is not None


def is_piece(text: str) -> bool:
    return re.fullmatch(PIECE, text) is not None


def parse_square(text: str) -> list[int]:
    require(is_square(text), "syntax")
    return [_index(run) for run in re.findall(rf"{LOWER}|{NUMBER}|{UPPER}", text)]


def format_square(indices: list[int]) -> str:
    require(indices and min(indices) >= 0, "syntax")
    return "".join(_run(dimension % 3, index + 1) for dimension, index in enumerate(indices))


def letter_of(piece: str) -> str:
    return piece.strip("-+^'")


def parse_piece(text: str) -> dict[str, Any]:
    require(is_piece(text), "syntax")
    return {
        "name": letter_of(text).upper(),
        "side": "first" if text.isupper() else "second",
        "state": STATES.get(text[0], "normal"),
        "terminal": "^" in text,
        "derived": "'" in text,
    }


def format_piece(piece: dict[str, Any]) -> str:
    state = "".join(sign for sign in STATES if STATES[sign] == piece["state"])
    letter = piece["name"] if piece["side"] == "first" else piece["name"].lower()
    text = state + letter + "^" * piece["terminal"] + "'" * piece["derived"]
    require(parse_piece(text) == piece, "syntax")
    return text


def parse_pin(text: str) -> dict[str, Any]:
    require(not text.endswith("'"), "syntax")
    return {name: part for name, part in parse_piece(text).items() if name != "derived"}


def format_pin(piece: dict[str, Any]) -> str:
    require("derived" not in piece, "syntax")
    return format_piece({**piece, "derived": False})


def parse_sin(text: str) -> dict[str, Any]:
    require(len(text) == 1, "syntax")
    return {name: parse_piece(text)[name] for name in ("name", "side")}


def format_sin(style: dict[str, Any]) -> str:
    text: str = style["name"] if style["side"] == "first" else style["name"].lower()
    require(parse_sin(text) == style, "syntax")
    return text


def _index(run: str) -> int:
    if run.isdigit():
        return int(run) - 1
    ordinal = 0
    for letter in run.lower():
        ordinal = ordinal * 26 + ord(letter) - ord("a") + 1
    return ordinal - 1


def _run(kind: int, ordinal: int) -> str:
    if kind == 1:
        return str(ordinal)
    letters = ""
    while ordinal:
        ordinal, digit = divmod(ordinal - 1, 26)
        letters = chr(ord("a") + digit) + letters
    return letters.upper() if kind else letters
