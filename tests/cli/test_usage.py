"""Help, wrong usage, and `pmn parse`."""

import json

from support import CommandTest


class Usage(CommandTest):
    def test_help_has_examples(self):
        for command in ["", "parse", "check", "replay", "convert", "conform", "adapter"]:
            with self.subTest(command):
                text = self.pmn(*command.split(), "--help").stdout
                self.assertIn(f"pmn {command}", text.partition("Examples:")[2])
                self.assertTrue(text.endswith("\n"))

    def test_version(self):
        self.assertRegex(self.pmn("--version").stdout, r"\Apmn \d+\.\d+\.\d+\n\Z")

    def test_wrong_usage_names_its_cause(self):
        for arguments, cause in [
                ([], "Usage"), (["chekc"], "chekc"), (["check", "--rules", "og"], "og"),
                (["check", "--from", "sgf"], "sgf"), (["check", "--jsn"], "--jsn"),
                (["convert", "--from", "uci"], "--to"), (["parse"], "needs a move"),
                (["check", "--position", "8 /"], "bad-position"),
                (["check", "--from", "kif", "--rules", "chess"], "conflict"),
                (["convert", "--from", "uci", "--to", "usi"], "conflict")]:
            with self.subTest(arguments):
                done = self.pmn(*arguments, status=2)
                self.assertIn(cause, done.stderr)
                self.assertEqual(done.stdout, "")


class Parse(CommandTest):
    def parsed(self, *arguments, status=0):
        done = self.pmn("parse", "--json", *arguments, status=status)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def test_json_has_a_line_for_each_move(self):
        good, bad = self.parsed("b7+a8=Q/r", "e2-e04", status=1)
        self.assertEqual(good, {
            "input": "b7+a8=Q/r", "ok": True,
            "move": {"form": "move-capture", "source": "b7", "destination": "a8", "actor": "Q",
                     "captured": "r"},
            "actions": [{"from": "a8", "to": "*", "becomes": "r"},
                        {"from": "b7", "to": "a8", "becomes": "Q"}]})
        self.assertIn("leading zero", bad.pop("message"))
        self.assertEqual(bad, {"input": "e2-e04", "ok": False, "code": "syntax", "offset": 4})

    def test_a_move_may_look_like_an_option(self):
        self.assertEqual(self.parsed("-P*e5")[0]["move"]["piece"], "-P")

    def test_every_notation(self):
        for notation, move, effect in [
                ("pan", "+d4", {"from": "d4", "to": "*"}),
                ("flat", '["e4","e5","兵"]', {"from": "e4", "to": "e5", "becomes": "兵"}),
                ("tuple", '[[null,"27","p",null]]', {"from": "*", "to": "27", "piece": "p"}),
                ("uci", "e2e4", {"from": "e2", "to": "e4"}),
                ("usi", "7g7f", {"from": "c3", "to": "c4"})]:
            with self.subTest(notation):
                self.assertEqual(self.parsed("--from", notation, move)[0]["actions"], [effect])

    def test_any_bytes_stay_text(self):
        self.assertFalse(self.parsed(b'\xff"\x1b[2J', status=1)[0]["ok"])
        self.assertNotIn("\x1b", self.pmn("parse", b"\xff\x1b[2J", status=1).stderr)
