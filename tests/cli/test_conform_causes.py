"""A report names the real cause, and shows an input that has it. Each test plants a fault."""

import json
import re
import subprocess
import unittest
from xml.etree import ElementTree

from conform_support import ConformTest, case, cells, faulty, scripted


class Causes(ConformTest):
    def causes(self, *words):
        _, summary = self.run_of(faulty(*words), "--generate", "1000")
        return {cause["cause"]: cause for cause in summary["causes"]}

    def test_an_input_is_shown_with_its_own_note_alone(self):
        self.write_corpus([case("period", ".", "reject"),
                           case("line-feed", "...\n", "reject", note="Perl's $.")], "pmn")
        for faults, notes in [(["lone-period"], 0), (["lone-period", "trims-a-move"], 1)]:
            report = self.conform(faulty("pmn:validate", *faults), status=1).stdout
            self.assertEqual(report.count("Perl"), notes)
            self.assertEqual(report.count('Perl\'s $.\n    input     "...\\n"'), notes)

    def test_one_refusal_hides_no_other_and_each_shows_an_example_of_the_specification(self):
        causes = self.causes("pmn:validate,parse", "two-refusals")
        self.assertEqual(set(causes), {"rejects/unnamed-drop", "rejects/in-place-mutation"})
        self.assertEqual({cause["topic"] for cause in causes.values()}, {"example"})

    def test_a_wrong_acceptance_is_named_for_the_rule_that_is_broken(self):
        for offer, fault, name in [("flat:validate", "hand-to-hand", "hand-to-hand"),
                                   ("feen:validate", "merges", "unmerged-hand"),
                                   ("pmn:validate", "leading-zero", "leading-zero"),
                                   ("pmn:validate,parse", "trims-a-move", "white-space")]:
            with self.subTest(fault):
                self.assertEqual(list(self.causes(offer, fault)), [f"accepts/{name}"])

    def test_a_list_with_a_causes_old_name_still_holds(self):
        (self.folder / "known").write_text("flat/generated/accepts/hand-source\n"
                                           "feen/generated/accepts/flaw-in-hands\n"
                                           "pmn/generated/accepts/stray-0\n")
        adapter = faulty("flat:validate", "feen:validate", "pmn:validate", "hand-to-hand", "merges",
                         "leading-zero")
        _, summary = self.report(adapter, "--generate", "1000", "--known-failures", "known",
                                 status=0)
        self.assertEqual({row["notation"] for row in summary["ops"] if row["known"]},
                         {"flat", "feen", "pmn"})

    def test_a_narrow_library_gets_labels_that_it_takes(self):
        asked = self.requests(faulty("flat:roundtrip", "styled"), "--filter", "*/generated/*",
                              "--generate", "1000", status=0)
        lines = "".join(json.dumps(request) + "\n" for request in asked)
        taken, valid = (subprocess.check_output(faulty("flat", *faults), input=lines,
                                                text=True).count('"ok": true')
                        for faults in (["styled"], []))
        self.assertGreater(taken, 0.7 * valid)

    def test_the_smallest_input_breaks_the_rule_of_its_cause_and_no_other(self):
        """Each input is valid, by the model, once the one flaw that its cause names is mended."""
        def is_valid(cause, **mended):
            request = {key: cause[key] for key in ("notation", "op", "input", "position")
                       if key in cause}
            line = json.dumps({"id": 1, **request, **mended})
            return json.loads(subprocess.check_output(faulty(), input=line, text=True))["ok"]

        def without_a_hand(cause):
            board, hands, turn = cause["input"].split(" ")
            held = len(re.findall("[A-Za-z]", hands))
            return f"{board} {held}P/ {turn}"

        def filled(cause):
            board, _, rest = cause["position"].partition(" ")
            return re.sub(r"\d", lambda empty: "Z" * int(empty[0]), board) + " / " + rest[-3:]

        for offer, name, key, mend in [
            ("feen:validate", "hand-out-of-order", "input", without_a_hand),
            ("feen:validate", "unmerged-hand", "input", without_a_hand),
            ("feen:validate", "white-space", "input", lambda c: " ".join(c["input"].split())),
            ("flat:validate", "hand-to-hand", "input", lambda c: c["input"].replace("*", "a")),
            ("flat:validate", "empty-label", "input", lambda c: c["input"].replace('""', '"a"')),
            ("pmn:validate", "trailing-text", "input", lambda c: c["input"][:-1]),
            ("pmn:apply", "nothing-to-capture", "position", filled),
            ("pmn:format-strict", "spare-component", "input",
             lambda c: {key: part for key, part in c["input"].items()
                        if not c["why"].endswith(f"no part '{key}'")}),
        ]:
            with self.subTest(name):
                _, summary = self.run_of(faulty(offer, "accepts-anything"), "--generate", "600",
                                         "--filter", "*/generated/*")
                [cause] = [each for each in summary["causes"] if each["cause"] == f"accepts/{name}"]
                self.assertFalse(is_valid(cause), cause)
                self.assertTrue(is_valid(cause, **{key: mend(cause)}), cause)

    def test_too_many_pieces_are_that_however_many_they_are(self):
        self.write_corpus([case(str(count), f"1 {count}P/ C/c", "reject") for count in (2, 10000)],
                          "feen")
        failures, _ = self.report(faulty("feen:validate", "accepts-anything"), status=1)
        self.assertEqual([each["cause"] for each in failures], ["accepts/too-many-pieces"] * 2)

    def test_a_zero_where_no_number_can_be_is_not_a_leading_one(self):
        self.write_corpus([case("rank", "a0-b", "reject"), case("drop", "*0", "reject")], "pmn")
        failures, _ = self.report(faulty("pmn:validate", "accepts-anything"), status=1)
        self.assertEqual([each["cause"] for each in failures],
                         ["accepts/leading-zero", "accepts/stray-0"])

    def test_a_spare_component_may_be_ignored(self):
        self.run_of(faulty("pmn:format-strict", "constructors"), "--generate", "1000", status=0)

    def test_shrinking_keeps_the_keys_of_a_move(self):
        failures, _ = self.run_of(faulty("pmn:format-strict", "formats-anything"), "--generate",
                                  "300", "--filter", "*/generated/*")
        self.assertLessEqual({key for failure in failures for key in failure["input"]},
                             {"form", "source", "destination", "square", "piece", "actor",
                              "captured"})

    def test_rows_say_which_ops_ran(self):
        report = self.pmn("--filter", "pmn/chess*", "--filter", "pmn/pass/*", "--",
                          *faulty("pmn:play,moves"), status=0).stdout
        for row in (r"play +[1-9]\d* +0 +0", r"moves +[1-9]\d* +0 +0", r"parse +0 +0 +[1-9]\d*"):
            self.assertRegex(report, f"\npmn +{row}\n")

    def test_junit_has_times(self):
        self.conform(cells("hang", "a17"), "--timeout", "1", "--junit", "out.xml", status=1)
        suite = ElementTree.parse(self.folder / "out.xml").find("testsuite")
        times = {each.get("name"): float(each.get("time")) for each in suite.iter("testcase")}
        self.assertGreaterEqual(times["cell/t/17"], 1)
        self.assertGreaterEqual(float(suite.get("time")), sum(times.values()))

    def test_a_long_error_is_cut(self):
        adapter = scripted({"notations": {"cell": ["validate"]}},
                           {"ok": False, "error": "\u00e9" * 20_000})
        failures, _ = self.report(adapter, status=1)
        self.assertEqual(failures[0]["got"], 'rejected: "' + "\\u00e9" * 200 + '..."')


if __name__ == "__main__":
    unittest.main()
