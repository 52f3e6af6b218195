"""Requests that decide whether a mutant is wrong. They owe nothing to the corpus or the runner.

The unchanged model gives the right answer to each.
"""

import itertools
import json
import math
import random
import string
from collections import Counter
from collections.abc import Iterator
from typing import Any

from altered import Check
from corpus import Json
from model import feen
from model.moves import PAN_FORMS, PMN_FORMS, match
from model.protocol import OPS, answer
from model.tokens import format_square
from revisions import revisions_differ

from .games import game_checks

CHARACTERS = [*map(chr, range(32, 127)), "\n"]
FORMS = [
    "...", "0-0", "0-0-0", "S-S", "S-S=P", "S+S", "S+S=P", "S+S/P", "S+S=P/P", "S~S", "S~S=P",
    "S~S/P", "S~S=P/P", "+S", "+S/P", "*S", "P*S", "P*S=P", ".S", ".S/P", "P.S", "P.S=P", "P.S=P/P",
    "S=P",
]
# Few and alike, so that they often coincide or differ in one attribute.
PIECES = ["P", "p", "+P", "-P", "P^", "P'", "P^'", "-P^", "-p", "b", "A", "z"]
DISPUTED_FORMS = ("move-special", "castle-kingside", "castle-queenside")
LABELS = ["a", "b", "c", "", None, 1]

dice = random.Random(1)


def probes() -> list[Check]:
    requests = itertools.chain(_text_requests(), _value_requests(), _position_requests())
    distinct = {json.dumps(request): request for request in requests}
    checks = [*map(_check, distinct.values()), *game_checks(dice)]
    dice.shuffle(checks)
    return checks


def _check(request: Json) -> Check:
    reply = answer(request)
    verdict = "either" if _is_open(request, reply) else "accept" if reply["ok"] else "reject"
    return Check(request, verdict, reply.get("value"))


def _is_open(request: Json, reply: Json) -> bool:
    """The questions that docs/notations.md leaves open and on which a mutant can differ."""
    sent, code = request["input"], reply.get("code")
    if "position" not in request and request["notation"] in ("pan", "flat"):
        if isinstance(sent, str):
            return revisions_differ(request["notation"], sent)
        return sent["form"] in DISPUTED_FORMS or sent.get("captured") is not None
    if request["notation"] == "tuple" and code != "syntax":
        null_piece = any(step[2] is None for step in json.loads(sent))
        return null_piece or sent == "[]" or code in ("source-empty", "nothing-to-capture")
    if request["notation"] == "tuple":
        return '""' in sent
    if request["notation"] == "pmn" and "position" in request and reply["ok"]:
        if request["op"] == "encode":
            return any(action["from"] == "*" and not action["piece"] for action in sent)
        return sent[0] in "*."
    return code in ("limit-exceeded", "rules-needed")


def _text_requests() -> Iterator[Json]:
    """Sentences of every size, and each text one character away from a short one."""
    sentences = {
        "cell": (["ab12AB", "a1Aa1Aa"], _square),
        "epin": (["P", "+p^'"], _piece),
        "pin": (["P", "+p^"], _piece),
        "sin": (["C", "c"], _piece),
        "pmn": ([form.replace("S", "b") for form in FORMS], _move),
        "pan": (["0-0", "0-0-0", "a-b=P", "a+a"], _move),
        "feen": (["1+P^'10/12 2Pb/p C/c", "1/K//1/1 / c/C", "1 / C/c"], _feen),
        "flat": (['["a","*","C:P"]', '"abP"'],
                 lambda: json.dumps(_flat([*LABELS, "*"], ["C:P", "c:+p", "P", "", None]))),
        "tuple": (['[["a","b","P",null]]'], lambda: json.dumps(_tuple(LABELS))),
    }
    for notation, (seeds, sentence) in sentences.items():
        ops = [op for op in ("roundtrip", "parse", "actions") if op in OPS[notation]]
        for text in (sentence() for _ in range(1000)):
            for op in ops:
                yield {"notation": notation, "op": op, "input": text}
            if notation == "feen":
                yield {"notation": notation, "op": "validate", "input": _slip(text)}
        for text in itertools.chain.from_iterable(map(_edits, seeds)):
            yield {"notation": notation, "op": "validate", "input": text}


def _value_requests() -> Iterator[Json]:
    for _ in range(1000):
        indices = [dice.randint(-1, 3 ** dice.randint(0, 9)) for _ in range(dice.randint(0, 7))]
        yield {"notation": "cell", "op": "format-strict", "input": indices}
    attributes = {
        "name": ["A", "Z", "", "KQ", "1", "+K", "K^"], "side": ["first", "second", "third"],
        "state": ["normal", "enhanced", "diminished", "promoted"],
        "terminal": [False, True], "derived": [False, True],
    }
    for values in itertools.product(*attributes.values()):
        for notation, count in (("epin", 5), ("pin", 4), ("sin", 2)):
            value = dict(zip(attributes, values[:count]))
            yield {"notation": notation, "op": "format-strict", "input": value}
    names = "form", "source", "destination", "square", "piece", "actor", "captured"
    for form, notation in itertools.product(FORMS, ("pmn", "pan")):
        move = match(PAN_FORMS | PMN_FORMS, form.replace("S", "a", 1).replace("S", "b"))
        for name, part in itertools.product(names, (None, "", "a", "c", "Q", "c=Q")):
            yield {"notation": notation, "op": "format-strict", "input": {**move, name: part}}


