"""Files of flat and tuple moves."""

import json

from support import CommandTest

FLAT = [["a", "b", "P"], ["b", "c", "Q"]]
TUPLE = [[["a", "b", "P", None]], [["b", "c", "Q", None]]]


class JsonFiles(CommandTest):
    def test_a_document_holds_a_move_or_an_array_of_moves(self):
        for notation, moves in [("flat", FLAT), ("tuple", TUPLE)]:
            for document, feen in [(moves[0], "1P1 / g/G\n"), (moves, "2Q / G/g\n")]:
                for indent in [None, 0, 2]:
                    with self.subTest(document=document, indent=indent):
                        done = self.pmn("replay", "--from", notation, "--position", "P2 / G/g",
                                        text=json.dumps(document, indent=indent))
                        self.assertEqual(done.stdout, feen)

    def test_labels_are_any_strings_until_there_is_a_position(self):
        text = '["7g","#]","兵"]\n'
        self.assertEqual(self.faults(text, "--from", "flat", status=0), [])
        [error], _ = self.check(text, "--from", "flat", "--rules", "shogi")
        self.assertIn("CELL", error["message"])

    def test_a_broken_line_hides_no_other(self):
        text = '["a","b"]\n["a","b","P"\n["a","b","P"]\n["*","*","P"]\n'
        errors, summary = self.check(text, "--from", "flat")
        self.assertEqual([error["line"] for error in errors], [1, 2, 4])
        self.assertEqual(summary["moves"], 4)

    def test_a_broken_document_is_an_error(self):
        move = '["a","b","P"]'
        for text in [f"[{move}", f"[{move},]", f"[{move} {move}]", f"[{move},1]", f"[{move}]]"]:
            with self.subTest(text):
                [error], _ = self.check(text, "--from", "flat")
                self.assertEqual(error["code"], "syntax")

    def test_a_move_of_another_notation_names_the_flag(self):
        moves = {"pmn": "e1~g1", "pan": "0-0", "flat": json.dumps(FLAT[0]),
                 "tuple": json.dumps(TUPLE[0]), "uci": "e2e4", "usi": "7g7f"}
        for tried in moves:
            for notation in moves.keys() - {tried}:
                with self.subTest(tried=tried, notation=notation):
                    [error], _ = self.check(moves[notation], "--from", tried)
                    self.assertIn(f"--from {notation}", error["message"])

    def test_nesting_past_eight_is_refused(self):
        for notation in ["flat", "tuple"]:
            for depth, code in [(8, "syntax"), (9, "limit-exceeded"), (10**6, "limit-exceeded")]:
                [error], _ = self.check("[" * depth + "]" * depth, "--from", notation)
                self.assertEqual(error["code"], code, depth)

    def test_an_array_of_moves_has_no_limit(self):
        text = '[["a","b","P"],' + " " * (65 << 20) + '["b","c","P"]]'
        for piped, names in [(text, []), ("", [self.write("large.json", text)])]:
            _, summary = self.check(piped, "--from", "flat", *names, status=0)
            self.assertEqual(summary["moves"], 2)
