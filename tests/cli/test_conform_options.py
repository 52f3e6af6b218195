"""The options, the verdicts and the reports of `pmn conform`."""

import json
import os
import subprocess
import unittest
from xml.etree import ElementTree

from conform_support import CORPUS, OURS, PMN, ConformTest, case, cells, scripted

VERSION = subprocess.check_output([PMN, "--version"], text=True).split()[1]
MOVE = {"form": "move-quiet", "source": "e2", "destination": "e4"}


class Verdicts(ConformTest):
    def test_each_verdict_against_each_reply(self):
        self.write_corpus([case("accept", "e2-e4", move=MOVE), case("reject", "e2", "reject"),
                           case("either", "e2-e4", "either", move=MOVE)], "pmn")
        for reply, failed in [
            ({"ok": True, "value": {"actor": None, **dict(reversed(MOVE.items()))}}, ["reject"]),
            ({"ok": True, "value": {**MOVE, "actor": "Q"}}, ["accept", "reject", "either"]),
            ({"ok": True}, ["accept", "reject", "either"]),
            ({"ok": False, "code": "anything", "offset": 99}, ["accept"]),
        ]:
            with self.subTest(reply):
                adapter = scripted({"notations": {"pmn": ["parse"]}}, reply)
                self.assertEqual([each["id"] for each in self.report(adapter, status=1)[0]], failed)

    def test_each_kind_of_case_feeds_its_ops(self):
        actions = [{"from": "a", "to": "b"}]
        at = {"position": "P1 / C/c"}
        self.write_corpus([
            case("text", "e2-e4", move=MOVE, actions=actions),
            case("bad-text", "e2", "reject"),
            case("format", None, "reject", move={}),
            case("apply", "a-b", result="1P / c/C", **at),
            case("both", "a-b", result="1P / c/C", actions=actions, canonical="a-b", **at),
            case("encode", None, "reject", actions=actions, **at),
            case("play", "a-b", "reject", rules="chess", **at),
            case("moves", None, rules="chess", moves=[], **at),
        ], "pmn")
        _, summary = self.report(scripted({"notations": {"pmn": ["format-strict"]}}, {"ok": False}),
                                 status=1)
        self.assertEqual(
            {op["op"]: op["skipped"] + op["passed"] + op["failed"]
             for op in summary["ops"] if op["notation"] == "pmn"},
            {"validate": 2, "parse": 2, "format": 1, "format-strict": 2, "actions": 2, "apply": 2,
             "encode": 2, "roundtrip": 2, "play": 1, "moves": 1, "ending": 0})

    def test_what_is_not_offered_is_skipped(self):
        self.write_corpus([case("text", "e2-e4", move=MOVE)], "pmn")
        adapter = scripted({"notations": {"pmn": ["validate", "pares"]}}, {"ok": True})
        _, summary = self.report(adapter, status=0)
        self.assertEqual((summary["passed"], summary["skipped"]), (1, 4))
        self.assertIn("pmn pares", self.conform(adapter, status=0).stderr)
        self.assertIn("no case ran", self.conform(cells(), status=2).stderr)

    def test_rejections_past_the_limits_are_counted_apart(self):
        for notation, within, past in [
            ("cell", ["iv256IV", "a1A"], ["iw", "a257", "a1IW", "a1Aa", "a" + "9" * 40]),
            ("pmn", ["+z^*iv1=Z", "a1A-b256B", "..."], ["a-iw", "a1Aa+b", "P.a257/p"]),
            ("feen", ["256 / C/c", "1/1//1/1 / C/c", "/".join("1" * 256) + " / C/c"],
             ["+K^256 / C/c", "/".join("1" * 257) + " / C/c", "1/1//1/1///1/1//1/1 / C/c"]),
        ]:
            with self.subTest(notation):
                self.write_corpus([case(str(n), t) for n, t in enumerate(within + past)], notation)
                hello = {"notations": {notation: ["validate"]},
                         "limits": {"dimensions": 3, "index": 255}}
                failures, summary = self.report(scripted(hello, {"ok": False}), status=1)
                self.assertEqual([failure["input"] for failure in failures], within)
                self.assertEqual((summary["passed"], summary["past_limits"]), (0, len(past)))
                _, summary = self.report(scripted(hello, {"ok": True}), status=0)
                self.assertEqual(summary["passed"], len(within + past))


