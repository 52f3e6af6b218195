"""The model's Rule Systems meet published counts, and the cases under rules keep their promises."""

import unittest
from collections import defaultdict

from corpus import CASES
from model.moves import PMN_FORMS, parse_pmn
from model.protocol import RULES
from model.rules.game import Game
from spelling import has_marker_suffix, misspellings, needs_history

# The sequences of 1, 2, ... moves. They are from Fairy-Stockfish, but for Sanki from Sashite's
# engine, and for atomic chess from python-chess.
COUNTS = [
    ("chess", "r3k^2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K^2R / C/c", 48, 2039),
    ("chess", "8/2p5/3p4/K^P5r/1R3p1k^/8/4P1P1/8 / C/c", 14, 191),
    ("shogi", "lnsgk^gsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGK^GSNL / S/s", 30, 900),
    ("shogi", "R8/2K^1S1SSk^/4B4/9/9/9/9/9/1L1L1L3 BGLNPRS/17p3g3n S/s", 593),
    ("xiangqi", "rheag^aehr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RHEAG^AEHR / X/x", 44, 1920),
    ("sanki", "-rnbeg^bn-r/+s+s+s+s+s+s+s+s/8/8/8/8/+F+F+F+F+F+F+F+F/-RNBIK^BN-R / J/c", 22, 484),
    ("sittuyin", "8/8/4pppp/pppp4/4PPPP/PPPP4/8/8 2N2R2SFK^/2n2r2sfk^ B/b", 88, 7744),
    ("sittuyin", "2r3k^1/1P3s2/2P2n2/3P3p/3p4/1p3N2/4S1K^1/4R3 / B/b", 35, 959),
    ("atomic", "rn2k^b1r/1pp1p2p/p2q1pp1/3P4/2P3b1/4PN2/PP3PPP/R2QK^B1R / c/C", 40, 1238),
    ("atomic", "rn1qk^b1r/p5pp/2p5/3p4/N3P3/5P2/PPP4P/R1BQK^3 / C/c", 28, 833),
    ("atomic", "8/6Q1/8/8/8/8/4k^3/R1r1K^2R / C/c", 45),
    ("atomic", "8/8/8/8/8/8/3k^4/2r1K^2R / C/c", 12),
]

FORMS = {
    "chess": {"move-quiet", "move-capture", "move-special"},
    "shogi": {"move-quiet", "move-capture", "drop-quiet"},
    "xiangqi": {"move-quiet", "move-capture"},
    "sanki": {"move-quiet", "move-capture", "move-special", "drop-quiet"},
    "go": {"pass-move", "drop-quiet"},
    "rifle": {"move-quiet", "move-special", "static-capture"},
    "airdrop": {"move-quiet", "move-capture", "drop-quiet", "drop-capture"},
    "sittuyin": {"move-quiet", "move-capture", "drop-quiet", "in-place-mutation"},
    "atomic": {"move-quiet", "move-capture", "move-special"},
    "raumschach": {"move-quiet", "move-capture"},
}

PLAYED = [case for case in CASES if "rules" in case and "input" in case]
LEGAL = [case for case in PLAYED if case["verdict"] == "accept"]


def sequences(game: Game, depth: int) -> int:
    if depth == 1:
        return sum(1 for _ in game.legal())
    return sum(sequences(game.after(ply), depth - 1) for ply in game.legal())


def game_of(case):
    return RULES[case["rules"]].read(case["position"])


class RulesTest(unittest.TestCase):
    def test_counts_of_move_sequences(self) -> None:
        for rules, position, *counts in COUNTS:
            game = RULES[rules].read(position)
            self.assertEqual([sequences(game, n + 1) for n in range(len(counts))], counts, position)

    def test_moves_is_asked_only_where_no_history_is_needed(self) -> None:
        asked = [case for case in CASES if "moves" in case]
        self.assertEqual([case["id"] for case in asked if needs_history(game_of(case))], [])

    def test_each_form_of_each_game_has_a_move_that_is_misspelled_in_every_way(self) -> None:
        asked = {(case["rules"], case["position"], case["input"]) for case in PLAYED}
        covered = defaultdict(set)
        for case in LEGAL:
            game = game_of(case)
            wrong = [text for _, text in misspellings(game, case["input"])]
            unasked = [t for t in wrong if (case["rules"], case["position"], t) not in asked]
            if len(unasked) < 3 and all(has_marker_suffix(game, case["input"], t) for t in unasked):
                covered[case["rules"]].add(parse_pmn(case["input"])["form"])
        self.assertEqual(covered, FORMS)

    def test_every_form_belongs_to_some_game(self) -> None:
        self.assertEqual(set().union(*(FORMS[rules] for rules in RULES)), set(PMN_FORMS))

    def test_a_suffix_for_a_marker_alone_binds_nobody(self) -> None:
        by_position = defaultdict(list)
        for case in PLAYED:
            by_position[case["rules"], case["position"]].append(case)
        verdicts = {
            other["verdict"]
            for case in LEGAL for other in by_position[case["rules"], case["position"]]
            if other.get("code") != "syntax"
            and has_marker_suffix(game_of(case), case["input"], other["input"])
        }
        self.assertEqual(verdicts, {"either"})
