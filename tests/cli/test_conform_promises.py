"""A library is held to what it promises: its limits, its revision, and what it offers."""

import json
import subprocess
import unittest

from conform_support import OURS, ConformTest, case, faulty, scripted

FORMATTED = ("pmn", "pan", "cell", "epin", "pin", "sin")


class Limits(ConformTest):
    def counts(self, limits, **hello):
        """For each op, how many generated checks are within the limits, and how many are asked."""
        ours = json.loads(subprocess.check_output(OURS, input=b'{"id":0,"op":"hello"}'))
        adapter = scripted({**ours, "limits": limits, **hello}, {"ok": False})
        _, summary = self.run_of(adapter, "--generate", "200", "--filter", "*/generated/*",
                                 status=1)
        return {(row["notation"], row["op"]): (row["passed"] + row["failed"], row["past_limits"])
                for row in summary["ops"]}

    def test_most_generated_cases_of_every_op_are_within_each_limit(self):
        for limits in [{"bytes": 25, "feen": {"bytes": 4096}}, {"dimensions": 2}, {"index": 8},
                       {"dimensions": 3, "index": 255, "cell": {"bytes": 7}}]:
            with self.subTest(limits):
                counts = self.counts(limits, rules=["chess"])
                self.assertEqual([op for op, (within, past) in counts.items()
                                  if within < max(4 * past, 50)], [])
                self.assertGreater(sum(past for _, past in counts.values()), 0)

    def test_they_all_run_under_a_limit_on_bytes(self):
        for op in ("format", "format-strict", "encode", "apply"):
            with self.subTest(op):
                within, past = self.counts({"bytes": 25}, notations={"pmn": [op]})["pmn", op]
                self.assertGreaterEqual(within + past, 200)
                self.assertGreater(within, 4 * past)

    def test_they_are_asked_all_the_same_if_none_is_within_it(self):
        self.assertEqual(self.counts({"bytes": 25}, notations={"pmn": ["validate", "ending"]},
                                     rules=["chess"])["pmn", "ending"], (0, 200))

    def test_a_wrong_value_past_them_is_told_that_it_may_be_refused(self):
        self.write_corpus([case("past", "aaa", value=[702]), case("within", "b", value=[1])])
        adapter = scripted({"notations": {"cell": ["parse"]}, "limits": {"index": 255}},
                           {"ok": True, "value": [26]})
        self.assertEqual([each["expected"] for each in self.report(adapter, status=1)[0]],
                         ["[702] or rejected, since it is past the adapter's limits", "[1]"])

    def test_a_cause_is_not_named_for_what_is_rightly_refused(self):
        adapter = faulty("cell:parse", "aaa-as-aa", "one-byte-an-index")
        _, summary = self.run_of(adapter, "--generate", "1000", status=1)
        self.assertEqual([each["cause"] for each in summary["causes"]],
                         ["wrong-value/letters-over-2"])


class Formatters(ConformTest):
    def test_one_that_trusts_its_caller_passes_and_skips_nothing_for_it(self):
        adapter = faulty(*(f"{name}:format" for name in FORMATTED), "formats-anything")
        _, summary = self.run_of(adapter, "--generate", "500", status=0)
        self.assertEqual({row["skipped"] for row in summary["ops"] if "format" in row["op"]}, {0})

    def test_a_strict_one_must_refuse_some_values_and_format_the_others(self):
        for notation in FORMATTED:
            with self.subTest(notation):
                offer = f"{notation}:format-strict"
                self.run_of(faulty(offer), "--generate", "300", status=0)
                self.run_of(faulty(offer, "formats-anything"), status=1)
                self.run_of(scripted({"notations": {notation: ["format-strict"]}}, {"ok": False}),
                            status=1)


