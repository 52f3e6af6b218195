"""Makes each fuzz target's seeds from the conformance corpus, the grammars and samples.txt.

Usage: seeds.py FOLDER, which gets one folder for each target.
"""

import hashlib
import json
import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
NOTATIONS = ["pmn", "pan", "flat", "tuple", "uci", "usi", "pgn"]
RULES = "-csxkw"
LETTER_OF = {"chess": "c", "shogi": "s", "xiangqi": "x", "sanki": "k"}
TARGET_OF = {"pmn": "move", "cell": "square", "epin": "piece", "feen": "feen", "pan": "pan",
             "flat": "json", "tuple": "json"}
READERS = ["text", "engine", "pgn", "pcn", "toml"]
# Each format's reader, and its place among that reader's four choices.
READER_OF = {"pmn": ("text", 0), "pan": ("text", 1), "flat": ("text", 2), "tuple": ("text", 3),
             "uci": ("engine", 0), "usi": ("engine", 3), "pgn": ("pgn", 0), "pcn": ("pcn", 0),
             "pcn_toml": ("toml", 0)}
# libFuzzer takes its longest seed as the length to aim for.
LONGEST = 1100

Case = dict[str, Any]
Seeds = Iterator[tuple[str, bytes]]


def choice(index: int, bound: int) -> int:
    """The byte that Choices::below reads as this index."""
    return (2 * index + 1) * 128 // bound


def noise(text: str, size: int) -> bytes:
    """Choices that differ from one text to the next, on one line."""
    return hashlib.shake_128(text.encode()).digest(size).replace(b"\n", b"\t")


def file(notation: str, rules: str, text: str, variants: int = 1) -> Seeds:
    reader, place = READER_OF[notation]
    head = bytes([choice(place, 4), choice(RULES.index(rules), len(RULES))])
    for variant in range(variants):
        seed = head + noise(f"{variant}{text}", 3) + text.encode()
        yield reader, seed
        if variant == 1:
            yield "capi", bytes([choice(READERS.index(reader), len(READERS))]) + seed


def conversion(notation: str, script: str) -> Seeds:
    targets = NOTATIONS[:4] + {"c": ["uci", "pgn"], "s": ["usi"]}.get(script[0], [])
    target = targets[noise(script, 1)[0] % len(targets)]
    pair = bytes(choice(NOTATIONS.index(name), len(NOTATIONS)) for name in (notation, target))
    yield "convert", pair + b"\n" + script.encode()


def from_case(notation: str, case: Case) -> Seeds:
    text = case.get("input", case.get("canonical"))
    position = case.get("position")
    rules = LETTER_OF.get(case.get("rules", ""), "-")
    script = f"{rules}{position}\n{text or ''}\n"
    if position:
        yield "feen", position.encode()
    if rules != "-":
        yield "game", script.encode()
    if text is None:
        return
    yield TARGET_OF[notation], text.encode()
    if position and notation in NOTATIONS:
        yield "apply", script.encode()
        yield from conversion(notation, script)
    if position and noise(script, 1)[0] < 64:
        yield from file(notation, rules, f"position {position}\n{text}\n")
        yield "capi", script.encode()
        yield "records", noise(script, 48) + b"\n" + script.encode()
    if notation in NOTATIONS and case["id"].split("/")[1] in ("example", "foreign", "castling"):
        yield from file(notation, "c", f"1. {text} # {case['id']}\n")
        yield from conversion(notation, f"c\n{text}\n")
        yield "convert", bytes([choice(NOTATIONS.index(notation), 6)]) + text.encode()


