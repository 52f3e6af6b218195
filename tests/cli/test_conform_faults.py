"""`pmn conform` against adapters that break the protocol."""

import os
import signal
import subprocess
import time
import unittest
from xml.etree import ElementTree

from conform_support import PMN, ConformTest, case, cells, scripted


class Blame(ConformTest):
    def blames(self, fault, breach, words, *options, **variables):
        """The fault at a17 fails that case alone, under its own name, and the run goes on."""
        failures, summary = self.report(cells(fault, "a17"), *options, status=1, **variables)
        self.assertEqual([(failure["id"], failure["cause"]) for failure in failures],
                         [("cell/t/17", f"breaks-protocol/{breach}")])
        self.assertIn(words, failures[0]["got"])
        self.assert_counts(summary, passed=29, failed=1)
        return failures[0]

    def test_exit(self):
        failure = self.blames("exit", "exits", "exited with status 3")
        self.assertEqual(failure["stderr"], "last words\n")

    def test_exit_that_loses_earlier_replies(self):
        self.blames("exit", "exits", "exited with status 3", BATCH="0")

    def test_signal(self):
        self.blames("killed", "exits", "died of signal 9")

    def test_closed_output(self):
        self.blames("close", "closes-its-output", "closed its output")

    def test_hang_that_holds_back_earlier_replies(self):
        failure = self.blames("hang", "hangs", "no reply within 1 s", "--timeout", "1", BATCH="0")
        self.assertNotIn("flush", failure["got"])

    def test_hang_that_floods_standard_error(self):
        failure = self.blames("endless-stderr", "hangs", "no reply within 1 s", "--timeout", "1")
        self.assertLessEqual(len(failure["stderr"]), 2048)

    def test_reply_without_a_line_feed(self):
        self.blames("no-newline", "unfinished-line", "line feed", "--timeout", "1")

    def test_reply_that_is_not_flushed(self):
        self.blames("unflushed", "unflushed", "flush standard output", "--timeout", "1")

    def test_crash_that_does_not_repeat(self):
        self.blames("once", "exits", "not when asked again", MARK="mark")

    def test_nonsense(self):
        for line, breach, words in [
            ("", "not-an-object", "not a JSON object"),
            ("true", "not-an-object", "not a JSON object"),
            ('{"id":ID,"ok":true} and more', "not-an-object", "not a JSON object"),
            ('{"id":ID,"ok":true,"value":' + "[" * 60_000 + "]" * 60_000 + "}", "not-an-object",
             "not a JSON"),
            ('{"id":9ID,"ok":true}', "wrong-id", "wrong id"),
            ('{"id":"ID","ok":true}', "wrong-id", "wrong id"),
            ('{"ok":true}', "wrong-id", "wrong id"),
            ('{"id":ID,"ok":1}', "no-verdict", '"ok" is not true or false'),
        ]:
            with self.subTest(line[:30]):
                self.blames("say", breach, words, LINE=line)

    def test_replies_may_be_one_mebibyte_and_no_more(self):
        self.conform(cells("pad", "a17"), status=0, SIZE=str(2**20))
        self.blames("pad", "too-long", "over 1 MiB", SIZE=str(2**20 + 1))
        self.blames("endless-reply", "too-long", "over 1 MiB")

    def test_a_crash_is_not_a_rejection(self):
        self.write_corpus([case("no", "0", "reject"), case("maybe", "0", "either")])
        self.assert_counts(self.report(cells("exit"), status=1)[1], failed=2)


class Patience(ConformTest):
    def test_flood_on_standard_error(self):
        self.assertEqual(self.conform(cells("flood", "a17"), status=0).stderr, "")

    def test_windows_line_endings(self):
        self.conform(cells("crlf"), status=0)

    def test_half_a_surrogate_pair_in_an_error(self):
        self.write_corpus([case("no", "0", "reject")])
        self.conform(cells("say"), status=0, LINE=r'{"id":ID,"ok":false,"error":"\ud835"}')

    def test_requests_and_replies_larger_than_any_pipe(self):
        self.write_corpus([case(str(n), "a" * 100_000) for n in range(20)])
        self.conform(cells("pad"), status=0, SIZE="100000")

    def test_the_timeout_is_for_a_case_and_not_for_a_batch(self):
        self.conform(cells(), "--timeout", "1", status=0, BATCH="0.04")

    def test_gives_up_after_ten_restarts_in_a_row(self):
        _, summary = self.report(cells("exit"), status=1, STARTS="starts")
        self.assertIn("ten restarts in a row", summary["gave_up"])
        self.assert_counts(summary, failed=10, skipped=20)
        self.assertEqual((self.folder / "starts").read_text(), "*" * 11)

    def test_does_not_give_up_while_replies_come_between(self):
        self.write_corpus([case(str(n), "ab"[n % 2]) for n in range(24)])
        self.assert_counts(self.report(cells("exit", "a"), status=1)[1], passed=12, failed=12)

    def test_gives_up_if_it_cannot_restart(self):
        once = ["sh", "-c", 'mkdir started && exec "$@"', "sh", *cells("exit", "a17")]
        _, summary = self.report(once, status=1)
        self.assertIn("did not restart", summary["gave_up"])
        self.assert_counts(summary, passed=16, failed=1, skipped=13)


