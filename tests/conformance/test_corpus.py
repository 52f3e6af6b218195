"""The corpus is well formed, large enough and free of repeats."""

import json
import re
import unittest
from collections import Counter

from corpus import CASES, ENGINE_CASES, FILES, ROOT, exchanges, notation_of
from model.moves import CAPTURED, PMN_FORMS


def repeats(keys: list[str]) -> list[str]:
    return [key for key, count in Counter(keys).items() if count > 1]


class CorpusTest(unittest.TestCase):
    def test_each_file_and_id_is_named_for_its_notation_and_topic(self) -> None:
        for path, file in FILES.items():
            with self.subTest(path.name):
                self.assertEqual((path.parent.name, path.stem), (file["notation"], file["topic"]))
                folders = {case["id"].rpartition("/")[0] for case in file["cases"]}
                self.assertEqual(folders, {f"{path.parent.name}/{path.stem}"})

    def test_ids_are_unique(self) -> None:
        self.assertEqual(repeats([case["id"] for case in CASES + ENGINE_CASES]), [])

    def test_no_two_cases_send_the_same_request(self) -> None:
        requests = [request for case in CASES for request, _ in exchanges(case)]
        self.assertEqual(repeats([json.dumps(r, sort_keys=True) for r in requests]), [])

    def test_no_string_holds_a_lone_surrogate(self) -> None:
        self.assertIsNone(re.search("[\ud800-\udfff]", json.dumps(CASES, ensure_ascii=False)))

    def test_size(self) -> None:
        counts = Counter(map(notation_of, CASES))
        self.assertGreaterEqual(sum(counts[name] for name in ("pmn", "cell", "epin", "feen")), 1000)
        for notation in ("pan", "flat", "tuple"):
            self.assertGreaterEqual(counts[notation], 100, notation)

    def test_no_case_expects_a_position_after_a_special_move_without_rules(self) -> None:
        played = [case for case in CASES if "result" in case and "rules" not in case]
        self.assertEqual([case["id"] for case in played if "~" in case["input"]], [])

    def test_only_stress_cases_count_past_a_few_million(self) -> None:
        for case in (case for case in CASES if notation_of(case) == "feen"):
            if re.search("[0-9]{8}", case["input"]):
                self.assertTrue(case.get("stress"), case["id"])

    def test_each_case_that_pans_later_revision_decides_otherwise_says_so(self) -> None:
        special = PMN_FORMS["move-special"].removesuffix(CAPTURED)
        for case in (case for case in CASES if notation_of(case) == "pan"):
            text = case["input"] if "input" in case else case["move"]["form"]
            differs = re.fullmatch(f"0-0|0-0-0|move-special|{special}", text) is not None
            self.assertEqual("later revision" in case.get("note", ""), differs, case["id"])

    def test_our_limits_bind_nobody_else(self) -> None:
        ours = ("limit-exceeded", "rules-needed")
        binding = [c["id"] for c in CASES if c.get("code") in ours and c["verdict"] != "either"]
        # These two are no moves, however deep a reader goes.
        nested = "json/arrays-nested-five-thousand-deep"
        self.assertEqual(binding, [f"flat/{nested}", f"tuple/{nested}"])

    def test_the_suite_names_no_file_outside_the_checkout(self) -> None:
        outside = re.compile(r"""["'\s](?:/(?!usr/bin/)[a-z]{3,}|\.\./\.\./\.\.)/[a-z]""")
        for folder in ("conformance", "tests/conformance"):
            for path in (ROOT / folder).rglob("*"):
                # The paths of an engine's cases are JSON Pointers.
                if path.suffix in (".py", ".js", ".rb", ".json") and path.parent.name != "sei":
                    self.assertNotRegex(path.read_text(encoding="utf-8"), outside, path)
