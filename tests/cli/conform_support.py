"""What the tests of `pmn conform` share."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PMN = os.environ["PMN"]
HERE = Path(__file__).resolve().parent
CORPUS = HERE.parents[1] / "conformance" / "corpus"
RELEASED = HERE / "released"
OURS = [PMN, "adapter"]


def cells(*arguments):
    return [sys.executable, "-S", str(HERE / "cell_adapter.py"), *arguments]


def faulty(*arguments):
    return [sys.executable, "-S", str(HERE / "conform_adapter.py"), *arguments]


def scripted(hello, reply):
    """An adapter that greets with `hello` and gives `reply` to everything else."""
    program = f"""
import json, sys
for line in sys.stdin:
    number = json.loads(line)["id"]
    print(json.dumps(dict({reply!r} if number else {hello!r}, id=number)), flush=True)
"""
    return [sys.executable, "-S", "-c", program]


def case(name, text, verdict="accept", **keys):
    return {"id": name, "section": "CELL Indices", "verdict": verdict, "input": text, **keys}


class ConformTest(unittest.TestCase):
    """Runs in a folder of its own, whose corpus has cell/t/1 to cell/t/30, for a1 to a30."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "corpus").mkdir()
        self.write_corpus([case(f"cell/t/{n}", f"a{n}") for n in range(1, 31)])

    def write_corpus(self, cases, notation="cell"):
        file = {"format": 1, "notation": notation, "topic": "t", "cases": cases}
        (self.folder / "corpus" / "t.json").write_text(json.dumps(file))

    def pmn(self, *arguments, status, **variables):
        done = subprocess.run(
            [PMN, "conform", *arguments], cwd=self.folder, env={**os.environ, **variables},
            stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", timeout=600)
        self.assertEqual(done.returncode, status, done.stdout[-2000:] + done.stderr)
        return done

    def conform(self, adapter, *options, status, **variables):
        return self.pmn("--corpus", "corpus", *options, "--", *adapter, status=status, **variables)

    def report(self, adapter, *options, status, **variables):
        """The failures and the summary of a run with --json."""
        done = self.conform(adapter, "--json", *options, status=status, **variables)
        *failures, summary = map(json.loads, done.stdout.splitlines())
        return failures, summary

    def run_of(self, adapter, *options, status=1):
        """The same with the built-in corpus."""
        done = self.pmn("--json", *options, "--", *adapter, status=status)
        *failures, summary = map(json.loads, done.stdout.splitlines())
        return failures, summary

    def requests(self, adapter, *options, status):
        """What the adapter is asked after the hello, with the built-in corpus."""
        self.pmn(*options, "--", "sh", "-c", 'tee asked | "$@"', "sh", *adapter, status=status)
        return [json.loads(line) for line in (self.folder / "asked").read_bytes().splitlines()[1:]]

    def assert_counts(self, summary, **counts):
        """Of the checks of `validate`."""
        expected = {"passed": 0, "failed": 0, "skipped": 0, "known": 0, "past_limits": 0, **counts}
        rows = [row for row in summary["ops"] if row["op"] == "validate"]
        self.assertEqual({key: sum(row[key] for row in rows) for key in expected}, expected)
