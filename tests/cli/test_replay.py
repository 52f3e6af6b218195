"""`pmn replay`."""

import json

from support import CHESS, GAMES, SAMPLES, CommandTest


class Replay(CommandTest):
    def test_the_samples_end_where_they_should(self):
        for name, (rules, feen) in SAMPLES.items():
            with self.subTest(name):
                self.assertEqual(self.pmn("replay", "--rules", rules, GAMES / name).stdout,
                                 feen + "\n")

    def test_a_position_line_comes_before_the_option_and_that_before_the_rules(self):
        done = self.pmn("replay", "--rules", "xiangqi", "--position", "P1 / X/x",
                        text="a-b\nposition 1p / x/X\nb-a\nposition 3 / X/x")
        self.assertEqual(done.stdout.splitlines(), ["1P / x/X", "p1 / X/x", "3 / X/x"])

    def test_each(self):
        done = self.pmn("replay", "--each", "--position", "Pr1 / G/g", text="a+b ... *c")
        self.assertEqual(done.stdout.splitlines(), ["1P1 r/ g/G", "1P1 r/ G/g", "1Pr / g/G"])

    def test_board(self):
        done = self.pmn("replay", "--board", text="position k^1/2//2/+P1 / G/g")
        self.assertEqual([line.split() for line in done.stdout.splitlines()[1:] if line], [
            ["layer", "B"], ["2", "k^", "."], ["1", ".", "."], ["a", "b"],
            ["layer", "A"], ["2", ".", "."], ["1", "+P", "."], ["a", "b"]])

    def test_no_position_is_printed_for_a_game_with_an_error(self):
        done = self.pmn("replay", text="position P1 / G/g\na-b=P\nposition P1 / G/g\na-b", status=1)
        self.assertEqual(done.stdout, "1P / g/G\n")
        self.assertIn("<stdin>:2:4: error", done.stderr)

    def test_what_is_missing_is_named(self):
        for text, flag in [("e2-e4", "--position"), ("position P1 / G/g\na~b", "--rules")]:
            done = self.pmn("replay", text=text, status=1)
            self.assertEqual(done.stdout, "")
            self.assertRegex(done.stderr, f"error: .*{flag}.*rules-needed")


class ReplayAsJson(CommandTest):
    def lines(self, text, *options, status=0):
        done = self.pmn("replay", "--json", *options, text=text, status=status)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def standing(self, text, *options):
        [game] = self.lines(text, *options)
        return game["check"], game["ending"], game["winner"]

    def test_what_is_unknown_is_null(self):
        self.assertEqual(self.lines("a+b ...", "--each", "--position", "Pr1 / G/g"), [{
            "game": 1, "rules": None, "tags": {}, "start": "Pr1 / G/g", "moves": ["a+b", "..."],
            "position": "1P1 r/ G/g", "positions": ["1P1 r/ g/G", "1P1 r/ G/g"], "result": None,
            "check": None, "ending": None, "winner": None}])

    def test_a_mate(self):
        [game] = self.lines("", "--rules", "chess", GAMES / "opera.pmn")
        self.assertEqual([game[key] for key in ("rules", "start", "check", "ending", "winner")],
                         ["chess", CHESS, True, "checkmate", "first"])
        self.assertNotIn("positions", game)

    def test_repetition_and_a_fens_counters_are_followed(self):
        there_and_back = "g1f3 g8f6 f3g1 f6g8 "
        for text, ending in [(3 * there_and_back, None), (4 * there_and_back, "repetition"),
                             ("fen 7k/8/8/8/8/8/8/R3K3 w - - 148 90 moves a1a2", None),
                             ("fen 7k/8/8/8/8/8/8/R3K3 w - - 149 90 moves a1a2", "movelimit")]:
            self.assertEqual(self.standing(text, "--from", "uci"), (False, ending, None), text)

    def test_nothing_is_judged_after_an_illegal_move(self):
        self.assertEqual(
            self.standing("f2-f3 e7-e5 g2-g5 d8-h4", "--rules", "chess", "--no-legality"),
            (None, None, None))

    def test_games_are_numbered_in_their_file_with_those_that_are_refused(self):
        name = self.write("three.uci", "startpos moves e2e4\nstartpos moves e3e4\nstartpos\n")
        self.assertEqual([game["game"] for game in self.lines("", name, name, status=1)],
                         [1, 3, 1, 3])

    def test_a_tag_stays_text(self):
        [game] = self.lines('[Event "\\"é\\" \\\\"]\n1. e4 *', "--from", "pgn")
        self.assertEqual(game["tags"], {"Event": '"é" \\'})

    def test_it_draws_no_board(self):
        self.pmn("replay", "--json", "--board", status=2)
