"""Sanki's stored moves, `[source, destination, actor]`."""

import json

from support import CommandTest

# A position, a triple and the move that it is, after the tables of Sashité's engine interface.
MOVES = [
    ("4k^3/8/8/8/8/8/8/4K^1N1 / W/w", ["g1", "f3", None], "g1-f3"),
    ("4k^3/8/8/3n4/2B5/8/8/4K^3 / W/w", ["c4", "d5", None], "c4+d5"),
    ("4k^3/8/8/8/8/8/8/4K^2+R / W/w", ["e1", "g1", None], "e1~g1"),
    ("4k^3/8/8/3-pP3/8/8/8/4K^3 / W/w", ["e5", "d6", None], "e5~d6"),
    ("7k^/P7/8/8/8/8/8/4K^3 / W/w", ["a7", "a8", "queen"], "a7-a8=Q"),
    ("7k^/8/8/8/8/7K^/p7/8 / w/W", ["a2", "a1", "knight"], "a2-a1=n"),
    ("7k^/S7/8/8/8/8/8/4G^3 / C/w", ["a7", "a8", "bear"], "a7-a8=B"),
    ("k^7/5F2/8/8/8/8/8/4K^3 / J/w", ["f7", "f8", None], "f7-f8=T"),
    ("k^7/8/8/8/8/8/8/4K^3 F/ J/w", [None, "e4", "fu"], "F*e4"),
    ("k^7/8/8/3n4/2B5/8/8/4K^3 / J/w", ["c4", "d5", None], "c4+d5/F"),
]
PROMOTION = "position 7k^/P7/8/8/8/8/8/4K^3 / W/w\n"


class Triples(CommandTest):
    def test_each_kind_of_move_both_ways(self):
        for feen, triple, move in MOVES:
            with self.subTest(move):
                stored = f"position {feen}\n{json.dumps(triple, separators=(',', ':'))}\n"
                played = f"position {feen}\n{move}\n"
                self.assertEqual(self.pmn("convert", "--from", "triple", "--to", "pmn",
                                          text=stored).stdout, played)
                self.assertEqual(self.pmn("convert", "--to", "triple", text=played).stdout, stored)

    def test_a_game_is_an_array_or_lines_and_implies_sanki(self):
        game = [["e2", "e4", None], ["e7", "e5", None]]
        lines = "\n".join(map(json.dumps, game))
        for text in [json.dumps(game), json.dumps(game, indent=2), lines]:
            for source in ["triple", "auto"]:
                done = self.pmn("replay", "--from", source, text=text)
                self.assertTrue(done.stdout.endswith(" W/w\n"), done.stdout)
            for source in ["pmn", "flat", "tuple"]:
                [error], _ = self.check(text, "--from", source)
                self.assertIn("--from triple", error["message"])

    def test_an_actor_stands_exactly_where_there_is_a_choice(self):
        for triple, advice in [('["a7","a8",null]', '["a7","a8","queen"]'),
                               ('["a7","a8","empress"]', '["a7","a8","queen"]'),
                               ('["e1","e2","king"]', '["e1","e2",null]')]:
            [error], _ = self.check(PROMOTION + triple, "--from", "triple")
            self.assertEqual(error["code"], "illegal-move")
            self.assertIn(advice, error["message"])

    def test_what_is_no_triple(self):
        for triple, code in [('["e1","e1",null]', "syntax"), ('["e1","i1",null]', "syntax"),
                             ('["e1",null,null]', "syntax"), ('["e1","e2"]', "syntax"),
                             (f'["e1","e2","{"a" * 17}"]', "syntax"),
                             (f'["e1",{" " * 256}"e2",null]', "limit-exceeded")]:
            [error], _ = self.check(f'{PROMOTION}["e1","d1",null]{triple}', "--from", "triple")
            self.assertEqual(error["code"], code, triple)

    def test_an_illegal_move_is_not_written(self):
        done = self.pmn("convert", "--to", "triple", "--no-legality", text=PROMOTION + "e1-e5",
                        status=1)
        self.assertIn("not-representable", done.stderr)