def engine_moves(case: Case) -> Seeds:
    """The corpus has no engine notation and no SAN, so its movements are respelled."""
    squares = re.fullmatch(r"([a-h])([1-8])[-+~]([a-h])([1-8])(?:=(.))?.*", case.get("input", ""))
    if not squares:
        return
    a, b, c, d, promotion = squares.groups("")
    flip = str.maketrans("abcdefgh12345678", "98765432ihgfedcb")
    uci = a + b + c + d + promotion.lower()
    usi = (a + b + c + d).translate(flip) + ("+" if promotion else "")
    yield "uci", uci.encode()
    yield "usi", usi.encode()
    yield "san", f"N{a}x{c}{d}".encode()
    yield "san", f"{c}{d}{promotion}+".encode()
    rules = case.get("rules")
    if rules in ("chess", "sanki"):
        yield "san", f"{LETTER_OF[rules]}{case['position']}\n{case['input']}\n{c}{d}\n".encode()
    if rules in ("chess", "shogi"):
        notation, move = ("uci", uci) if rules == "chess" else ("usi", usi)
        yield from conversion(notation, f"{LETTER_OF[rules]}{case['position']}\n{move}\n")


def engine_positions(case: Case) -> Seeds:
    placement = case.get("position", "").split(" ")[0].replace("^", "")
    if case.get("rules") == "shogi":
        yield "usi", f"{placement} b 2Ps 1".encode()
    elif case.get("rules") == "chess":
        fen = re.sub("[-+]", "", placement) + " w KQkq d6 0 1"
        yield "uci", fen.encode()
        yield "game", f"c{fen}\n{case.get('input', '')}\n".encode()


def replies(notation: str, cases: list[Case]) -> Seeds:
    hello = {"id": 0, "name": cases[0]["id"], "version": "1", "limits": {"dimensions": 3},
             "notations": {notation: ["validate", "parse", "apply"]}}
    yield "reply", json.dumps(hello).encode()
    for case in cases[:3]:
        value = case.get("actions", case.get("move", case.get("result")))
        reply = {"id": 1, "ok": "code" not in case, "value": value, "error": case.get("input")}
        yield "reply", json.dumps(reply).encode()
    tally: Case = dict.fromkeys(["passed", "failed", "skipped", "known", "past_limits"], 1)
    failure = {**cases[0], "status": "failed", "notation": notation, "op": "parse", "got": "<x>"}
    summary = {"name": "<x>", **tally, "ops": [{"notation": notation, **tally}]}
    yield "results", f"{json.dumps(failure)}\n{json.dumps(summary)}\n".encode()


def grammars() -> Seeds:
    for path in sorted(ROOT.glob("grammar/*.ebnf")):
        text = path.read_text()
        yield "ebnf", text.encode()
        for line in text.splitlines():
            yield "ebnf", line.encode()


def choices_alone() -> Seeds:
    for number in range(48):
        start = noise(f"start {number}", 64) if number % 4 else b""
        turns = [noise(f"turn {number} {turn}", 16) for turn in range(3)]
        script = RULES[number % len(RULES)].encode() + b"\n".join([start, *turns])
        for target in "apply", "capi", "game", "san":
            yield target, script
        for target in "convert", "records":
            yield target, noise(f"{target} {number}", 48) + b"\n" + script
        yield "values", noise(f"values {number}", 48)


def samples() -> Seeds:
    for sample in (ROOT / "fuzz/samples.txt").read_text("utf-8").split("\n== ")[1:]:
        heading, text = sample.split("\n", 1)
        notation, rules = heading.split()
        yield from file(notation, rules, text + "\n", variants=4)


def all_seeds() -> Seeds:
    yield from grammars()
    yield from choices_alone()
    yield from samples()
    for path in sorted(ROOT.glob("conformance/corpus/*/*.json")):
        topic = json.loads(path.read_text("utf-8"))
        yield from replies(topic["notation"], topic["cases"])
        for case in topic["cases"]:
            yield from from_case(topic["notation"], case)
            yield from engine_positions(case)
            yield from engine_moves(case)


def main(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    for target, seed in all_seeds():
        if len(seed) <= LONGEST:
            (folder / target).mkdir(parents=True, exist_ok=True)
            (folder / target / hashlib.sha1(seed).hexdigest()).write_bytes(seed)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