class Revisions(ConformTest):
    def test_a_library_may_follow_either(self):
        for words in [("pan",), ("pan", "later-pan"), ("flat:validate,roundtrip",),
                      ("flat:validate,roundtrip", "later-flat")]:
            with self.subTest(words):
                self.run_of(faulty(*words), "--generate", "1000", status=0)

    def test_what_they_agree_on_still_binds(self):
        for notation in ("pan", "flat"):
            for accepts in (True, False):
                adapter = scripted({"notations": {notation: ["validate"]}}, {"ok": accepts})
                _, summary = self.run_of(adapter, "--generate", "1000", "--filter", "*/generated/*",
                                         status=1)
                self.assertGreater(summary["failed"], 250)

    def test_what_is_accepted_must_come_out_right_and_its_note_says_why_it_is_open(self):
        adapter = scripted({"notations": {"pan": ["roundtrip"]}}, {"ok": True, "value": "a-b"})
        [failure], _ = self.run_of(adapter, "--filter", "pan/castling/tilde-of-pmn", status=1)
        self.assertEqual(failure["expected"], '"e1~g1" or rejected')
        self.assertIn("later revision", failure["note"])


class NeedlessEntries(ConformTest):
    def test_an_entry_that_the_suite_has_made_needless_gets_a_warning_and_is_dropped(self):
        for offers, entries in [
            (["pan", "later-pan"], ["pan/castling/tilde-of-pmn", "pan/example/kingside-castling",
                                    "pan/castling/*", "pan/generated/input-777e7a"]),
            (["flat:validate", "later-flat"], ["flat/example/chess-move", "flat/label/*"]),
            (["pmn:format", "cell:format", "formats-anything"],
             ["pmn/format/unknown-form", "pmn/format/pass-with-actor", "cell/format/*"]),
        ]:
            with self.subTest(offers[0]):
                (self.folder / "known").write_text("\n".join(entries))
                _, summary = self.run_of(faulty(*offers), "--generate", "10", "--known-failures",
                                         "known", "--write-known-failures", "known", status=0)
                [warning] = summary["warnings"]
                self.assertCountEqual(warning.partition(": ")[2].split(), entries)
                self.assertEqual((self.folder / "known").read_text().splitlines()[1:], [])

    def test_a_mended_fault_of_a_strict_formatter_still_fails_the_run(self):
        (self.folder / "known").write_text("pmn/format/unknown-form\n")
        failures, _ = self.run_of(faulty("pmn"), "--filter", "pmn/format/*", "--known-failures",
                                  "known", status=1)
        self.assertEqual(failures, [{"id": "pmn/format/unknown-form", "status": "fixed"}])


class Offers(ConformTest):
    def test_a_complete_library_of_one_notation_skips_nothing(self):
        adapter = faulty("cell:validate,parse,format,roundtrip")
        report = self.pmn("--strict", "--", *adapter, status=0).stdout
        self.assertRegex(report, r"not offered: pmn, .*, sin, format-strict\n")
        self.assertRegex(report, r"\d+ passed, 0 failed, 0 skipped\n\Z")

    def test_results_say_how_they_were_made_and_why_checks_were_skipped(self):
        _, summary = self.run_of(faulty("pmn:play"), "--filter", "pmn/shogi/*", "--filter",
                                 "pmn/chess*", "--generate", "3", "--seed", "7", status=0)
        version = subprocess.check_output([OURS[0], "--version"], text=True).split()[1]
        self.assertEqual([summary[key] for key in ("suite", "seed", "generate")], [version, 7, 3])
        self.assertEqual([each["reason"] for each in summary["skips"]],
                         ["the adapter does not list their rules: shogi",
                          "the adapter does not offer their op: pmn ending, pmn moves"])
        self.assertEqual(sum(each["checks"] for each in summary["skips"]), summary["skipped"])

    def test_strict_fails_on_a_warning_in_every_report(self):
        adapter = scripted({"notations": {"cell": ["validate", "pares"]}}, {"ok": True})
        self.assertRegex(self.conform(adapter, status=0).stdout, r"1 warning\n\Z")
        self.conform(adapter, "--strict", "--junit", "out.xml", status=1)
        self.assertRegex((self.folder / "out.xml").read_text(), "<failure.*cell pares")


if __name__ == "__main__":
    unittest.main()