class Choosing(ConformTest):
    def test_filters_add_up(self):
        _, summary = self.report(cells(), "--filter", "cell/*/1?", "--filter", "*/30", status=0)
        self.assert_counts(summary, passed=11)
        self.assertIn("no case ran", self.conform(cells(), "--filter", "x", status=2).stderr)

    def test_list(self):
        ids = [each["id"] for file in CORPUS.glob("*/*.json")
               for each in json.loads(file.read_bytes())["cases"]]
        self.assertCountEqual(self.pmn("--list", status=0).stdout.split(), ids)
        listed = self.pmn("--list", "--corpus", "corpus", "--filter", "*/3*", status=0)
        self.assertEqual(listed.stdout, "cell/t/3\ncell/t/30\n")

    def test_stress_cases_run_only_on_request(self):
        self.write_corpus([case("calm", "a"), case("huge", "a17", stress=True)])
        adapter = cells("exit", "a17")
        self.assertIn("without --stress: 1 case ", self.conform(adapter, status=0).stdout)
        self.assertIn("--stress", self.conform(adapter, "--filter", "huge", status=2).stderr)
        self.assertNotIn("--stress", self.conform(adapter, "--stress", status=1).stdout)
        self.assertIn("huge", self.pmn("--list", "--corpus", "corpus", status=0).stdout)

    def test_export(self):
        def contents(root):
            return {file.relative_to(root): file.read_bytes() for file in root.glob("*/*.json")}

        self.pmn("--export", "new/out", status=0)
        self.assertEqual(contents(self.folder / "new/out"), contents(CORPUS))
        self.assertCountEqual(self.pmn("--list", "--corpus", "new/out", status=0).stdout.split(),
                              self.pmn("--list", status=0).stdout.split())

    def test_an_export_is_fit_to_vendor(self):
        root = CORPUS.parents[1]
        sources = [root / "LICENSE", CORPUS / "README.md", *root.glob("conformance/schema/*")]
        for _ in range(2):
            self.pmn("--export", "out", status=0)
            written = [file for file in self.folder.glob("out/*") if file.is_file()]
            self.assertEqual(
                {file.name: file.read_text() for file in written},
                {"VERSION": VERSION + "\n", **{file.name: file.read_text() for file in sources}})
            (self.folder / "out/VERSION").write_text("1.0.0\n")

    def test_an_export_replaces_no_file_of_another_project(self):
        for name in ("README.md", "LICENSE", "VERSION"):
            with self.subTest(name):
                (self.folder / name).write_text("mine")
                self.assertIn(f"{name} is not replaced", self.pmn("--export", ".", status=2).stderr)
                self.assertEqual({file.name for file in self.folder.iterdir()}, {name, "corpus"})
                self.assertEqual((self.folder / name).read_text(), "mine")
                (self.folder / name).unlink()

    def test_a_library_with_limits_can_loop_over_the_cases_by_their_extent(self):
        limits = {"dimensions": 3, "index": 255, "bytes": 30}
        for notation in ("cell", "pmn", "pan", "feen"):
            adapter = scripted({"notations": {notation: ["validate"]}, "limits": limits},
                               {"ok": False})
            lines = self.pmn("--json", "--stress", "--", *adapter, status=1).stdout.splitlines()
            self.assertCountEqual(
                [json.loads(line)["id"] for line in lines[:-1]],
                [each["id"] for file in CORPUS.glob(f"{notation}/*.json")
                 for each in json.loads(file.read_bytes())["cases"]
                 if each["verdict"] == "accept" and "position" not in each
                 and all(each["extent"][key] <= most for key, most in limits.items())])

    def test_corpus_with_a_byte_order_mark(self):
        file = self.folder / "corpus/t.json"
        file.write_text(file.read_text(), encoding="utf-8-sig")
        self.conform(cells(), status=0)

    def test_a_bad_corpus_names_the_file_and_the_fault(self):
        for cases, words in [
            ([case("a", "a"), case("a", "b")], 'case 2, "a": another case has this id'),
            ([case("a b", "a")], '"id" must be'),
            ([case("a", "a", "maybe")], '"verdict" must be'),
            ([case("a", 1)], '"input" must be a JSON string'),
            ([case("a", "a", reslut="")], 'unknown key "reslut"'),
            ([case("a", None)], "no input"),
            ([case("a", "a", value={})], '"value" must be a JSON array'),
            ([case("a", "a", rules="chess")], 'needs a "position"'),
            ([[]], "not an object"),
            ({}, '"cases" must be an array'),
        ]:
            with self.subTest(words):
                self.write_corpus(cases)
                self.assertRegex(self.conform(cells(), status=2).stderr, "t.json: .*" + words)
        for text, words in [(b"{\n,", "line 2"), (b'{"format":2}', '"format": 1'),
                            (b"[" * 10**6, "deep"), ("{}".encode("utf-32"), "'UTF-32'"),
                            ("{}".encode("utf-16-be"), "UTF-16 without a byte-order mark"),
                            (b'{"format":1,"notation":"pgn"}', 'unknown notation "pgn"')]:
            with self.subTest(words):
                (self.folder / "corpus/t.json").write_bytes(text)
                self.assertRegex(self.conform(cells(), status=2).stderr, "t.json: .*" + words)
        (self.folder / "corpus/t.json").unlink()
        self.assertIn("no .json file", self.conform(cells(), status=2).stderr)
        self.assertIn("absent", self.pmn("--list", "--corpus", "absent", status=2).stderr)

    def test_a_corpus_reads_the_same_however_it_was_saved(self):
        file = self.folder / "corpus/t.json"
        text = file.read_text()
        for encoding in ("utf-8", "utf-16-le", "utf-16-be"):
            with self.subTest(encoding):
                file.write_bytes(("\ufeff" + text).encode(encoding))
                self.assert_counts(self.report(cells(), status=0)[1], passed=30)

    def test_wrong_usage(self):
        for arguments in [[], ["--list", "--", "cat"], ["--list", "--export", "out"],
                          ["--export", ""], ["--export", "out", "--filter", "*"]]:
            with self.subTest(arguments):
                self.assertTrue(self.pmn(*arguments, status=2).stderr)
        for option, value in [("--timeout", "0"), ("--timeout", "nan"), ("--timeout", "1e99"),
                              ("--generate", "-1"), ("--generate", "x"), ("--seed", "-1"),
                              ("--junit", ""), ("--known-failures", "")]:
            with self.subTest(option=option, value=value):
                self.assertIn(option, self.conform(cells(), option, value, status=2).stderr)


