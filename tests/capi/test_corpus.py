"""Holds the C interface to the conformance corpus, from Python's ctypes."""

import json
import unittest
from pathlib import Path

import binding

CORPUS = Path(__file__).resolve().parents[2] / "conformance" / "corpus"


def without_nulls(members):
    return {key: value for key, value in members.items() if value is not None}


def has_parts_that_c_can_pass(case):
    """A form is a number there, and an empty part is an absent one."""
    move = case.get("move", {})
    return move.get("form") in binding.FORMS and "" not in move.values()


class Corpus(unittest.TestCase):
    def hold(self, notation, selects, answer, expected):
        files = (CORPUS / notation).glob("*.json")
        topics = [json.loads(file.read_bytes(), object_hook=without_nulls) for file in files]
        cases = [case for topic in topics for case in topic["cases"] if selects(case)]
        self.assertGreater(len(cases), 50)
        for case in cases:
            with self.subTest(case["id"]):
                try:
                    value = answer(case)
                except binding.Refused as refusal:
                    self.assertEqual(refusal.code, case.get("code"))
                    self.assertEqual(refusal.offset, case.get("offset", refusal.offset))
                else:
                    self.assertTrue("code" not in case or expected in case)
                    self.assertEqual(value, case.get(expected))

    def hold_text(self, function, expected):
        self.hold("pmn", lambda case: "input" in case and "position" not in case,
                  lambda case: function(case["input"]), expected)

    def test_validate(self):
        self.hold_text(binding.validate, None)

    def test_parse(self):
        self.hold_text(binding.parse, "move")

    def test_actions(self):
        self.hold_text(binding.actions, "actions")

    def test_print(self):
        self.hold("pmn", has_parts_that_c_can_pass,
                  lambda case: binding.spell(case["move"]), "input")

    def test_apply(self):
        self.hold("pmn", lambda case: {"input", "position"} <= set(case) and "rules" not in case,
                  lambda case: binding.apply(case["position"], case["input"]), "result")

    def test_encode(self):
        self.hold("pmn", lambda case: {"actions", "position"} <= set(case),
                  lambda case: binding.encode(case["position"], case["actions"]), "canonical")

    def test_play(self):
        self.hold("pmn", lambda case: "rules" in case and "input" in case,
                  lambda case: binding.play(case["rules"], case["position"], case["input"]),
                  "result")

    def test_legal_moves(self):
        self.hold("pmn", lambda case: "moves" in case,
                  lambda case: binding.legal_moves(case["rules"], case["position"]), "moves")

    def test_feen(self):
        self.hold("feen", lambda case: True, lambda case: binding.reprint(case["input"]), "input")


class LongErrors(unittest.TestCase):
    def refusal(self, text):
        with self.assertRaises(binding.Refused) as caught:
            binding.validate(text)
        return caught.exception

    def test_a_fix_is_whole_or_absent(self):
        longest = "a" * 251 + "1-b2"
        self.assertEqual(self.refusal(longest.replace("-", "\N{EN DASH}")).fix, longest)
        self.assertEqual(self.refusal("a" + longest.replace("-", "\N{EN DASH}")).fix, "")


if __name__ == "__main__":
    unittest.main()
