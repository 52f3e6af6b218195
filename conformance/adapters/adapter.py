#!/usr/bin/env python3
"""A conformance adapter to copy. Run it with: pmn conform -- python3 adapter.py

To test your own library, delete the first half and call the library from OPS.
"""

import json
import re
import sys
from functools import partial
from typing import Any, Callable

Json = dict[str, Any]

# The implementation under test.


class Invalid(Exception):
    pass


CELL = "[a-z]+(?:[1-9][0-9]*[A-Z]+[a-z]+)*(?:[1-9][0-9]*[A-Z]*)?"
EPIN = r"[-+]?[A-Za-z]\^?'?"

COMPONENTS = {
    "source": f"(?P<source>{CELL})",
    "destination": f"(?P<destination>{CELL})",
    "square": f"(?P<square>{CELL})",
    "piece": f"(?P<piece>{EPIN})",
    "actor": f"=(?P<actor>{EPIN})",
    "captured": f"/(?P<captured>{EPIN})",
}

# PMN 7.1. A word is a component, optional if it ends in "?"; anything else stands for itself.
FORMS = {
    "pass-move": ["..."],
    "move-quiet": ["source", "-", "destination", "actor?"],
    "move-capture": ["source", "+", "destination", "actor?", "captured?"],
    "move-special": ["source", "~", "destination", "actor?", "captured?"],
    "static-capture": ["+", "square", "captured?"],
    "drop-quiet": ["piece?", "*", "destination", "actor?"],
    "drop-capture": ["piece?", ".", "destination", "actor?", "captured?"],
    "in-place-mutation": ["square", "=", "piece"],
}


def pattern_of(item: str) -> str:
    if item.endswith("?"):
        return f"(?:{COMPONENTS[item[:-1]]})?"
    return COMPONENTS.get(item, re.escape(item))


PATTERNS = {form: re.compile("".join(map(pattern_of, items))) for form, items in FORMS.items()}


def present(parts: Json) -> Json:
    return {name: part for name, part in parts.items() if part is not None}


def token(pattern: str, text: str) -> str:
    if not re.fullmatch(pattern, text):
        raise Invalid("not in the grammar")
    return text


def parse(text: str) -> Json:
    for form, pattern in PATTERNS.items():
        # Not match() with "$", which lets a final newline through (PMN 9.3).
        if found := pattern.fullmatch(text):
            return present({"form": form, **found.groupdict()})
    raise Invalid("not a PMN move")


def format_move(move: Json) -> str:
    move = present(move)
    text = ""
    for item in FORMS.get(move.get("form", ""), []):
        name = item.rstrip("?")
        if name not in COMPONENTS:
            text += item
        elif name in move:
            text += {"actor": "=", "captured": "/"}.get(name, "") + move[name]
    # Reading the text back catches a part that is missing, invalid or foreign to the form.
    if parse(text) != move:
        raise Invalid("no such move")
    return text


def actions(text: str) -> list[Json]:
    """The direct effect (PMN 8), in which a capture always comes first."""
    move = parse(text)
    square = move.get("destination") or move.get("square")
    if move["form"] == "in-place-mutation":
        return [{"from": square, "to": square, "becomes": move["piece"]}]
    effect = []
    if move["form"].endswith("-capture"):
        effect.append({"from": square, "to": "*", "becomes": move.get("captured")})
    if "destination" in move:
        source, piece = move.get("source", "*"), move.get("piece")
        effect.append({"from": source, "to": square, "piece": piece, "becomes": move.get("actor")})
    return [present(action) for action in effect]


# The adapter.

OPS: dict[str, dict[str, Callable[[Any], object]]] = {
    "pmn": {
        "validate": parse, "parse": parse, "format": format_move, "actions": actions,
        "roundtrip": lambda text: format_move(parse(text)),
        "format-strict": format_move,  # Leave this out if your formatter trusts its caller.
    },
    # For roundtrip, print what your library parsed. This one keeps a token as its text.
    "cell": {"validate": partial(token, CELL), "roundtrip": partial(token, CELL)},
    "epin": {"validate": partial(token, EPIN), "roundtrip": partial(token, EPIN)},
}


def answer(request: Json) -> Json:
    if request["op"] == "hello":
        notations = {notation: list(ops) for notation, ops in OPS.items()}
        return {"name": "adapter.py", "version": "1.0.0", "notations": notations}
    try:
        value = OPS[request["notation"]][request["op"]](request["input"])
    except Invalid as error:  # Only the library's own error is a rejection.
        return {"ok": False, "error": str(error)}
    except Exception as error:  # Any other is a bug, and fails the case.
        return {"ok": False, "crash": True, "error": repr(error)}
    return {"ok": True} if request["op"] == "validate" else {"ok": True, "value": value}


def main() -> None:
    for line in sys.stdin.buffer:  # Bytes, because requests are UTF-8 whatever the locale.
        request = json.loads(line)
        print(json.dumps({"id": request["id"], **answer(request)}), flush=True)


if __name__ == "__main__":
    main()
