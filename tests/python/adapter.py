"""Answers the adapter protocol with the installed package."""

import json
import sys

import pmn

PARTS = "form", "source", "destination", "square", "piece", "actor", "captured"


def parse(request):
    move = pmn.parse(request["input"])
    return {part: getattr(move, part) for part in PARTS}


def format_move(request):
    parts = {key: part for key, part in request["input"].items() if part is not None}
    try:
        return pmn.Move.from_parts(parts.pop("form", ""), **parts)
    except ValueError as error:
        raise pmn.Error(str(error), "syntax") from error


def actions(request):
    return [{"from": source or "*", "to": destination or "*", "piece": piece, "becomes": becomes}
            for source, destination, piece, becomes in pmn.parse(request["input"]).actions]


def encode(request):
    def square(text):
        return None if text == "*" else text

    return pmn.encode(request["position"], [
        pmn.Action(square(one["from"]), square(one["to"]), one.get("piece"), one.get("becomes"))
        for one in request["input"]])


def play(request):
    game = pmn.Game(request["rules"], request["position"])
    game.play(request["input"], "pmn")
    return str(game.position)


OPS = {
    "pmn": {
        "validate": parse, "parse": parse, "format": format_move, "actions": actions,
        "roundtrip": lambda request: pmn.parse(request["input"]),
        "apply": lambda request: str(pmn.apply(request["position"], request["input"])),
        "format-strict": format_move, "encode": encode, "play": play,
        "moves": lambda request: pmn.Game(request["rules"], request["position"]).legal_moves(),
    },
    "feen": {"validate": lambda request: pmn.Position(request["input"]),
             "roundtrip": lambda request: str(pmn.Position(request["input"]))},
}


def answer(request):
    if request["op"] == "hello":
        return {"name": "portable-move-notation", "version": pmn.__version__, "rules": pmn.RULES,
                "notations": {notation: list(ops) for notation, ops in OPS.items()}}
    try:
        value = OPS[request["notation"]][request["op"]](request)
    except pmn.Error as error:
        return {"ok": False, "error": str(error)}
    except Exception as error:
        return {"ok": False, "crash": True, "error": repr(error)}
    return {"ok": True} if request["op"] == "validate" else {"ok": True, "value": value}


for line in sys.stdin.buffer:
    asked = json.loads(line)
    print(json.dumps({"id": asked["id"], **answer(asked)}), flush=True)
