"""Records as trees: variations, annotations and times."""

import json

from support import CHESS, CommandTest

STUDY = ("{Start} 1. e4 $1 $14 {a} {b} (1. d4 (1. c4 c5) 1... d5 $2) 1... e5 ({Sharper} 1... c5 "
         "2. Nf3 (2. c3 d5) 2... d6) (1... e6 $5) 2. Nf3 (2. f4 exf4) *")
SETUP = {"setup": {"feen": CHESS}}


def plies(*moves):
    return [{"pmn": move} if isinstance(move, str) else move for move in moves]


class TreeTest(CommandTest):
    def to(self, target, text, source="pgn", status=0):
        return self.pmn("convert", "--from", source, "--to", target, "--keep", "--rules", "chess",
                        text=text, status=status)

    def moves(self, text, source="pgn", status=0):
        return " ".join(self.to("pgn", text, source, status).stdout.split("\n\n")[1].split())


class Conversion(TreeTest):
    def test_pgn_and_move_text_keep_the_tree_as_it_is(self):
        for target in ["pgn", "pmn", "pan"]:
            there = self.to(target, STUDY)
            self.assertEqual((self.moves(there.stdout, target), there.stderr), (STUDY, ""))

    def test_pcn_keeps_it_with_the_alternatives_to_one_move_side_by_side(self):
        flattened = STUDY.replace("(1. d4 (1. c4 c5) 1... d5 $2)", "(1. d4 d5 $2) (1. c4 c5)")
        for target in ["pcn", "pcn-toml"]:
            there = self.to(target, STUDY)
            self.assertEqual((self.moves(there.stdout, target), there.stderr), (flattened, ""))

    def test_a_variation_of_pcn_hangs_on_the_ply_before(self):
        document = json.loads(self.to("pcn", "1. e4! $14 (1. d4) e5 (1... c5?) *").stdout)
        self.assertEqual(document["meta"]["variations"], [{"plies": plies("d2-d4")}])
        self.assertEqual(document["plies"], plies(
            {"pmn": "e2-e4", "assessment": "good", "annotations": [14],
             "variations": [{"plies": [{"pmn": "c7-c5", "assessment": "mistake"}]}]}, "e7-e5"))

    def test_toml_that_begins_with_a_variation_is_detected(self):
        toml = self.to("pcn-toml", '[FEN "4k3/8/8/8/8/8/8/4K3 w - - 0 1"] Kd1 (Kf1) *').stdout
        self.assertTrue(toml.startswith("[[meta.variations]]"), toml)
        self.check(toml, "--from", "auto", status=0)

    def test_one_on_the_last_ply_repeats_it_and_says_so(self):
        text = json.dumps({**SETUP, "plies": [
            {"pmn": "e2-e4", "variations": [{"name": "Open", "plies": plies("e7-e5")}]}]})
        self.assertEqual(self.moves(text, "pcn"), "1. e4 (1. e4 e5) *")
        self.assertRegex(self.to("pgn", text, "pcn").stderr, r"(?s)note: .*left out: 1 PCN key")
        same = self.to("pcn", text, "pcn")
        self.assertEqual((json.loads(same.stdout), same.stderr), (json.loads(text), ""))

    def test_those_of_a_game_without_moves_are_lost_only_outside_pcn(self):
        text = json.dumps({**SETUP, "meta": {"variations": [{"plies": plies("e2-e4")}]}})
        same = self.to("pcn", text, "pcn")
        self.assertEqual((json.loads(same.stdout), same.stderr), (json.loads(text), ""))
        self.assertEqual(self.to("pgn", text, "pcn").stderr, "left out: 1 PCN key\n")

    def test_a_variations_own_result_is_counted_as_left_out(self):
        text = "1. e4 e5 (1... c5 1-0) (1... e6 *) 2. Nf3 *"
        self.assertEqual(self.moves(text), "1. e4 e5 (1... c5) (1... e6) 2. Nf3 *")
        self.assertEqual(self.to("pgn", text).stderr, "left out: 1 result\n")

    def test_variations_that_are_left_out_are_not_judged(self):
        done = self.pmn("convert", "--from", "pgn", "--to", "pmn", "--bare",
                        text="1. e4 (1. Ke7 (Qh8)) e5 *")
        self.assertEqual((done.stdout.split()[-2:], done.stderr),
                         (["e2-e4", "e7-e5"], "left out: 2 variations\n"))

    def test_the_start_time_is_three_tags(self):
        for time, tags in [("2025-01-27", ['[Date "2025.01.27"]']),
                           ("2025-01-27T14:30:00Z", ['[Time "14:30:00"]', '[TimeZone "UTC"]']),
                           ("2025-01-27T14:30:00.5-03:30", ['[TimeZone "-03:30"]'])]:
            pgn = self.to("pgn", json.dumps({**SETUP, "meta": {"started_at": time}}), "pcn").stdout
            self.assertLessEqual(set(tags), set(pgn.splitlines()))
            self.assertEqual(json.loads(self.to("pcn", pgn).stdout)["meta"],
                             {"started_at": time, "added_markers": True})


