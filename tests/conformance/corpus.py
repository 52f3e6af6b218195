"""Reads the corpus as docs/corpus.md describes it, without the runner."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]

TOKENS = ("cell", "epin", "pin", "sin")
ROOT = Path(__file__).resolve().parents[2]
FILES: dict[Path, Json] = {
    path: json.loads(path.read_text(encoding="ascii"))
    for path in sorted((ROOT / "conformance" / "corpus").glob("*/*.json"))
}
_ALL: list[Json] = [case for file in FILES.values() for case in file["cases"]]
CASES = [case for case in _ALL if not case["id"].startswith("sei/")]
ENGINE_CASES = [case for case in _ALL if case["id"].startswith("sei/")]


def notation_of(case: Json) -> str:
    return str(case["id"].split("/")[0])


def exchanges(case: Json) -> Iterator[tuple[Json, Any]]:
    """Each request that the case feeds, with the value expected if it is accepted."""
    notation = notation_of(case)
    shared = {"notation": notation} | {k: case[k] for k in ("rules", "position") if k in case}
    if "moves" in case:
        yield {**shared, "op": "moves"}, case["moves"]
    if "rules" in case:
        ops = [("play", "input", "result"), ("ending", "played", "ending")]
    elif "position" in case:
        ops = [("apply", "input", "result"), ("encode", "actions", "canonical")]
    else:
        printed = "printed" if "printed" in case else "input"
        ops = [("validate", "input", ""), ("roundtrip", "input", printed)]
        formats = ["format", "format-strict"] if "input" in case else ["format-strict"]
        if "input" in case and case.get("disputed"):
            formats = []
        if notation in ("pmn", "pan"):
            ops += [("parse", "input", "move"), *((op, "move", printed) for op in formats)]
        if notation == "pmn":
            ops += [("actions", "input", "actions")]
        judged = "value" in case or case["verdict"] == "reject"
        if notation in (*TOKENS, "feen") and judged:
            ops += [("parse", "input", "value")]
        if notation in TOKENS:
            ops += [(op, "value", "input") for op in formats]
    for op, sent, expected in ops:
        if sent in case:
            yield {**shared, "op": op, "input": case[sent]}, case.get(expected)


def is_same(request: Json, value: Any, expected: Any) -> bool:
    """Whether the value of a reply is the one expected."""
    if request["op"] == "moves":
        return sorted(value) == sorted(expected)
    if request["op"] == "roundtrip" and request["notation"] in ("flat", "tuple"):
        value = json.loads(value) if isinstance(value, str) else value
        expected = json.loads(expected)
    if request["notation"] == "feen" and request["op"] == "parse" and "shape" not in expected:
        value = {**value, "shape": None}
    return _canonical(value) == _canonical(expected)


def _canonical(value: Any) -> str:
    """As text, in which true is not 1, and with no key whose value is null."""
    def present(parts: Json) -> Json:
        return {name: part for name, part in parts.items() if part is not None}

    return json.dumps(json.loads(json.dumps(value), object_hook=present), sort_keys=True)
