"""PGN, read and written."""

import os
import re
import shutil
import subprocess
import unittest

from support import GAMES, CommandTest

PGN_EXTRACT = shutil.which("pgn-extract", path=os.environ["PATH"] + ":/usr/games")
ECO = "/usr/share/pgn-extract/eco.pgn"
GOOD = '[Event "good"]\n[Result "0-1"]\n\n1. d4 {fine} d5 (1... Nf6) 0-1\n\n'
AFTER_GOOD = "rnbqk^bnr/ppp1pppp/8/3p4/3P4/8/PPP1PPPP/RNBQK^BNR"


class PgnTest(CommandTest):
    def to(self, target, text, *options, source="pgn", status=0):
        return self.pmn("convert", "--from", source, "--to", target, *options, text=text,
                        status=status).stdout

    def moves(self, text, status=0):
        return [line.partition(" moves ")[2] for line in self.to("uci", text, status=status)
                .splitlines()]


class Import(PgnTest):
    def test_what_programs_and_people_write(self):
        for text in ["1.e4 e5 2.Ng1f3 Nb8-c6", "1 e4 e5 2 Nf3 Nc6", "e4 e5 Nxf3+ Nc6# *",
                     "1. e4{[%clk 0:03:00]}1...e5$1$14 2. Nf3!?(2. f4(2. d4{)})exf4)2. ... Nc6*",
                     "%escape 1. d4\n1. e4 ; 1... d5 {\ne5 +- 2. Nf3 +/= Nc6 = 1/2-1/2",
                     "1. e4 (1. d4 d5 1-0) (1. c4 *) 1....e5 2.\nNf3 { a ; ( \n[%eval 1] } Nc6",
                     '[Site "C:\\"][Event "The "Big" One"]\n[\nRound\n"1"\n]1. e4 e5 2. Nf3 Nc6']:
            with self.subTest(text):
                self.assertEqual(self.moves(text), ["e2e4 e7e5 g1f3 b8c6"])

    def test_special_moves(self):
        start = '[SetUp "1"]\n[FEN "r3k3/6P1/8/3pP3/8/8/8/4K2R w Kq d6 0 9"]\n'
        for text in ["9. exd6 e.p. 0-0-0 10. 0-0 -- 11. g8Q", "exd6ep O-O-O O-O Z0 g8=Q *"]:
            self.assertIn(" moves e5d6 e8c8 e1g1 0000 g7g8q",
                          self.to("uci", start + text, "--keep"))

    def test_the_result_may_be_in_the_tag_alone(self):
        self.assertTrue(self.to("pgn", '[Result "0-1"]\n1. e4\n').endswith("1. e4 0-1\n\n"))
        self.assertEqual(self.faults('[Result "0-1"]\n1. e4 1-0', "--from", "pgn", status=0),
                         ["2:7 syntax"])

    def test_a_fault_is_one_error_and_costs_only_its_game(self):
        for bad, code, cause in [
                ("1. e4 e5 2. Ke3 Nc6 3. Zz9 1-0", "illegal-move", "Ke2"),
                ("1. Nf3 a6 2. d3 a5 3. Nd2 1-0", "illegal-move", "Nbd2"),
                ("1. e4 (1. d4 e5 2. c4 1-0", "syntax", "variation is never closed"),
                ("1. e4 (1. d4 e5 2. c4", "syntax", "variation is never closed"),
                ("1. e4 (1. d4 {e5) e5 1-0", "syntax", "comment is never closed"),
                (r"1. e4 {a \} b} e5 1-0", "syntax", "no escape"),
                ("1. e4 e5 2. N@f3 P@e6 1-0", "unsupported-variant", "crazyhouse"),
                ("1. e4 % e5 1-0", "syntax", "'%'"),
                ("1. e4 ) e5 1-0", "syntax", "never opened"),
                ("1. e4 $256 e5 1-0", "syntax", "255"),
                ('[White "a]\n[Black "b"]\n\n1. e4 1-0', "syntax", "tag is never closed"),
                ("[White a]\n\n1. e4 1-0", "syntax", "quotes"),
                ('[FEN "8/8 w"]\n\n1. e4 1-0', "bad-position", "8"),
                ('[FEN "8/8[Q] w"]\n[Variant "Bughouse"]\n\n1. Q@e4 1-0', "unsupported-variant",
                 "Bughouse"),
                ('[FEN "6kr/8/8/8/8/8/8/6KR w Hh - 0 1"]\n\n1. O-O 1-0', "unsupported-variant",
                 "Chess960"),
                ("1. e4 {" + "x" * (1 << 20) + "!} e5 1-0", "limit-exceeded", "1 MiB"),
                ("1. e4 " + "(" * 1025 + " 1-0", "limit-exceeded", "1,024"),
                ('[A "' + "x" * 65_536 + '"]\n1. e4 1-0', "limit-exceeded", "65536"),
                ('[A "x"]\n' * 2000 + "1. e4 1-0", "limit-exceeded", "1,024")]:
            with self.subTest(bad[:60]):
                text = f'{GOOD}[Event "bad"]\n{bad}\n\n{GOOD}'
                [error], summary = self.check(text, "--from", "pgn")
                self.assertEqual((error["code"], summary["games"]), (code, 3))
                self.assertIn(cause, error["message"])
                replayed = self.pmn("replay", "--from", "pgn", text=text, status=1).stdout
                self.assertEqual(replayed.split()[::3], [AFTER_GOOD] * 2)

    def test_a_download_that_is_cut_anywhere_gets_one_diagnostic(self):
        for size in range(1, len(GOOD.rstrip())):
            with self.subTest(GOOD[:size]):
                [error], _ = self.check(GOOD + GOOD[:size], "--from", "pgn")
                self.assertGreater(error["line"], 5)

    def test_chess_has_other_names(self):
        for name in ["Standard", "From Position", "chess"]:
            self.assertEqual(self.moves(f'[Variant "{name}"]\n1. e4 *'), ["e2e4"])


