"""The tests' second implementation, with faults laid over it.

conform_adapter.py NOTATION[:OP,...]... [FAULT]...
"""

import itertools
import json
import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "conformance"))
sys.dont_write_bytecode = True

from model.moves import PMN_FORMS  # noqa: E402
from model.protocol import answer  # noqa: E402
from model.tokens import PIECE, SQUARE  # noqa: E402

HOLDING = f"(?:[2-9]|[1-9][0-9])?{PIECE}"
GAME_OPS = {"play", "moves", "ending"}
REFUSAL = {"ok": False}
CRASH = {"ok": False, "crash": True, "error": "IndexError"}


def is_text(request, notation):
    return request["notation"] == notation and isinstance(request.get("input"), str)


def rewriting(notation, pattern, replacement):
    def fault(request, reply):
        if not is_text(request, notation) or not re.search(pattern, request["input"]):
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


def in_turn(*faults):
    def fault(request, reply):
        for each in faults:
            reply = each(request, reply)
        return reply

    return fault


def merges_a_hand(request, reply):
    fields = request["input"].split(" ") if is_text(request, "feen") else []
    if reply["ok"] or len(fields) != 3 or not re.fullmatch(f"({HOLDING})*/({HOLDING})*", fields[1]):
        return reply
    held = [re.findall(PIECE, hand) for hand in fields[1].split("/")]
    if all(len(set(hand)) == len(hand) for hand in held):
        return reply
    return answer({**request, "input": f"{fields[0]} / {fields[2]}"})


def wants_styled_pieces(request, reply):
    if not reply["ok"] or not is_text(request, "flat"):
        return reply
    patterns = itertools.cycle([rf"\*|{SQUARE}"] * 2 + ["[A-Za-z]:[-+]?[A-Za-z]"])
    return reply if all(map(re.fullmatch, patterns, json.loads(request["input"]))) else REFUSAL


def has_constructors(request, reply):
    """Each takes the components of its form alone, so the adapter cannot pass a spare one on."""
    if request["op"] != "format-strict" or reply["ok"]:
        return reply
    pattern = PMN_FORMS.get(request["input"].get("form"), "")
    taken = {key: part for key, part in request["input"].items()
             if key == "form" or f"<{key}>" in pattern}
    return answer({**request, "input": taken})


def formats_anything(request, reply):
    trusts = request["op"].startswith("format") and reply.get("code") == "syntax"
    return {"ok": True, "value": "?"} if trusts else reply


def accepts_anything(request, reply):
    return reply if reply["ok"] else {"ok": True, "value": "?"}


def follows_the_later_pan(request, reply):
    later = answer({**request, "notation": "pmn"})
    return reply if reply.get("code") == "same-square" else later


def follows_the_later_flat(request, reply):
    """Its last action may leave out the piece."""
    completed = {**request, "input": re.sub(r"\]\s*\Z", ',"C:P"]', request["input"])}
    if wants_styled_pieces(completed, answer(completed))["ok"]:
        return {"ok": True, "value": request["input"]}
    return wants_styled_pieces(request, reply)


def holds_an_index_in_a_byte(request, reply):
    return REFUSAL if reply["ok"] and max(reply["value"]) > 255 else reply


def misses_stalemate(request, reply):
    missed = request["op"] == "ending" and reply["value"]["ending"] == "stalemate"
    return {"ok": True, "value": {"ending": None, "winner": None}} if missed else reply


FAULTS = {
    "no-stalemate": misses_stalemate,
    "lone-period": rewriting("pmn", r"\A\.\Z", "..."),
    "trims-a-move": rewriting("pmn", r"\A\s+|\s+\Z", ""),
    "two-refusals": in_turn(striking("pmn", r"\A[*.][a-z]", REFUSAL),
                            striking("pmn", r"\A[a-zA-Z0-9]+=", REFUSAL)),
    "hand-to-hand": rewriting("flat", r'"\*",\s*"\*"', '"*","a1"'),
    "merges": merges_a_hand,
    "styled": wants_styled_pieces,
    "constructors": has_constructors,
    "formats-anything": formats_anything,
    "accepts-anything": accepts_anything,
    "one-byte-an-index": holds_an_index_in_a_byte,
    "later-pan": follows_the_later_pan,
    "later-flat": follows_the_later_flat,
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
hello["rules"] = ["chess"] if GAME_OPS & {*hello["notations"].get("pmn", [])} else []
hello["limits"] = {"index": 255} if holds_an_index_in_a_byte in faults else None

for line in sys.stdin.buffer:
    request = json.loads(line)
    reply = hello
    if request["op"] != "hello":
        reply = answer(request)
        for fault in faults:
            reply = fault(request, reply)
    print(json.dumps({**reply, "id": request["id"]}), flush=True)
