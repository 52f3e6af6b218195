"""The three JSON Schemas accept what they should, and nothing else."""

import json
import unittest
from typing import Any

from jsonschema import Draft7Validator  # type: ignore[import]

from conform import file_of
from corpus import CASES, ENGINE_CASES, FILES, ROOT, Json, notation_of

BY_ID = {case["id"]: case for case in CASES + ENGINE_CASES}

TEXT = "pmn/example/promotion"
BAD_TEXT = "pmn/square/rank-with-leading-zero"
APPLY = "pmn/example/apply-promotion"
BAD_APPLY = "pmn/apply/move-from-an-empty-square"
FORMAT = "pmn/format/quiet-move-with-captured"
ENCODE = "pmn/encode/unchanged-actor-has-no-suffix"
PLAY = "pmn/chess/castling"
MOVES = "pmn/chess-moves/start"

# A sound case and the change that spoils it, in which None removes a key.
MALFORMED: dict[str, tuple[str, Json]] = {
    "id not in kebab case": (TEXT, {"id": "pmn/example/Promotion"}),
    "no section": (TEXT, {"section": None}),
    "unknown verdict": (TEXT, {"verdict": "maybe"}),
    "unknown key": (TEXT, {"expected": "e7-e8=Q"}),
    "accepted with a code": (TEXT, {"code": "source-empty"}),
    "accepted text without its move": (TEXT, {"move": None, "actions": None}),
    "accepted text without its actions": (TEXT, {"actions": None}),
    "accepted text of an unknown form": (TEXT, {"move": {"form": "teleport"}}),
    "action without a destination": (TEXT, {"actions": [{"from": "e7"}]}),
    "result without a position": (TEXT, {"result": "1 / C/c"}),
    "rejected without a code": (BAD_TEXT, {"code": None, "offset": None}),
    "syntax error without an offset": (BAD_TEXT, {"offset": None}),
    "offset of another error": (BAD_TEXT, {"code": "same-square"}),
    "rejected text with a move": (BAD_TEXT, {"move": {"form": "pass-move"}, "actions": []}),
    "accepted apply without a result": (APPLY, {"result": None}),
    "apply with actions but no canonical text": (APPLY, {"canonical": None}),
    "rejected apply with a result": (BAD_APPLY, {"result": "1 / C/c"}),
    "unknown code": (BAD_APPLY, {"code": "illegal"}),
    "accepted impossible move": (FORMAT, {"verdict": "accept", "code": None}),
    "nothing to send": (FORMAT, {"move": None}),
    "accepted encode without canonical text": (ENCODE, {"canonical": None}),
    "encode without a position": (ENCODE, {"position": None}),
    "cell with a move": ("cell/dimension/two", {"move": {"form": "pass-move"}}),
    "feen with an offset": ("feen/field/empty", {"code": "syntax", "offset": 0}),
    "pan with actions": ("pan/example/promotion", {"actions": []}),
    "flat apply without a result": ("flat/apply/drop", {"result": None}),
    "flat under rules": ("flat/apply/drop", {"rules": "shogi"}),
    "extent without its bytes": (TEXT, {"extent": {"dimensions": 2, "index": 7}}),
    "disputed, and yet binding": (TEXT, {"disputed": True, "note": "Revisions differ."}),
    "style with a state": ("sin/attribute/first-side",
                           {"value": {"name": "C", "side": "first", "state": "normal"}}),
    "game without a position": ("sei/game/ww-as-first", {"position": None}),
    "stress in words": (TEXT, {"stress": "yes"}),
    "pmn with a value": (TEXT, {"value": [0]}),
    "unknown rules": (PLAY, {"rules": "draughts"}),
    "accepted play without a result": (PLAY, {"result": None}),
    "rules without a position": (MOVES, {"position": None}),
    "moves without rules": (MOVES, {"rules": None}),
    "moves with an input": (MOVES, {"input": "e2-e4"}),
    "a legal move twice": (MOVES, {"moves": ["e2-e4", "e2-e4"]}),
    "moves played without an ending": ("pmn/chess-ending/start", {"ending": None}),
    "ending of an unknown kind": ("pmn/chess-ending/start", {"ending": {"ending": "resignation"}}),
    "search without a position": ("sei/spelling/pass", {"position": None}),
    "search and script": ("sei/spelling/pass", {"script": [{"greet": True}]}),
    "step of an unknown kind": ("sei/order/cancel-at-once", {"script": [{"expect": {}}]}),
    "index that a double cannot hold": ("cell/dimension/two", {"value": [2**53 + 1]}),
    "rejected square with a value": ("cell/index/rank-zero", {"value": [0, 0]}),
    "accepted value without its text": ("cell/dimension/two", {"input": None}),
    "piece without all its attributes": ("epin/attribute/terminal", {"value": {"name": "K"}}),
    "position without its hands": ("feen/field/smallest", {"value": {"board": [None]}}),
}


def validator(name: str) -> Any:
    schema = json.loads((ROOT / "conformance" / "schema" / f"{name}.schema.json").read_text())
    Draft7Validator.check_schema(schema)
    return Draft7Validator(schema)


class CorpusSchemaTest(unittest.TestCase):
    schema = validator("corpus")

    def test_accepts_every_file(self) -> None:
        for path, file in FILES.items():
            with self.subTest(f"{path.parent.name}/{path.name}"):
                self.assertEqual([error.json_path for error in self.schema.iter_errors(file)], [])

    def test_rejects_malformed_cases(self) -> None:
        for fault, (sound, change) in MALFORMED.items():
            with self.subTest(fault):
                case = {key: v for key, v in (BY_ID[sound] | change).items() if v is not None}
                self.assertTrue(self.schema.is_valid(file_of(BY_ID[sound])))
                self.assertFalse(self.schema.is_valid(file_of(case)))

    def test_rejects_malformed_files(self) -> None:
        changes: list[Json] = [{"format": 2}, {"notation": "san"}, {"cases": []}, {"title": "x"}]
        for change in changes:
            with self.subTest(change):
                self.assertFalse(self.schema.is_valid(file_of(BY_ID[TEXT]) | change))


class MoveSchemaTest(unittest.TestCase):
    def assert_agrees_with_the_corpus(self, notation: str) -> None:
        schema = validator(notation)
        cases = [c for c in CASES if notation_of(c) == notation and "position" not in c]
        for case in (c for c in cases if c["verdict"] != "either" and "stress" not in c):
            with self.subTest(case["id"]):
                try:
                    valid = schema.is_valid(json.loads(case["input"]))
                except json.JSONDecodeError:
                    valid = False
                self.assertEqual(valid, case["verdict"] == "accept")

    def test_flat(self) -> None:
        self.assert_agrees_with_the_corpus("flat")

    def test_tuple(self) -> None:
        self.assert_agrees_with_the_corpus("tuple")
