"""`pmn conform --sei`, on our engine and on engines with one planted fault each."""

import json
import os
import re
import subprocess
import sys
import time
import unittest

from conform_support import HERE, OURS, PMN, ConformTest

sys.path.insert(0, str(HERE.parent / "conformance"))

from model.protocol import RULES  # noqa: E402

ENGINE = [*OURS, "--sei"]


def faulty(fault):
    return [sys.executable, "-S", str(HERE / "faulty_engine.py"), PMN, fault]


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
            ("few-roots", ["size/every"], "rejects/many-roots"),
            ("few-roots", ["game"], "rejects/search-in-play"),
            ("no-clock-with-moves", ["game"], "rejects/search-in-play"),
            ("short-memory", ["size"], "rejects/long-history"),
            ("plays-past-the-cap", ["variation"], "plays/after-the-end"),
            *((f"mate={plies}", ["variation/start"], "claims/false-mate")
              for plies in (1, 2, 3, 5, -1, -2, -4)),
            ("mate=99", ["variation/one-ply"], "claims/false-mate"),
            ("many-keys", ["search/clock"], "plays/same-square"),
            ("banner", ["hello/no"], "breaks-protocol/malformed-event"),
        ]:
            with self.subTest(fault):
                _, summary = self.run_of(faulty(fault), *topics)
                self.assertEqual([each["cause"] for each in summary["causes"]], [cause])

    def test_an_engine_must_listen_while_it_thinks(self):
        for topic, cause in [("order/ping-in-a-search-", "ping-in-a-search"),
                             ("order/cancel-a-search-", "cancel"),
                             ("order/search-ends-a-search-", "interruption"),
                             ("framing/end-of-input-under", "exit-at-end-of-input")]:
            with self.subTest(topic):
                failures, summary = self.run_of(faulty("deaf"), topic, options=["--timeout", "1"])
                self.assertEqual({each["cause"] for each in failures}, {f"breaks-protocol/{cause}"})
                self.assertEqual(summary["passed"], 0)

    def test_a_true_claim_of_mate_passes(self):
        _, summary = self.run_of(faulty("sees-mates"), "variation/mate", status=0)
        self.assertEqual(summary["passed"], 3)

    def test_games_are_played_to_their_end_as_the_host_plays_them(self):
        self.pmn("--sei", "--filter", "sei/game/*", "--", "sh", "-c", 'tee -a asked | "$@"', "sh",
                 *ENGINE, status=0)
        asked = [json.loads(line) for line in (self.folder / "asked").read_text().splitlines()]
        searches = [each for each in asked if each["op"] == "search"]
        self.assertEqual(len({each["position"] for each in searches}), 9)
        self.assertTrue(all("clock" in each and "limits" not in each for each in searches))
        last = max(searches, key=lambda each: len(each.get("moves", [])))
        self.assertGreater(len(last["moves"]), 30)
        game = RULES["sanki"].read(last["position"])
        for move in last["moves"]:
            game = game.play(move)
        self.assertEqual(last["roots"], game.moves())

    def test_a_failure_in_a_game_shows_its_search(self):
        [failure], _ = self.run_of(faulty("few-roots"), "game/ww")
        self.assertEqual(len(failure["input"]["roots"]), 20)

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
                                    ("slow", "search/no-time", "took over 100 ms"),
                                    ("late-in-play", "game/ww", 'took over 260 ms.*"moves"'),
                                    ("needs-a-home", "framing/empty", "empty environment.*HOME")]:
            with self.subTest(fault):
                arguments = ["--sei", "--filter", f"sei/{topic}*", "--", *faulty(fault)]
                done = self.pmn(*arguments, status=0, HOME="home")
                self.assertRegex(done.stderr, f"pmn: warning: sei/{topic}.*{words}")
                self.assertRegex(done.stderr, '; the input was .*"op":"search"')
                self.pmn("--strict", *arguments, status=1, HOME="home")

    def test_what_cannot_be_tested_is_a_warning_and_its_skips_have_a_reason(self):
        _, summary = self.run_of(faulty("no-roots"), "size", options=["--strict"])
        self.assertEqual((summary["failed"], summary["skips"]), (0, [
            {"checks": 4, "reason": "they are for an engine with another hello: roots"}]))
        self.assertIn("does not announce roots", summary["warnings"][0])

    def test_an_engine_that_fails_in_any_environment_fails(self):
        self.run_of(faulty("banner"), "framing/empty")

    def test_unknown_events_and_fields_are_ignored(self):
        self.run_of(faulty("chatty"), "order/cancel", "search/null", "envelope/array", status=0)

    def test_an_engine_is_asked_only_in_its_pairings(self):
        _, summary = self.run_of(faulty("only-ogi"), "best", "search/pairing", "order/cancel",
                                 "generated", options=["--generate", "30"], status=0)
        rows = {row["topic"]: (row["passed"], row["skipped"]) for row in summary["topics"]}
        self.assertEqual(rows, {"best": (8, 58), "search": (1, 0), "order": (7, 0),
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
