"""The two string notations, PMN and PAN: parsing and printing."""

import re

from .errors import Rejection, require
from .tokens import PIECE, SQUARE

Move = dict[str, str]

MAX_MOVE_BYTES = 1024

SOURCE = rf"(?P<source>{SQUARE})"
DESTINATION = rf"(?P<destination>{SQUARE})"
TARGET = rf"(?P<square>{SQUARE})"
DROPPED = rf"(?P<piece>{PIECE})?"
ACTOR = rf"(?:=(?P<actor>{PIECE}))?"
CAPTURED = rf"(?:/(?P<captured>{PIECE}))?"

PMN_FORMS = {
    "pass-move": r"\.{3}",
    "move-quiet": rf"{SOURCE}-{DESTINATION}{ACTOR}",
    "move-capture": rf"{SOURCE}\+{DESTINATION}{ACTOR}{CAPTURED}",
    "move-special": rf"{SOURCE}~{DESTINATION}{ACTOR}{CAPTURED}",
    "static-capture": rf"\+{TARGET}{CAPTURED}",
    "drop-quiet": rf"{DROPPED}\*{DESTINATION}{ACTOR}",
    "drop-capture": rf"{DROPPED}\.{DESTINATION}{ACTOR}{CAPTURED}",
    "in-place-mutation": rf"{TARGET}=(?P<piece>{PIECE})",
}

PAN_FORMS = {
    **{form: pattern.replace(CAPTURED, "") for form, pattern in PMN_FORMS.items()},
    "castle-kingside": "0-0",
    "castle-queenside": "0-0-0",
}
del PAN_FORMS["move-special"]

SPELLINGS = {
    "pass-move": "...",
    "move-quiet": "{source}-{destination}",
    "move-capture": "{source}+{destination}",
    "move-special": "{source}~{destination}",
    "static-capture": "+{square}",
    "drop-quiet": "{piece}*{destination}",
    "drop-capture": "{piece}.{destination}",
    "in-place-mutation": "{square}={piece}",
    "castle-kingside": "0-0",
    "castle-queenside": "0-0-0",
}


def match(forms: dict[str, str], text: str) -> Move:
    for form, pattern in forms.items():
        if found := re.fullmatch(pattern, text):
            parts = {name: part for name, part in found.groupdict().items() if part}
            return {"form": form, **parts}
    raise Rejection("syntax")


def parse_pmn(text: str) -> Move:
    require(len(text.encode()) <= MAX_MOVE_BYTES, "limit-exceeded")
    return match(PMN_FORMS, text)


def parse_pan(text: str) -> Move:
    move = match(PAN_FORMS, text)
    require("source" not in move or move["source"] != move["destination"], "same-square")
    return move


def spell(move: Move) -> str:
    """Joins the parts, whether or not they make a move."""
    require(move.get("form") in SPELLINGS, "syntax")
    parts = {name: move.get(name, "") for name in ("source", "destination", "square", "piece")}
    actor = "=" + move["actor"] if "actor" in move else ""
    captured = "/" + move["captured"] if "captured" in move else ""
    return SPELLINGS[move["form"]].format(**parts) + actor + captured


def format_pmn(move: Move) -> str:
    require(parse_pmn(spell(move)) == move, "syntax")
    return spell(move)


def format_pan(move: Move) -> str:
    require(parse_pan(spell(move)) == move, "syntax")
    return spell(move)
