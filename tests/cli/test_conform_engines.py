"""`pmn conform --sei`, on our engine and on engines with one planted fault each."""

import json
import os
import re
import subprocess
import sys
import time
import unittest

from conform_support import HERE, OURS, ConformTest

ENGINE = [*OURS, "--sei"]


def faulty(fault):
    return [sys.executable, "-S", str(HERE / "faulty_engine.py"), fault]


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True).stdout
    return state.strip()[:1] not in ("", "Z")


class Engines(ConformTest):
    def run_of(self, engine, *topics, options=(), status=1, **variables):
        filters = [word for topic in topics for word in ("--filter", f"sei/{topic}*")]
        done = self.pmn("--sei", "--json", *filters, *options, "--", *engine, status=status,
                        **variables)
        *failures, summary = map(json.loads, done.stdout.splitlines())
        return failures, summary

    def test_our_engine_passes_all_that_it_can_be_asked(self):
        _, summary = self.run_of(ENGINE, options=["--generate", "300"], status=0)
        written = len(self.pmn("--sei", "--list", status=0).stdout.split())
        # It has roots and every pairing, and neither lines nor strength.
        self.assertEqual((summary["passed"], summary["skipped"]), (written + 300 - 6, 6))
        self.assertEqual([each for each in summary["warnings"] if "took over" not in each], [])

    def test_each_fault_fails_under_a_cause_that_names_it(self):
        for fault, topics, cause in [
            ("castles-with-a-dash", ["spelling/*castling"], "accepts/wrong-operator-for-castling"),
            ("writes-no-capture-suffix", ["best"], "plays/missing-capture-suffix"),
            ("has-no-drops", ["move/"], "rejects/drop"),
            ("ignores-check", ["legality/[pr]"], "accepts/royal-left-attacked"),
            ("no-repetition", ["ending/*third"], "plays-on/repetition"),
            ("no-move-limit", ["ending/counted"], "plays-on/movelimit"),
            ("early-move-cap", ["ending/counted-one"], "stops-early/movecap"),
            ("always-invalid", ["legality"], "wrong-refusal/not-illegal"),
            ("lenient", ["search/unknown"], "accepts/unknown-field"),
            ("never-waits", ["order/inf"], "breaks-protocol/infinite-search"),
            ("answers-twice", ["order/cancel"], "breaks-protocol/unasked-event"),
            ("last-key-wins", ["envelope/dup"], "breaks-protocol/duplicate-key"),
            ("exits-with-0", ["envelope/no"], "breaks-protocol/exit-after-fatal-error"),
            ("banner", ["hello/no"], "breaks-protocol/malformed-event"),
        ]:
            with self.subTest(fault):
                _, summary = self.run_of(faulty(fault), *topics)
                self.assertEqual([each["cause"] for each in summary["causes"]], [cause])

    def test_a_random_game_is_shrunk_to_a_corpus_case(self):
        failures, _ = self.run_of(faulty("has-no-drops"), "generated",
                                  options=["--generate", "200"])
        smallest = min((each["case"] for each in failures), key=lambda case: len(str(case)))
        self.assertLessEqual(len(re.findall("[A-Za-z]", smallest["position"][:-3])), 4)
        self.assertEqual([len(moves) for moves in smallest["search"].values()], [1])
        self.write_corpus([smallest], "sei")
        self.conform(faulty("has-no-drops"), "--sei", status=1)
        self.conform(ENGINE, "--sei", status=0)

    @unittest.skipIf(os.environ.get("PMN_SANITIZED"), "the other tests run the same code")
    def test_random_games_find_each_kind_of_fault(self):
        for fault, cause in [("ignores-check", "accepts/royal-left-attacked"),
                             ("no-move-limit", "plays-on/movelimit"),
                             ("writes-no-capture-suffix", "plays/missing-capture-suffix")]:
            with self.subTest(fault):
                _, summary = self.run_of(faulty(fault), "generated", options=["--generate", "300"])
                self.assertIn(cause, [each["cause"] for each in summary["causes"]])

    def test_a_hang_a_flood_or_a_death_costs_one_case_and_leaves_no_process(self):
        for fault, cause in [("hangs", "hangs"), ("dies", "exits"), ("floods", "floods"),
                             ("floods-one-line", "floods")]:
            with self.subTest(fault):
                pids = self.folder / fault
                failures, summary = self.run_of(faulty(fault), "move/en-passant", PIDS=str(pids),
                                                options=["--timeout", "3"])
                self.assertEqual([(each["id"], each["cause"]) for each in failures],
                                 [("sei/move/en-passant-ww-first", f"breaks-protocol/{cause}")])
                self.assertEqual((summary["passed"], summary["skipped"]), (23, 0))
                self.assertEqual(failures[0].get("stderr"),
                                 "last words\n" if fault == "dies" else None)
                deadline = time.monotonic() + 10
                while any(map(is_running, pids.read_text().split())):
                    self.assertLess(time.monotonic(), deadline)
                    time.sleep(0.05)

    def test_what_is_not_known_to_be_wrong_is_a_warning(self):
        for fault, topic, words in [("strays", "spelling/junk", '"code" should be "invalid"'),
                                    ("no-paths", "search/null", 'no "path"'),
                                    ("slow", "search/no-time", "took over 100 ms")]:
            with self.subTest(fault):
                done = self.pmn("--sei", "--filter", f"sei/{topic}*", "--", *faulty(fault),
                                status=0)
                self.assertRegex(done.stderr, f"pmn: warning: sei/{topic}.*{words}")

    def test_unknown_events_and_fields_are_ignored(self):
        self.run_of(faulty("chatty"), "order/cancel", "search/null", "envelope/array", status=0)

    def test_an_engine_is_asked_only_in_its_pairings(self):
        _, summary = self.run_of(faulty("only-ogi"), "best", "search/pairing", "order/cancel",
                                 "generated", options=["--generate", "30"], status=0)
        rows = {row["topic"]: (row["passed"], row["skipped"]) for row in summary["topics"]}
        self.assertEqual(rows, {"best": (8, 58), "search": (1, 0), "order": (3, 0),
                                "generated": (30, 0)})

    def test_known_failures(self):
        options = ["--generate", "100"]
        self.run_of(faulty("has-no-drops"), "move/drop", "generated",
                    options=[*options, "--write-known-failures", "known"])
        _, summary = self.run_of(faulty("has-no-drops"), "move/drop", "generated", status=0,
                                 options=[*options, "--known-failures", "known"])
        self.assertGreater(summary["known"], 12)

    def test_a_program_that_is_no_engine(self):
        for program, words in [(["true"], "the engine exited with status 0"),
                               (["sh", "-c", "echo uciok"], 'first line was "uciok"'),
                               ([os.devnull], "cannot start")]:
            self.assertIn(words, self.pmn("--sei", "--", *program, status=2).stderr)

    def test_a_case_with_a_step_that_means_nothing_is_refused(self):
        self.write_corpus([{"id": "x", "verdict": "accept", "script": [{"expect": {}}]}], "sei")
        self.assertIn('"expect"', self.conform(ENGINE, "--sei", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
