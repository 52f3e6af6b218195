"""The adapter and the CI job of docs/conformance.md do what the page says."""

import os
import re
import shutil
import subprocess
import unittest

from conform_support import PMN, ConformTest
from manual import ROOT, blocks


def block(language):
    page = ROOT / "docs" / "conformance.md"
    return next(found.code for found in blocks(page) if found.language == language)


@unittest.skipUnless(shutil.which("perl"), "needs Perl")
class FirstScreen(ConformTest):
    def follow(self, adapter, status):
        (self.folder / "adapter.pl").write_text(adapter)
        return self.pmn(*block("sh").split()[4:], status=status).stdout

    def test_the_adapter_passes(self):
        self.follow(block("perl"), status=0)

    def test_the_slip_gives_the_report_shown(self):
        self.assertIn(block("text"), self.follow(block("perl").replace(r"\z", "$", 1), status=1))

    def test_the_ci_job_leaves_its_report_when_it_fails(self):
        (self.folder / "adapter.pl").write_text(block("perl").replace(r"\z", "$", 1))
        steps = [step.replace("pipx run portable-move-notation", PMN)
                 for step in re.findall("run: (.*)", block("yaml"))]
        variables = {**os.environ, "GITHUB_STEP_SUMMARY": "summary"}
        done = [subprocess.run(step, shell=True, cwd=self.folder, env=variables) for step in steps]
        self.assertEqual([step.returncode for step in done], [1, 0])
        self.assertIn("| `generated` | \u274c", (self.folder / "summary").read_text("utf-8"))


if __name__ == "__main__":
    unittest.main()
