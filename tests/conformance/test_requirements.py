"""docs/requirements.md is true of the corpus."""

import fnmatch
import re
import unittest
from collections import Counter

from corpus import CASES, ROOT

# The sections of PMN 1.0.0 that state a MUST, and how many rows each needs.
REQUIREMENTS = {
    "7.3": 1, "7.4": 6, "8.1": 1, "8.2": 1, "8.3": 3, "8.4": 4, "8.5": 2, "8.6": 4, "8.7": 5,
    "8.8": 3, "9.2": 1, "9.3": 3, "10.2": 5,
}

VERDICTS = {case["id"]: case["verdict"] for case in CASES}
PAGE = (ROOT / "docs" / "requirements.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\| (\d+\.\d+) \| (.+) \| (.+) \|$", PAGE, re.MULTILINE)


def globs(text: str) -> list[str]:
    return re.findall(r"`(pmn/[^`]+)`", text)


class RequirementsTest(unittest.TestCase):
    def test_every_must_has_a_row(self) -> None:
        self.assertEqual(Counter(section for section, _, _ in ROWS), Counter(REQUIREMENTS))

    def test_every_id_and_glob_matches_a_case(self) -> None:
        self.assertEqual([glob for glob in globs(PAGE) if not fnmatch.filter(VERDICTS, glob)], [])

    def test_every_row_has_a_case_that_binds(self) -> None:
        for section, requirement, cases in ROWS:
            with self.subTest(section=section, requirement=requirement):
                ids = [name for glob in globs(cases) for name in fnmatch.filter(VERDICTS, glob)]
                self.assertTrue({VERDICTS[name] for name in ids} & {"accept", "reject"})
