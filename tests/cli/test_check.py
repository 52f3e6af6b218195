"""The diagnostics of `pmn check`."""

import os
import pty
import subprocess

from support import CHESS, GAMES, PMN, SAMPLES, CommandTest

LINE = ("--position", "Pr2 BL/ G/g")
PROMOTING = ("--rules", "chess", "--position", "8/4P3/8/8/8/8/8/4K^2R / C/c")


class Codes(CommandTest):
    def test_each_error(self):
        for text, options, fault in [
                ("e2-e04", (), "1:5 syntax"),
                ("a" * 1023 + "-b", (), "1:1 limit-exceeded"),
                (b"e2-e4 e7\xff-e5", (), "1:9 encoding"),
                ("position 8/8 / C/C", (), "1:18 bad-position"),
                ("position startpos", (), "1:10 bad-position"),
                ("a-e", LINE, "1:3 no-such-square"),
                ("c-d", LINE, "1:1 source-empty"),
                ("+c", LINE, "1:2 nothing-to-capture"),
                ("N*c", LINE, "1:1 not-in-hand"),
                ("*c", LINE, "1:1 ambiguous-drop"),
                ("a-c=P", LINE, "1:4 no-op-mutation a-c"),
                ("a-b", LINE, "1:3 destination-occupied a+b"),
                ("e7-e8", PROMOTING, "1:6 missing-mutation"),
                ("e7-e8=K", PROMOTING, "1:6 wrong-mutation"),
                ("e1-g1", PROMOTING, "1:3 wrong-operator e1~g1"),
                ("b2+h8", ("--rules", "shogi"), "1:6 missing-mutation b2+h8/B")]:
            with self.subTest(fault):
                self.assertEqual(self.faults(text, *options), [fault])

    def test_each_warning_fails_only_a_strict_check(self):
        for text, options, code in [
                ("e4-e4", (), "same-square"), ("a~c", LINE, "rules-needed"),
                ('[["b","b",null,"r"]]', ("--from", "tuple"), "null-piece")]:
            with self.subTest(code):
                [warning], summary = self.check(text, *options, status=0)
                self.assertEqual((warning["severity"], warning["code"]), ("warning", code))
                self.assertEqual(summary, {"games": 1, "moves": 1, "errors": 0, "warnings": 1})
                self.check(text, "--strict", *options, status=1)

    def test_the_usual_slips_are_recognised(self):
        for slip, advice, fix in [
                ("e2e4", "operator", "e2-e4"), ("Nf3", "algebraic", None),
                ("e2xe7", "capture is written with +", "e2+e7"), ("O-O", "castling", None),
                ("E2-E4", "lower case", "e2-e4"), ("b2+a8/r=Q", "comes before", "b2+a8=Q"),
                ("e2\u2013e4", "typographic", "e2-e4"), ("e2=P\u2019", "typographic", None),
                ('["e2", "e4", "P"]', "--from flat", None)]:
            with self.subTest(slip):
                [error], _ = self.check(slip, "--rules", "chess")
                self.assertIn("expected", error["message"])
                self.assertIn(advice, error["message"])
                self.assertEqual((error["code"], error.get("fix")), ("syntax", fix))

    def test_other_kinds_of_position_and_file_are_recognised(self):
        for text, notation, advice in [
                ("position 4k3/8/8/8/8/8/8/8 b - - 0 1", "pmn", "4k^3/8/8/8/8/8/8/8 / c/C"),
                ("position 9/9/9/9/9/9/9/9/9 b P 1", "pmn", "9/9/9/9/9/9/9/9/9 P/ S/s"),
                ("position startpos moves e2e4", "pmn", "--from uci"),
                ("position startpos e2-e4", "pmn", "lines after"),
                ('[Event "?"]\n\n1. e4 *', "uci", "--from pgn")]:
            with self.subTest(text):
                [error], _ = self.check(text, "--from", notation)
                self.assertIn(advice, error["message"])


class Recovery(CommandTest):
    def test_checking_goes_on_with_a_fix(self):
        self.assertEqual(self.faults("e2-e4=P e7-e5\ne2-e3", "--rules", "chess"),
                         ["1:6 no-op-mutation e2-e4", "2:1 source-empty"])

    def test_without_a_fix_the_game_is_read_for_syntax_and_the_next_in_full(self):
        text = "e3-e4 e4-e5 e5-e06\nposition startpos\ne3-e4"
        self.assertEqual(self.faults(text, "--rules", "chess"),
                         ["1:1 source-empty", "1:17 syntax", "3:1 source-empty"])

    def test_the_game_is_never_guessed_from_its_style(self):
        self.assertEqual(self.faults(f"position {CHESS}\ne2~e4 e5-e6 e6-", status=1),
                         ["2:3 rules-needed", "2:16 syntax"])

    def test_a_fault_is_found_among_many_good_moves(self):
        for gap, lines in [("\n", 1), ("\r\n", 1), (" ", 0), ("\n\n", 2)]:
            good = ("e2-e4" + gap) * 30_000
            errors, summary = self.check(f"{good}e4-e4{gap}{good}e2-e04{gap}{good}")
            self.assertEqual([(e["code"], e["line"], e["column"]) for e in errors], [
                ("same-square", 1 + 30_000 * lines, 1 if lines else 6 * 30_000 + 1),
                ("syntax", 1 + 60_001 * lines, 5 if lines else 6 * 60_001 + 5)])
            self.assertEqual(summary["moves"], 90_002)


class Report(CommandTest):
    def test_the_samples_are_clean(self):
        for name, (rules, _) in SAMPLES.items():
            done = self.pmn("check", "--strict", "--rules", rules, GAMES / name)
            self.assertRegex(done.stdout, r"\A1 game, \d+ moves, 0 errors, 0 warnings\n\Z")

    def test_reads_like_a_compiler(self):
        game = self.write("game.pmn", "\n" * 13 + "e2-e4=P\n")
        done = self.pmn("check", "--rules", "chess", game, "-", text="e2-e4", status=1)
        self.assertEqual(done.stdout.splitlines(), [
            "game.pmn:14:6: error: the piece on e2 is already P, so this suffix changes nothing "
            "[no-op-mutation]",
            "   14 | e2-e4=P",
            "      |      ^~",
            "      = write e2-e4",
            "2 games, 2 moves, 1 error, 0 warnings"])

    def test_a_position_line_is_shown_whole(self):
        lines = self.pmn("check", text="position 8/8 / C/C", status=1).stdout.splitlines()
        self.assertEqual(lines[1:3], ["    1 | position 8/8 / C/C", "      | " + " " * 17 + "^"])

    def test_input_and_file_names_stay_text(self):
        name = os.fsdecode(self.write(os.fsdecode(b'\x1b[2J"\xff'), "e2-e4 e7\x1b[2J\x9b\u202e\n"))
        self.assertRegex(self.pmn("check", name, status=1).stdout, r"\A[ -~\n]+\Z")
        self.assertEqual(self.check("", name)[0][0]["file"], '\x1b[2J"\ufffd')

    def test_colour_is_for_a_terminal_that_wants_it(self):
        for variables, coloured in [({}, True), ({"NO_COLOR": "1"}, False)]:
            ours, theirs = pty.openpty()
            subprocess.run([PMN, "check"], input=b"e2e4", stdout=theirs,
                           env={"TERM": "xterm", **variables})
            self.assertEqual(b"\x1b[" in os.read(ours, 4096), coloured)
            os.close(ours)
            os.close(theirs)
