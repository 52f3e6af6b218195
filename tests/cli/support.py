"""What the tests of parse, check, replay and convert share."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

PMN = os.environ["PMN"]
ROOT = Path(__file__).resolve().parents[2]
GAMES = ROOT / "tests" / "games"
CHESS = "rnbqk^bnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQK^BNR / C/c"

# Two openings of three moves in each notation.
OPENINGS = {
    "pmn": ["e2-e4 e7-e5 g1-f3", "d2-d4 d7-d5 c2-c4"],
    "pan": ["e2-e4 e7-e5 g1-f3", "d2-d4 d7-d5 c2-c4"],
    "uci": ["e2e4 e7e5 g1f3", "d2d4 d7d5 c2c4"],
    "pgn": ["e4 e5 Nf3", "d4 d5 c4"],
    "flat": ['["e2","e4","P"] ["e7","e5","p"] ["g1","f3","N"]',
             '["d2","d4","P"] ["d7","d5","p"] ["c2","c4","P"]'],
    "tuple": ['[["e2","e4","P",null]] [["e7","e5","p",null]] [["g1","f3","N",null]]',
              '[["d2","d4","P",null]] [["d7","d5","p",null]] [["c2","c4","P",null]]'],
}
KINGS, QUEENS = OPENINGS["pmn"]

# Each sample game's rules and final position, worked out from its moves.
SAMPLES = {
    "opera.pmn": ("chess", "1n1Rk^b1r/p4ppp/4q3/4p1B1/4P3/8/PPP2PPP/2K^5 3pbnr/2NBPQR c/C"),
    "special.pmn": ("chess", "1rbq1rk^1/pp2bppp/4pn2/8/8/5N2/PPPP1PPP/RNBQK^B1R 2pn/Q C/c"),
    "shogi.pmn": (
        "shogi", "l+Bsgk^g1nl/1r5s1/ppp1pp1pp/6p2/9/2P6/PP1PP1PPP/7R1/LNSGK^GS+bL NP/np S/s"),
    "xiangqi.pmn": (
        "xiangqi", "r1eag^aer1/9/1c4hc1/p1p1h3p/6p2/2P6/P3P1P1P/1C4H2/9/RHEAG^AER1 p/C X/x"),
}


class CommandTest(unittest.TestCase):
    """Runs pmn in a folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def pmn(self, *arguments, text="", status=0):
        """Decoding is strict, so every test also shows that pmn writes valid UTF-8."""
        done = subprocess.run(
            [PMN, *arguments], input=text.encode() if isinstance(text, str) else text,
            cwd=self.folder, capture_output=True, timeout=600)
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        self.assertEqual(done.returncode, status, (done.stdout + done.stderr)[-2000:])
        return done

    def check(self, text, *options, status=1):
        """The diagnostics and the summary of `check --json`."""
        done = self.pmn("check", "--json", *options, text=text, status=status)
        self.assertTrue(done.stdout, done.stderr)
        *diagnostics, summary = map(json.loads, done.stdout.splitlines())
        return diagnostics, summary

    def faults(self, text, *options, status=1):
        """Each diagnostic as LINE:COLUMN CODE, followed by its fix if it has one."""
        return [f"{d['line']}:{d['column']} {d['code']} {d.get('fix', '')}".rstrip()
                for d in self.check(text, *options, status=status)[0]]