class Export(PgnTest):
    def test_the_seven_tags_come_first_and_the_rest_in_order(self):
        text = ('[Z "a\\\\b"]\n[Black "B"]\n[FEN "6k1/5ppp/8/8/8/8/8/RR2K3 b - - 3 40"]\n'
                "Kh8 {so} Ra1a2! Kg8 Rb1-b8 1-0")
        self.assertEqual(self.to("pgn", text).splitlines(), [
            '[Event "?"]', '[Site "?"]', '[Date "????.??.??"]', '[Round "?"]', '[White "?"]',
            '[Black "B"]', '[Result "1-0"]', '[FEN "6k1/5ppp/8/8/8/8/8/RR2K3 b - - 3 40"]',
            '[SetUp "1"]', '[Z "a\\\\b"]', "", "40... Kh8 {so} 41. Ra2 $1 Kg8 42. Rb8# 1-0", ""])

    def test_lines_are_short(self):
        text = self.to("pgn", (GAMES / "opera.pmn").read_text(), source="pmn")
        self.assertLess(max(map(len, text.splitlines())), 80)
        self.assertIn("11. Bxb5+ Nbd7 12. O-O-O Rd8", " ".join(text.split()))


@unittest.skipUnless(PGN_EXTRACT and os.path.exists(ECO), "needs pgn-extract")
class AgainstPgnExtract(PgnTest):
    def extract(self, *arguments):
        return subprocess.check_output([PGN_EXTRACT, "-s", *arguments], encoding="latin-1",
                                       stderr=subprocess.DEVNULL)

    def test_every_opening_ends_where_it_says(self):
        theirs = re.findall(r'\{ "(\S+)', self.extract("-F", "-C", "-w1000", ECO))
        self.assertEqual(len(theirs), 2014)
        for text, source in [(self.extract("-Wuci", ECO), ["--from", "uci"]), ("", [ECO])]:
            ours = self.pmn("replay", *source, text=text).stdout.splitlines()
            self.assertEqual([feen.split()[0].replace("^", "") for feen in ours], theirs)

    def test_it_reads_our_moves_and_would_spell_them_the_same(self):
        ours = self.pmn("convert", "--to", "pgn", ECO, GAMES / "annotated.pgn").stdout
        theirs = self.extract(self.folder / self.write("ours.pgn", ours))
        words = [re.sub(r"(?m)^\[.*|[{}]", " ", text).split() for text in (ours, theirs)]
        self.assertEqual(*words)

    def test_a_fen_tag_and_an_upper_case_promotion(self):
        pgn = '[SetUp "1"]\n[FEN "4k3/8/8/8/8/8/6p1/4K2R b K - 0 1"]\n\n1... gxh1=Q+ *\n'
        uci = self.extract("-Wuci", self.folder / self.write("game.pgn", pgn))
        self.assertEqual(self.to("pmn", uci, "--bare", source="uci"),
                         "position 4k^3/8/8/8/8/8/6p1/4K^2R / c/C\ng2+h1=q\n")
