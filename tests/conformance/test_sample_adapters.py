"""The adapters that people copy pass everything that they offer."""

import json
import subprocess
import sys
import unittest

from conform import conform
from corpus import ROOT

ADAPTERS = ROOT / "conformance" / "adapters"
OFFERED = {
    "pmn validate", "pmn parse", "pmn format", "pmn format-strict", "pmn actions",
    "pmn roundtrip", "cell validate", "cell roundtrip", "epin validate", "epin roundtrip",
}


class SampleAdapterTest(unittest.TestCase):
    def assert_conforms(self, *adapter: str) -> None:
        status, failures, summary = conform(list(adapter), "--generate", "2000", "--seed", "1")
        self.assertEqual((status, failures), (0, []))
        tested = {f"{op['notation']} {op['op']}" for op in summary["ops"] if op["passed"]}
        self.assertEqual(tested, OFFERED)

        # A move that is null trips the library, which is no rejection; the adapter goes on.
        requests = [{"id": 1, "notation": "pmn", "op": "format", "input": m} for m in (None, {})]
        lines = "".join(json.dumps(request) + "\n" for request in requests)
        run = subprocess.run(adapter, input=lines, capture_output=True, text=True, check=True)
        replies = [(r["ok"], r.get("crash")) for r in map(json.loads, run.stdout.splitlines())]
        self.assertEqual(replies, [(False, True), (False, None)])

    def test_python(self) -> None:
        self.assert_conforms(sys.executable, str(ADAPTERS / "adapter.py"))

    def test_javascript(self) -> None:
        self.assert_conforms("node", str(ADAPTERS / "adapter.js"))

    def test_ruby(self) -> None:
        self.assert_conforms("ruby", str(ADAPTERS / "adapter.rb"))
