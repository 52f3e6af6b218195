"""The corpus and the model agree, down to the codes and offsets that the runner does not judge."""

import re
import unittest

from corpus import CASES, exchanges, is_same, notation_of
from model import moves, tokens
from model.protocol import answer

PATTERNS = {
    "pmn": list(moves.PMN_FORMS.values()),
    "pan": list(moves.PAN_FORMS.values()),
    "cell": [tokens.SQUARE],
    "epin": [tokens.PIECE],
    "pin": [r"[+-]?[A-Za-z]\^?"],
    "sin": ["[A-Za-z]"],
}

# Whatever starts a sentence of these grammars becomes one with one of these endings.
ENDINGS = ["", "a", "-a", "*a", "a*a", ".", "0", "-0"]


def starts_a_sentence(notation: str, prefix: str) -> bool:
    return any(re.fullmatch(p, prefix + end) for p in PATTERNS[notation] for end in ENDINGS)


class ModelTest(unittest.TestCase):
    def test_every_value_and_code(self) -> None:
        for case in CASES:
            for request, expected in exchanges(case):
                with self.subTest(case["id"], op=request["op"]):
                    reply = answer(request)
                    self.assertEqual(reply["ok"], "code" not in case)
                    if reply["ok"]:
                        self.assertTrue(is_same(request, reply.get("value"), expected), reply)
                    elif reply["code"] != "refused":
                        self.assertEqual(reply["code"], case["code"])

    def test_the_values_that_the_protocol_gives_as_examples(self) -> None:
        for notation, text, value in (
            ("cell", "aa3", [26, 2]),
            ("cell", "iv256IV", [255, 255, 255]),
            ("epin", "+k^", {"name": "K", "side": "second", "state": "enhanced", "terminal": True,
                             "derived": False}),
            ("pin", "-k^", {"name": "K", "side": "second", "state": "diminished",
                            "terminal": True}),
            ("sin", "c", {"name": "C", "side": "second"}),
            ("feen", "K2/2p P/ c/C", {"shape": [2, 3], "board": ["K", None, None, None, None, "p"],
                                      "hands": [{"P": 1}, {}], "styles": ["C", "c"],
                                      "turn": "second"}),
        ):
            reply = answer({"notation": notation, "op": "parse", "input": text})
            self.assertEqual(reply["value"], value)

    def test_every_offset_ends_the_longest_prefix_of_a_sentence(self) -> None:
        for case in (case for case in CASES if "offset" in case):
            with self.subTest(case["id"]):
                notation, text, offset = notation_of(case), case["input"], case["offset"]
                self.assertLessEqual(offset, len(text))
                self.assertTrue(starts_a_sentence(notation, text[:offset]))
                if offset < len(text):
                    self.assertFalse(starts_a_sentence(notation, text[:offset + 1]))
