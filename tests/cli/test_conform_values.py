"""How values, rules, crashes and limits are judged."""

import json
import unittest

from conform_support import ConformTest, case, faulty, scripted

BOARD = {"board": [None] * 5, "hands": [{}, {}], "styles": ["C", "c"], "turn": "first"}


class Values(ConformTest):
    def passes(self, notation, op, value, **hello):
        adapter = scripted({"notations": {notation: [op]}, **hello}, {"ok": True, "value": value})
        self.conform(adapter, status=0)

    def fails(self, notation, op, value, **hello):
        adapter = scripted({"notations": {notation: [op]}, **hello}, {"ok": True, "value": value})
        return self.report(adapter, status=1)[0][0]

    def test_a_square_both_ways(self):
        self.write_corpus([case("x", "aa3", value=[26, 2])])
        for op, right, wrong in [("parse", [26.0, 2], [2, 26]), ("format", "aa3", "ba3"),
                                 ("roundtrip", "aa3", None)]:
            self.passes("cell", op, right)
            self.fails("cell", op, wrong)

    def test_what_is_accepted_past_the_limits_must_be_right(self):
        self.write_corpus([case("x", "aaa", "either")])
        self.fails("cell", "roundtrip", "aa", limits={"index": 255})

    def test_printed_takes_the_place_of_the_input(self):
        self.write_corpus([case("x", "O-O", "either", printed="0-0")], "pan")
        self.passes("pan", "roundtrip", "0-0")
        self.fails("pan", "roundtrip", "O-O")

    def test_flat_is_compared_as_json(self):
        self.write_corpus([case("x", '["a","b","\u00e9"]')], "flat")
        self.passes("flat", "roundtrip", '[ "a", "b", "\\u00e9" ]')
        for wrong in ('["a","b","e"]', '["a","b"', None):
            self.fails("flat", "roundtrip", wrong)

    def test_a_ragged_board_has_any_shape_but_its_own_squares(self):
        self.write_corpus([case("x", "3/2 / C/c", "either", value=BOARD)], "feen")
        self.passes("feen", "parse", {**BOARD, "shape": [2, 3]})
        self.fails("feen", "parse", {**BOARD, "shape": [2, 3], "board": [None] * 6})
        self.write_corpus([case("x", "5 / C/c", value={**BOARD, "shape": [5]})], "feen")
        self.fails("feen", "parse", BOARD)

    def test_moves_come_in_any_order_but_once_each(self):
        self.write_corpus([case("x", None, rules="mine", position="P2 / C/c", moves=["a-c", "a-b"]),
                           case("y", None, rules="chess", position="P / C/c", moves=[])], "pmn")
        self.passes("pmn", "moves", ["a-b", "a-c"], rules=["mine"])
        failure = self.fails("pmn", "moves", ["a-b", "a-b"], rules=["mine"])
        self.assertEqual((failure["missing"], failure["extra"]), ('"a-c"', '"a-b"'))

    def test_the_plain_corpus_catches_what_verdicts_missed(self):
        for offer, fault, field, words in [("cell:roundtrip", "aaa-as-aa", "input", "aaa"),
                                           ("feen:roundtrip", "pads", "got", '"3/3 / C/c"'),
                                           ("feen:parse", "pads", "input", "3/2 / C/c"),
                                           ("pmn:play", "castles", "input", "e1-g1")]:
            with self.subTest(offer):
                self.pmn("--", *faulty(offer), status=0)
                done = self.pmn("--json", "--", *faulty(offer, fault), status=1)
                lines = map(json.loads, done.stdout.splitlines())
                self.assertIn(words, [line.get(field) for line in lines])


class Hello(ConformTest):
    def test_a_crash_fails_any_case_without_a_restart(self):
        self.write_corpus([case(verdict, "a300", verdict) for verdict in ("accept", "reject")])
        adapter = scripted({"notations": {"cell": ["validate"]}, "limits": {"index": 9}},
                           {"ok": False, "crash": True, "error": "nil"})
        once = ["sh", "-c", 'mkdir started && exec "$@"', "sh", *adapter]
        failures, _ = self.report(once, status=1)
        self.assertEqual([failure["got"] for failure in failures], ['crashed: "nil"'] * 2)

    def test_limits_of_one_notation_replace_the_common_ones_key_by_key(self):
        limits = {"index": 255, "dimensions": 2, "feen": {"index": 254, "bytes": 20}}
        for notation, op, within, past in [
            ("cell", "validate", [case("a", "iv")], [case("b", "iw"), case("c", "a1A")]),
            ("feen", "validate", [case("a", "255 / C/c"), case("b", "P" * 14 + " / C/c")],
             [case("c", "256 / C/c"), case("d", "P" * 15 + " / C/c"), case("e", "1/1//1/1 / C/c")]),
            ("pmn", "apply", [case("a", "...", position="255 / C/c")],
             [case("b", "...", position="256 / C/c")]),
        ]:
            with self.subTest(notation):
                self.write_corpus(within + past, notation)
                adapter = scripted({"notations": {notation: [op]}, "limits": limits}, {"ok": False})
                failures, summary = self.report(adapter, status=1)
                self.assertEqual([each["id"] for each in failures], [each["id"] for each in within])
                self.assertEqual(summary["past_limits"], len(past))

    def test_what_has_no_effect_gets_a_warning(self):
        for hello, words in [
            ({"limits": {"ranks": 9}}, '"ranks"'),
            ({"limits": {"feen": {"size": 9}}}, '"feen.size"'),
            ({"rules": ["chess"]}, "neither play nor moves"),
            ({"notations": {"cell": ["validate"], "pmn": ["play"]}}, '"rules":["chess"]'),
            ({"notations": {"cell": ["validate"], "pmn": ["play"]}, "rules": ["draughts"]},
             '"draughts"'),
        ]:
            with self.subTest(words):
                adapter = scripted({"notations": {"cell": ["validate"]}, **hello}, {"ok": True})
                self.assertIn(words, self.conform(adapter, status=0).stderr)


class Causes(ConformTest):
    def test_five_faults_make_five_groups_and_the_rare_one_is_shown(self):
        adapter = faulty("pmn:validate,parse,apply", "cell", "epin", "aaa-as-aa", "trims-a-piece",
                         "no-tilde", "forgets-the-hand", "rare")
        report = self.pmn("--generate", "2000", "--", *adapter, status=1).stdout
        self.assertLess(len(report.splitlines()), 100)
        self.assertIn(report.count("FAIL "), (5, 6), report)
        for words in ['"aaa"', "rejects/move-special", "wrong-hands", "white-space", '"zz1']:
            self.assertIn(words, report)

    def test_a_group_has_its_count_its_ops_and_its_smallest_input(self):
        self.write_corpus([case("long", "aaaa1", note="Four letters."), case("short", "aaa"),
                           case("fine", "aa", value=[26]), case("no", "", "reject")])
        adapter = faulty("cell:validate,parse,format,roundtrip", "aaa-as-aa")
        report = self.conform(adapter, status=1).stdout
        self.assertRegex(report, r"\AFAIL wrong-value/\S+, 2 cases: short \(CELL Indices\)\n")
        self.assertIn("""
    ops       cell roundtrip
    input     "aaa"
    expected  "aaa"
    got       "aa"

notation  op         passed   failed  skipped
cell      validate        4        0        0
cell      parse           2        0        0
cell      format          1        0        0
cell      roundtrip       2        2        0
""", report)


if __name__ == "__main__":
    unittest.main()
