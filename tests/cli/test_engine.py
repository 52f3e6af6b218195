"""`pmn adapter --sei`: what `pmn conform --sei` cannot ask of every engine."""

import json
import subprocess
import unittest

from conform_support import PMN

START = "-rnbqk^bn-r/+p+p+p+p+p+p+p+p/8/8/8/8/+P+P+P+P+P+P+P+P/-RNBQK^BN-R / W/w"
HELLO = {"op": "hello", "versions": [1]}
SEARCH = {"op": "search", "rules": "sashite.sanki.kernel/1", "position": START,
          "limits": {"depth": 1}}


def run(data):
    done = subprocess.run([PMN, "adapter", "--sei"], input=data, capture_output=True)
    return done.returncode, [json.loads(line) for line in done.stdout.splitlines()]


def events(*requests):
    return run("\n".join(json.dumps({"id": n, **each}) for n, each in enumerate(requests)).encode())


class Engine(unittest.TestCase):
    def test_a_seed_decides_its_moves_and_each_legal_one_comes_up(self):
        def moves(seed):
            _, got = events(HELLO, {"op": "configure", "options": {"seed": seed}}, *[SEARCH] * 200)
            return [event["best"] for event in got if "best" in event]

        self.assertEqual(moves(7), moves(7))
        self.assertNotEqual(moves(7), moves(8))
        self.assertEqual(len(set(moves(7))), 20)

    def test_a_position_that_is_not_sankis_is_illegal(self):
        for board in ("4k^3/8/8/8/8/8/8/Z3K^3", "r7/8/8/8/8/8/8/1R6", "99999999"):
            status, got = events(HELLO, {**SEARCH, "position": f"{board} / W/w"})
            self.assertEqual((status, got[1]["code"], got[1]["path"]), (0, "illegal", "/position"))

    def test_nothing_is_answered_after_a_fatal_error(self):
        for line in (b"\0", b"[" * 100_000, b" " * (9 << 20) + b"x", b'{"id":1,"op":"\xc0"}'):
            status, got = run(line + b'\n{"id":2,"op":"ping"}\n')
            self.assertEqual((status, [(each["ev"], "re" in each) for each in got]),
                             (1, [("error", False)]))


if __name__ == "__main__":
    unittest.main()