class Reports(ConformTest):
    def test_verbose_text(self):
        self.write_corpus([case("cell/t/zero", "a0", "reject", note="No rank 0."), case("x", "a")])
        self.assertEqual(self.conform(cells("leading-zero"), "--verbose", status=1).stdout, f"""\
cell/t

  FAIL cell/t/zero
    section   CELL Indices
    note      No rank 0.
    op        validate
    input     "a0"
    expected  rejected
    got       accepted

notation  op         passed   failed  skipped
cell      validate        1        1        0
cell      parse           0        0        1
cell      roundtrip       0        0        2

not offered: pmn, epin, feen, pan, flat, tuple, pin, sin
suite {VERSION}, --generate 0, --seed 1
cells 1: 1 passed, 1 failed, 3 skipped
""")

    def test_junit(self):
        self.write_corpus([case("passes", "a"), case("fails", "a0", "reject"),
                           case("known", "b0", "reject"), case("fixed", "b")])
        (self.folder / "known").write_text("known\nfixed\n")
        self.conform(cells("leading-zero"), "--known-failures", "known", "--junit", "out/j.xml",
                     status=1)
        suite = ElementTree.parse(self.folder / "out/j.xml").find("testsuite")
        self.assertEqual([suite.get(key) for key in ("tests", "failures", "skipped")],
                         ["4", "2", "1"])
        self.assertEqual(
            {each.get("name"): [child.tag for child in each] for each in suite.iter("testcase")},
            {"passes": [], "fails": ["failure"], "known": ["skipped"], "fixed": ["failure"]})

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs a device that is always full")
    def test_output_that_cannot_be_written(self):
        for option in ("--junit", "--write-known-failures"):
            self.assertIn("cannot write", self.conform(OURS, option, "/dev/full", status=2).stderr)
        self.assertIn("cannot write", self.pmn("--export", "corpus/t.json", status=2).stderr)
        for arguments in (["--list"], ["--", *OURS]):
            with open("/dev/full", "w") as full:
                done = subprocess.run([PMN, "conform", *arguments], stdout=full,
                                      stderr=subprocess.DEVNULL)
            self.assertEqual(done.returncode, 2)


if __name__ == "__main__":
    unittest.main()
