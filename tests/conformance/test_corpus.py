"""The corpus is well formed, large enough and free of repeats."""

import json
import re
import unittest
from collections import Counter

from corpus import CASES, ENGINE_CASES, FILES, ROOT, exchanges, notation_of
from extent import extent_of
from revisions import revisions_differ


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

    def test_just_what_the_revisions_disagree_on_is_disputed(self) -> None:
        texts = [case for case in CASES if "input" in case and "position" not in case]
        for case in texts:
            differs = revisions_differ(notation_of(case), case["input"])
            self.assertEqual(case.get("disputed", False), differs, case["id"])
        for case in (case for case in CASES if case.get("disputed")):
            self.assertIn("later revision", case["note"], case["id"])

    def test_each_case_has_its_extent(self) -> None:
        for case in CASES:
            self.assertEqual(case.get("extent"), extent_of(case), case["id"])
        by_input = {case["input"]: case["extent"] for case in CASES if case["id"][:4] == "cell"
                    and "input" in case}
        self.assertEqual(by_input["aaa"], {"dimensions": 1, "index": 702, "bytes": 3})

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
