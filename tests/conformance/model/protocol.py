"""The adapter protocol over the model."""

import json
from collections.abc import Callable
from typing import Any

from . import arrays, effects, feen, moves, tokens
from .errors import Rejection
from .rules import RULES
from .rules.endings import ending_after
from .rules.game import Game

Json = dict[str, Any]
Op = Callable[[Json], object]


def _without_nulls(parts: Json) -> Json:
    return {name: part for name, part in parts.items() if part is not None}


def _text_ops(parse: Callable[[str], Any], write: Callable[[Any], str]) -> dict[str, Op]:
    def validate(request: Json) -> None:
        parse(request["input"])

    return {"validate": validate, "roundtrip": lambda request: write(parse(request["input"]))}


def _value_ops(parse: Callable[[str], Any], write: Callable[[Any], str]) -> dict[str, Op]:
    def format_value(request: Json) -> str:
        value = request["input"]
        return write(_without_nulls(value) if isinstance(value, dict) else value)

    return {
        **_text_ops(parse, write),
        "parse": lambda request: parse(request["input"]),
        "format": format_value,
        "format-strict": format_value,
    }


def _apply(parse: Callable[[str], Any], execute: Callable[[feen.Position, Any], None]) -> Op:
    def op(request: Json) -> str:
        position = feen.parse(request["position"])
        execute(position, parse(request["input"]))
        return feen.write(position)

    return op


def _encode(request: Json) -> str:
    actions = [_without_nulls(action) for action in request["input"]]
    return effects.encode(feen.parse(request["position"]), actions)


def _game(request: Json) -> Game:
    return RULES[request["rules"]].read(request["position"])


OPS: dict[str, dict[str, Op]] = {
    "pmn": {
        **_value_ops(moves.parse_pmn, moves.format_pmn),
        "actions": lambda request: effects.direct_effect(moves.parse_pmn(request["input"])),
        "apply": _apply(moves.parse_pmn, effects.apply),
        "encode": _encode,
        "play": lambda request: _game(request).play(request["input"]).write(),
        "moves": lambda request: _game(request).moves(),
        "ending": lambda request: ending_after(_game(request), request["input"]),
    },
    "cell": _value_ops(tokens.parse_square, tokens.format_square),
    "epin": _value_ops(tokens.parse_piece, tokens.format_piece),
    "feen": {
        **_text_ops(feen.parse, feen.write),
        "parse": lambda request: feen.value_of(feen.parse(request["input"])),
    },
    "pan": _value_ops(moves.parse_pan, moves.format_pan),
    "flat": {
        **_text_ops(arrays.parse_flat, arrays.format_flat),
        "apply": _apply(arrays.parse_flat, arrays.apply_flat),
    },
    "tuple": {
        **_text_ops(arrays.parse_tuple, json.dumps),
        "apply": _apply(arrays.parse_tuple, arrays.apply_tuple),
    },
    "pin": _value_ops(tokens.parse_pin, tokens.format_pin),
    "sin": _value_ops(tokens.parse_sin, tokens.format_sin),
}


def answer(request: Json) -> Json:
    """Only a Rejection becomes a reply, so that a bug in the model cannot pass for one."""
    if request["op"] == "hello":
        notations = {notation: list(ops) for notation, ops in OPS.items()}
        return {"name": "model", "version": "1.0.0", "notations": notations, "rules": list(RULES)}
    try:
        value = OPS[request["notation"]][request["op"]](request)
    except Rejection as rejection:
        return {"ok": False, "error": rejection.code, "code": rejection.code}
    return {"ok": True} if value is None else {"ok": True, "value": value}
