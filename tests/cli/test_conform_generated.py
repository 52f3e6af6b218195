"""Generated cases: what they cover, and how their failures are shrunk."""

import json
import os
import re
import subprocess
import unittest
from collections import Counter

from conform_support import OURS, ConformTest, cells, faulty, scripted


class Generating(ConformTest):
    def test_a_fault_is_shrunk_to_a_corpus_case(self):
        failures, _ = self.report(cells("leading-zero"), "--generate", "2000", status=1)
        self.assertEqual([failure["case"] for failure in failures], [{
            "id": "cell/generated/input-6130", "section": "CELL Dimensions", "verdict": "reject",
            "input": "a0", "code": "syntax", "offset": 1}])
        self.write_corpus([failures[0]["case"]])
        self.conform(cells("leading-zero"), status=1)
        self.conform(cells(), "--generate", "2000", status=0)

    def test_the_seed_decides_the_inputs(self):
        def inputs(seed):
            return self.requests(OURS, "--filter", "*/generated/*", "--generate", "30",
                                 "--seed", seed, status=0)

        self.assertEqual(inputs("7"), inputs("7"))
        self.assertNotEqual(inputs("7"), inputs("8"))

    def test_exhaustive_finds_one_stray_character(self):
        self.conform(cells("stray-at"), status=0)
        failures, _ = self.report(cells("stray-at"), "--exhaustive", status=1)
        self.assertEqual([failure["input"] for failure in failures], ["a1@"])

    @unittest.skipIf(os.environ.get("PMN_SANITIZED"), "all of PMN's exhaustive inputs take minutes")
    def test_a_move_to_its_own_square(self):
        for notation, accepts, status in [("pan", True, 1), ("pan", False, 0),
                                          ("pmn", True, 0), ("pmn", False, 0)]:
            adapter = scripted({"notations": {notation: ["parse"]}}, {"ok": accepts})
            only_b_takes_b = f"{notation}/*/input-622b62"
            self.conform(adapter, "--exhaustive", "--filter", only_b_takes_b, status=status)

    def test_a_crash_is_a_generated_failure_too(self):
        failures, _ = self.report(cells("exit", "a"), "--generate", "500", status=1)
        self.assertEqual([failure["case"]["input"] for failure in failures], ["a"])

    def test_a_notation_without_exhaustive_inputs_says_so(self):
        done = self.conform(faulty("feen", "cell:validate"), "--exhaustive", status=0)
        self.assertIn("no generator for --exhaustive: feen\n", done.stdout)

    def test_no_input_is_sent_twice_even_in_shrinking(self):
        asked = self.requests(faulty("pan", "cell", "aaa-as-aa"), "--generate", "1000",
                              "--corpus", "corpus", status=1)
        counts = Counter(json.dumps({**request, "id": 0}) for request in asked)
        self.assertEqual(counts.most_common(1)[0][1], 1)

    def test_every_op_gets_them_and_positions_vary(self):
        asked = self.requests(OURS, "--filter", "*/generated/*", "--generate", "600", status=0)
        self.assertEqual(len({(request["notation"], request["op"]) for request in asked}), 45)
        self.assertEqual({request["rules"] for request in asked if request["op"] == "moves"},
                         {"chess", "shogi", "xiangqi", "sanki", "go", "rifle", "airdrop",
                          "sittuyin", "atomic", "raumschach"})
        positions = "\n".join(request["position"] for request in asked if request["op"] == "apply")
        for pattern in [r"^[^/]* ", "///", r"\b(2[7-9]|[3-9]\d)/.* .* ", r" \d\d.* ",
                        r" \S*([A-Z])\1[\^']"]:
            self.assertTrue(re.search(pattern, positions, re.MULTILINE), pattern)
        self.assertLessEqual({"z", "aa", "iv", "iw", "zz", "aaa", "256", "257"}, {
            run for request in asked if (request["notation"], request["op"]) == ("cell", "validate")
            for run in re.findall("[a-z]+|[0-9]+", request["input"])})

    def test_a_position_shrinks_with_its_move(self):
        failures, _ = self.report(faulty("pmn:apply", "forgets-the-hand"), "--generate", "300",
                                  status=1)
        smallest = min((each["case"] for each in failures), key=lambda case: len(case["position"]))
        self.assertRegex(smallest["position"], r"\A[aA]{1,2} / [aA]/[aA]\Z")
        self.write_corpus([smallest], "pmn")
        self.conform(faulty("pmn", "forgets-the-hand"), status=1)
        self.conform(faulty("pmn"), status=0)

    def test_a_game_shrinks_to_the_pieces_that_matter(self):
        failures, _ = self.report(faulty("pmn:moves", "no-knight"), "--generate", "200", status=1)
        placements = [failure["position"].split()[0] for failure in failures]
        self.assertLessEqual(min(len(re.findall("[A-Za-z]", each)) for each in placements), 5)
        self.assertRegex(failures[0]["missing"], "=[Nn]")

    def test_games_reach_each_common_ending_and_the_ply_before(self):
        asked = self.requests(OURS, "--filter", "pmn/generated/ending-*", "--generate", "400",
                              status=0)
        lines = "".join(json.dumps(request) + "\n" for request in asked)
        replies = subprocess.check_output(OURS, input=lines, text=True).splitlines()
        endings = Counter(json.loads(reply)["value"]["ending"] for reply in replies)
        self.assertLessEqual({None, "checkmate", "stalemate", "insufficient", "repetition",
                              "movelimit"}, {*endings})
        self.assertLess(endings[None], 0.75 * len(asked))

    def test_a_missed_ending_is_named_and_its_game_is_shrunk(self):
        failures, summary = self.report(faulty("pmn:ending", "no-stalemate"), "--generate", "150",
                                        status=1)
        self.assertEqual([cause["cause"] for cause in summary["causes"]], ["plays-on/stalemate"])
        self.assertEqual(min(len(failure["input"]) for failure in failures), 0)


if __name__ == "__main__":
    unittest.main()
