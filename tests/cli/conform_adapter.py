"""The tests' second implementation, with faults laid over it.

conform_adapter.py NOTATION[:OP,...]... [FAULT]...
"""

import json
import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "conformance"))
sys.dont_write_bytecode = True

from model.protocol import answer  # noqa: E402

REFUSAL = {"ok": False}
CRASH = {"ok": False, "crash": True, "error": "IndexError"}


def is_text(request, notation):
    return request["notation"] == notation and isinstance(request.get("input"), str)


def rewriting(notation, pattern, replacement):
    def fault(request, reply):
        if not is_text(request, notation):
            return reply
        return answer({**request, "input": re.sub(pattern, replacement, request["input"])})

    return fault


def striking(notation, pattern, instead):
    def fault(request, reply):
        struck = is_text(request, notation) and re.search(pattern, request["input"])
        return instead if struck else reply

    return fault


def pads_a_ragged_board(request, reply):
    if reply["ok"] or not is_text(request, "feen"):
        return reply
    placement, _, rest = request["input"].partition(" ")
    if not re.fullmatch("[1-9](/[1-9])+", placement):
        return reply
    return answer({**request, "input": re.sub("[1-9]", max(placement), placement) + " " + rest})


def castles_with_a_dash(request, reply):
    if reply["ok"] or request["op"] != "play" or request["input"] != "e1-g1":
        return reply
    return answer({**request, "input": "e1~g1"})


def forgets_the_hand(request, reply):
    if request["op"] != "apply" or not reply["ok"] or "+" not in request["input"][1:]:
        return reply
    placement, _, turn = reply["value"].split(" ")
    return {"ok": True, "value": " ".join([placement, request["position"].split(" ")[1], turn])}


def never_promotes_to_a_knight(request, reply):
    if request["op"] != "moves":
        return reply
    return {"ok": True, "value": [move for move in reply["value"] if "=N" not in move.upper()]}


FAULTS = {
    "aaa-as-aa": rewriting("cell", "^aa+", "aa"),
    "trims-a-piece": rewriting("epin", r"^\s+|\s+$", ""),
    "leading-zero": rewriting("pmn", "(?<=[a-z])0+(?=[1-9])", ""),
    "no-tilde": striking("pmn", "~", REFUSAL),
    "no-derived": striking("pmn", "'", REFUSAL),
    "rare": striking("pmn", r"\Azz[0-9]", CRASH),
    "pads": pads_a_ragged_board,
    "castles": castles_with_a_dash,
    "forgets-the-hand": forgets_the_hand,
    "no-knight": never_promotes_to_a_knight,
}

faults = [FAULTS[word] for word in sys.argv[1:] if word in FAULTS]
hello = answer({"op": "hello"})
offers = [word.partition(":") for word in sys.argv[1:] if word not in FAULTS]
hello["notations"] = {name: ops.split(",") if ops else hello["notations"][name]
                      for name, _, ops in offers}
hello["rules"] = ["chess"] if {"play", "moves"} & {*hello["notations"].get("pmn", [])} else []

for line in sys.stdin.buffer:
    request = json.loads(line)
    reply = hello
    if request["op"] != "hello":
        reply = answer(request)
        for fault in faults:
            reply = fault(request, reply)
    print(json.dumps({**reply, "id": request["id"]}), flush=True)