class Judging(TreeTest):
    def test_the_tally_counts_the_main_line(self):
        self.assertEqual(self.check(STUDY, "--from", "pgn", status=0),
                         ([], {"games": 1, "moves": 3, "errors": 0, "warnings": 0}))

    def test_a_fault_is_at_its_place_and_costs_only_its_line(self):
        text = "1. e4 (1. d4 d5 2. Ke3 e6) (1. c4) e5 *"
        self.assertEqual(self.faults(text, "--from", "pgn"), ["1:20 illegal-move"])
        self.assertEqual(self.moves(text, status=1), "1. e4 (1. d4 d5) (1. c4) 1... e5 *")
        document = json.dumps({**SETUP, "plies": plies(
            {"pmn": "e2-e4", "variations": [{"plies": plies("c6-c5")}]}, "e7-e5")}, indent=0)
        line = document.splitlines().index('"pmn": "c6-c5"') + 1
        self.assertEqual(self.faults(document), [f"{line}:9 source-empty"])

    def test_a_variation_begins_before_its_move_even_where_nothing_is_judged(self):
        text = "position P2 / G/g\na-b (a-c c-b (c-a)) b-c (b-a) c-a (a-b)"
        self.assertEqual(self.faults(text), ["2:36 source-empty"])
        text = "e2-e5 (e2-e6) e7-e6 (e7-e4) e5-e4 (e2-e4)"
        self.assertEqual(self.faults(text, "--rules", "chess", "--no-legality"),
                         ["1:36 source-empty"])

    def test_a_variation_that_replaces_no_move_is_told(self):
        self.assertEqual(self.faults("(1. d4) 1. e4 *", "--from", "pgn", status=0), ["1:5 syntax"])

    def test_a_wrong_number_in_a_variation_gets_no_advice_on_beginning_a_game(self):
        [warning], _ = self.check("1. e4 e5 2. Nf3 (1. d4) *", "--from", "pgn", status=0)
        self.assertIn("moves may be missing or repeated", warning["message"])

    def test_depth(self):
        self.assertEqual(self.to("pmn", "1. e4 " + "(1. d4 " * 1024 + ")" * 1024).stdout.count("("),
                         1024)
        self.assertEqual(self.faults("position 1000000 / G/g\n... " + "(... " * 5 + ")" * 5),
                         ["2:25 limit-exceeded"])

    def test_pcn_holds_them_62_deep(self):
        cycle = [("g1-f3", "g1-h3"), ("g8-f6", "g8-h6"), ("f3-g1", "f3-g1"), ("f6-g8", "f6-g8")]
        for depth, status in [(62, 0), (63, 1)]:
            text = "g1-f3 " + "".join(f"{cycle[n % 4][1]} ({cycle[n % 4][0]} "
                                      for n in range(1, depth + 1)) + ")" * depth
            for target in ["pcn", "pcn-toml"]:
                written = self.to(target, text, "pmn", status).stdout
                if status == 0:
                    self.assertEqual(self.to("pmn", written, target).stdout.count("("), depth)

    def test_the_types_of_periods(self):
        for period, cause in [({}, "duration_ms"), ({"duration_ms": "5"}, "duration_ms"),
                              (5, "object"), ({"duration_ms": 5, "plies": 1.5}, "periods[].plies")]:
            [error], _ = self.check(json.dumps({**SETUP, "periods": [period]}))
            self.assertIn(cause, error["message"])

    def test_another_notation_cannot_be_followed_but_is_not_malformed(self):
        for document in [{**SETUP, "plies": [{"x-san": "e4"}]}, {"setup": {"x-fen": "8/8 w"}}]:
            [error], _ = self.check(json.dumps(document))
            self.assertEqual(error["code"], "not-representable")
            self.assertIn("cannot be followed", error["message"])