def _position_requests() -> Iterator[Json]:
    for _ in range(2500):
        position = _position(dice.choice([1, 1, 2, 2, 3, 4]), 4)
        squares = [_square_near(position) for _ in range(3)]
        squares += dice.sample([_square(), "A", "a1Aa1"], dice.random() < 0.15)
        pieces = [*position.board.values(), *position.hand, dice.choice([*PIECES, "PP"])]
        shared = {"position": feen.write(position), "op": "apply"}
        for _ in range(3):
            fill = {"S": squares, "P": pieces}
            move = "".join(dice.choice(fill.get(token, token)) for token in dice.choice(FORMS[3:]))
            yield {**shared, "notation": "pmn", "input": move}
            actions = [_action(squares, pieces) for _ in range(dice.choice([0, 1, 1, 2, 2, 2, 3]))]
            yield {**shared, "notation": "pmn", "op": "encode", "input": actions}
        flat = _flat([*squares, "*"], pieces)
        yield {**shared, "notation": "flat", "input": json.dumps(flat)}
        steps = _tuple([*squares, None], [*pieces, None, None])
        yield {**shared, "notation": "tuple", "input": json.dumps(steps)}


def _edits(text: str) -> Iterator[str]:
    for at in range(len(text) + 1):
        for length in range(1, 4):
            yield text[:at] + text[at + length:]
            yield text[:at + length] + text[at:]
        for character in CHARACTERS:
            yield text[:at] + character + text[at:]
            yield text[:at] + character + text[at + 1:]


def _slip(text: str) -> str:
    """Two stretches that change places, or one that is lost or doubled."""
    start = dice.randrange(len(text))
    middle = start + dice.randint(1, 3)
    end = middle + dice.randint(1, 3)
    a, b = text[start:middle], text[middle:end]
    return text[:start] + dice.choice([b + a, b, a + a + b, "2" + a + b]) + text[end:]


def _square() -> str:
    runs = itertools.cycle([string.ascii_lowercase, string.digits, string.ascii_uppercase])
    return "".join(
        "".join(dice.choices(characters, k=dice.choice([1, 1, 1, 2, 3, 4, 10]))).lstrip("0") or "1"
        for characters in itertools.islice(runs, dice.choice([1, 2, 2, 3, 4, 5, 7, 11, 30]))
    )


def _square_near(position: feen.Position) -> str:
    """On the board, or now and then just off it."""
    ends = [size if dice.random() < 0.03 else size - 1 for size in position.shape]
    return format_square([dice.randint(0, end) for end in ends])


def _piece() -> str:
    parts = ["", "+", "-"], string.ascii_letters, ["", "^"], ["", "'"]
    return "".join(map(dice.choice, parts))


def _move() -> str:
    make = {"S": _square, "P": _piece}
    return "".join(make[token]() if token in make else token for token in dice.choice(FORMS))


def _position(dimensions: int, size: int) -> feen.Position:
    shape = [dice.randint(1, size), *(dice.randint(2, 3) for _ in range(dimensions - 1))]
    places = math.prod(shape)
    board = {place: dice.choice(PIECES) for place in range(places) if dice.random() < 0.4}
    hands: list[Counter[str]] = [Counter(), Counter()]
    for _ in range(min(places - len(board) + (dice.random() < 0.1), dice.choice([1, 2, 6, 60]))):
        dice.choice(hands)[dice.choice(PIECES)] += 1
    styles = dice.choice(string.ascii_uppercase) + dice.choice(string.ascii_lowercase)
    return feen.Position(shape, board, hands, styles[::dice.choice([1, -1])])


def _feen() -> str:
    dimensions = dice.choice([1, 1, 2, 2, 3, 4, 6])
    position = _position(dimensions, 30 if dimensions < 3 else 2)
    if dimensions == 1:
        position.shape[0] += dice.choice([0, 0, 0, 100, 1000])
    return feen.write(position)


def _action(squares: list[str], pieces: list[str]) -> Json:
    source, destination = dice.choices([*squares, "*"], k=2)
    piece, becomes = dice.choices([*pieces, None, None], k=2)
    return {"from": source, "to": destination, "piece": piece if source == "*" else None,
            "becomes": becomes}


def _flat(places: list[Any], pieces: list[Any] | None = None) -> list[Any]:
    length = 3 * dice.randint(0, 3) + dice.choice([0, 0, 0, 0, 1, 2])
    return [_label(pieces if pieces and n % 3 == 2 else places) for n in range(length)]


def _tuple(places: list[Any], pieces: list[Any] | None = None) -> list[Any]:
    def step() -> Any:
        length = dice.choices([3, 4, 5], [1, 20, 1])[0]
        labels = [_label(pieces if pieces and n > 1 else places) for n in range(length)]
        return labels if dice.random() < 0.97 else "abPp"

    return [step() for _ in range(dice.choice([0, 1, 1, 1, 2, 3]))]


def _label(labels: list[Any]) -> Any:
    return dice.choice(labels[:3] if dice.random() < 0.5 else labels)
