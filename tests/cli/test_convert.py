"""`pmn convert`."""

import re

from support import CHESS, GAMES, SAMPLES, CommandTest

CUBE = "position P1/2//2/2 / G/g\n"


def moves_of(name):
    words = re.sub("#.*", "", (GAMES / name).read_text()).split()
    return [word for word in words if not word[0].isdigit()]


class ConvertTest(CommandTest):
    def convert(self, source, target, text, *options, status=0):
        return self.pmn("convert", "--from", source, "--to", target, *options, text=text,
                        status=status)


class Trips(ConvertTest):
    def test_each_sample_survives_each_notation(self):
        for name, (rules, feen) in SAMPLES.items():
            engine = {"chess": ["uci"], "shogi": ["usi"]}.get(rules, [])
            for notation in ["pmn", "pan", "flat", "tuple", *engine]:
                with self.subTest(f"{name} through {notation}"):
                    game = ("--rules", rules)
                    there = self.convert("pmn", notation, "", *game, GAMES / name).stdout
                    back = self.convert(notation, "pmn", there, *game, "--bare").stdout
                    self.assertEqual(back.splitlines()[1:], moves_of(name))
                    replayed = self.pmn("replay", "--from", notation, *game, text=there)
                    self.assertEqual(replayed.stdout, feen + "\n")

    def test_engines_get_one_game_a_line(self):
        for notation, text, pmn in [
                ("uci", "position startpos moves e2e4\nposition startpos\n",
                 f"position {CHESS}\ne2-e4\nposition {CHESS}\n"),
                ("uci", "position fen 4k3/8/8/3pP3/8/8/8/4K2R w K d6 0 1 moves e5d6 0000 e1g1\n",
                 "position 4k^3/8/8/3pP3/8/8/8/4K^2R / C/c\ne5~d6\n...\ne1~g1\n"),
                ("usi", "position sfen 4k4/9/9/9/9/9/9/9/4K4 w 2Pg 1 moves G*5b\n",
                 "position 4k^4/9/9/9/9/9/9/9/4K^4 2P/g s/S\ng*e8\n")]:
            with self.subTest(text):
                flags = "--bare", "--no-legality"
                self.assertEqual(self.convert(notation, "pmn", text, *flags).stdout, pmn)
                self.assertEqual(self.convert("pmn", notation, pmn, *flags).stdout, text)

    def test_bare_engine_moves(self):
        game = f"position {CHESS}\ne2-e4\ne7-e5\n"
        self.assertEqual(self.convert("uci", "pmn", "e2e4 e7e5\ne2e4 e7e5\n").stdout, game * 2)
        self.assertEqual(self.convert("uci", "pmn", "e2e4\ne7e5\n").stdout, game)

    def test_the_json_notations_say_more_than_pmn(self):
        exchange = 'position AB / G/g\n["a","*","A","b","a","B","*","b","A"]\n'
        there = self.convert("flat", "tuple", exchange).stdout
        self.assertEqual(self.pmn("replay", "--from", "tuple", text=there).stdout, "BA / g/G\n")


class Refusals(ConvertTest):
    def test_what_the_target_cannot_say(self):
        for source, target, text in [
                ("pmn", "flat", "position P1 / G/g\n..."),
                ("flat", "pmn", 'position AB / G/g\n["a","*","A","b","a","B","*","b","A"]'),
                ("pmn", "uci", "position startpos\na1A-a2A"),
                ("pmn", "uci", "position startpos\n+e7"),
                ("pmn", "usi", "position startpos\n..."),
                ("pmn", "pan", "position Pr / G/g\na+b/R")]:
            with self.subTest(text):
                done = self.convert(source, target, "", self.write("game", text), "--no-legality",
                                    status=1)
                self.assertRegex(done.stderr, r"\Agame:2:\d+: error: .*\[not-representable\]")

    def test_a_board_that_the_target_cannot_say(self):
        done = self.convert("pmn", "uci", CUBE + "a2B-a1A\nposition startpos\ne2-e4", status=1)
        self.assertRegex(done.stderr, r"\A<stdin>:1:\d+: error: .*\[not-representable\]")
        self.assertEqual(done.stdout, "position startpos moves e2e4\n")

    def test_no_move_is_written_after_one_that_was_lost(self):
        done = self.convert("pmn", "flat", "position P1 / G/g\na-b ... b-a", status=1)
        self.assertEqual(done.stdout, 'position P1 / G/g\n["a","b","P"]\n')

    def test_what_is_missing_is_named(self):
        for source, target, text, flag in [
                ("pmn", "flat", "e2-e4", "--position"),
                ("tuple", "pmn", '[["a","b","P",null]]', "--position"),
                ("pan", "pmn", "0-0", "--rules"),
                ("pmn", "tuple", f"position {CHESS}\ne2~e4", "--rules")]:
            with self.subTest(text):
                self.assertRegex(self.convert(source, target, text, status=1).stderr,
                                 f"error: .*{flag}.*rules-needed")


class Formatter(ConvertTest):
    def test_names_dropped_pieces_and_applies_every_fix(self):
        text = "1. c3-c4=P g7g6 2. b2+h8 g9+h8/b *e5"
        done = self.convert("pmn", "pmn", text, "--rules", "shogi")
        self.assertEqual(done.stdout.splitlines()[1:],
                         ["c3-c4", "g7-g6", "b2+h8/B", "g9+h8/b", "B*e5"])
        self.assertEqual(re.findall("= write (.*)", done.stderr),
                         ["c3-c4", "g7-g6", "b2+h8/B", "B*e5"])
        again = self.convert("pmn", "pmn", done.stdout, "--rules", "shogi")
        self.assertEqual((again.stdout, again.stderr), (done.stdout, ""))