class Greeting(ConformTest):
    def refuses(self, adapter, words, *options):
        done = self.conform(adapter, *options, status=2)
        self.assertIn(words, done.stderr)
        self.assertEqual(done.stdout, "")

    def test_no_such_command(self):
        self.refuses(["./absent"], "cannot start ./absent")

    def test_no_shell_reads_the_command(self):
        self.refuses(["echo > made"], "cannot start")
        self.assertFalse((self.folder / "made").exists())

    def test_exits_at_once(self):
        self.refuses(["sh", "-c", "echo no such gem >&2; exit 7"], "no such gem")

    def test_silent(self):
        self.refuses(["sleep", "60"], "no reply within 0.1 s", "--timeout", "0.1")

    def test_forgets_to_flush(self):
        self.refuses(cells("no-flush"), "flush standard output", "--timeout", "1")

    def test_slow_to_start(self):
        for seconds in ("1.2", "1.7", "60"):
            with self.subTest(seconds):
                done = self.conform(cells(), "--timeout", "1", status=2, SLOW_START=seconds)
                self.assertIn("longer --timeout", done.stderr)
                self.assertNotIn("flush", done.stderr)
        self.conform(cells(), status=0, SLOW_START="1.2")

    def test_malformed_hello(self):
        self.refuses(["cat"], '"notations"')
        self.refuses(scripted({"notations": {"cell": "validate"}}, {}), '"notations"')
        self.refuses(scripted({"notations": {}, "limits": {"index": -1}}, {}), '"limits"')


class Text(ConformTest):
    def test_an_adapters_text_stays_text(self):
        self.write_corpus([case("yes", "a"), case("no", "\x1b\x9b", "reject", note="\x1b")])
        for options in [(), ("--json",)]:
            out = self.conform(cells("hostile"), "--junit", "j.xml", *options, status=1).stdout
            self.assertRegex(out, r"\A[ -~\n]+\Z")
            self.assertIn("[31m", out)
        self.assertRegex((self.folder / "j.xml").read_text(), r"\A[ -~\n]+\Z")
        failures = ElementTree.parse(self.folder / "j.xml").findall(".//failure")
        self.assertEqual(["]]>" in failure.text for failure in failures], [True, True])
        self.assertEqual(len(self.report(cells("hostile"), status=1)[0]), 2)


class Cleanup(ConformTest):
    def pids(self):
        file = self.folder / "pids"
        return [int(word) for word in file.read_text().split()] if file.exists() else []

    def eventually(self, condition):
        for _ in range(3000):
            if condition():
                return
            time.sleep(0.01)
        self.fail("it never happened")

    def assert_none_left(self):
        def gone(pid):
            """An orphan stays a zombie where nothing reaps it."""
            try:
                os.kill(pid, 0)
                with open(f"/proc/{pid}/stat") as stat:
                    return stat.read().rpartition(") ")[2][0] == "Z"
            except OSError as error:
                return isinstance(error, ProcessLookupError)

        self.assertTrue(self.pids())
        self.eventually(lambda: all(map(gone, self.pids())))

    def test_after_a_good_run(self):
        self.conform(cells("child-stays", "a17"), status=0, PIDS="pids")
        self.assert_none_left()

    def test_after_a_crash_whose_child_keeps_the_pipe_open(self):
        failures, _ = self.report(cells("child-exit", "a17"), "--timeout", "1",
                                  "--filter", "*/17", status=1, PIDS="pids")
        self.assertIn("exited with status 3", failures[0]["got"])
        self.assert_none_left()

    def test_after_a_signal(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            with self.subTest(number.name), subprocess.Popen(
                [PMN, "conform", "--corpus", "corpus", "--timeout", "60", "--",
                 *cells("child-hang")], cwd=self.folder, env={**os.environ, "PIDS": "pids"},
                preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
            ) as runner:
                self.eventually(self.pids)
                runner.send_signal(number)
                self.assertEqual(runner.wait(), -number)
                self.assert_none_left()
                (self.folder / "pids").unlink()


if __name__ == "__main__":
    unittest.main()
