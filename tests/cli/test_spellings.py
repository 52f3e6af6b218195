"""Spellings that real programs write, each against the usual one."""

import json

from support import CommandTest

BISHOPS = "1 ７六歩(77)\n2 ３四歩(33)\n3 ２二角成(88)\n4 同　銀(31)\n"


class SpellingTest(CommandTest):
    def convert(self, text, source, target, *options):
        done = self.pmn("convert", "--from", source, "--to", target, *options, text=text)
        self.assertNotRegex(done.stderr, "warning|error")
        return done.stdout

    def words(self, text, source):
        lines = self.convert(text, source, "pmn").splitlines()
        return " ".join(line for line in lines if not line.startswith(("position", "[")))


class Kif(SpellingTest):
    def test_a_drop_may_come_from_square_00(self):
        self.assertEqual(self.convert(BISHOPS + "5 ５五角打(00)\n", "kif", "usi"),
                         "position startpos moves 7g7f 3c3d 8h2b+ 3a2b B*5e\n")

    def test_an_origin_may_stand_apart(self):
        for gap in ["　", " "]:
            self.assertEqual(self.words(f"1 ７六歩{gap}(77)\n", "kif"), "c3-c4")

    def test_the_times_may_be_written_twice(self):
        text = "1 ７六歩(77)   ( 0:12/00:00:12) ( 0:12/00:00:12)+\n"
        self.assertEqual(json.loads(self.convert(text, "kif", "pcn"))["plies"],
                         [{"pmn": "c3-c4", "elapsed_ms": 12000}])

    def test_an_ending_may_name_its_player(self):
        for player, result in [("先手", "0-1"), ("後手", "1-0")]:
            game = json.loads(self.convert(f"1 ７六歩(77)\n2 {player} 反則負け\n", "kif", "pcn"))
            self.assertEqual((game["meta"]["tags"]["Termination"], game["outcome"]["result"]),
                             ("rules infraction", result))

    def test_a_variation_is_of_the_nearest_line_that_has_its_move(self):
        main, third = "1 ７六歩(77)\n2 ３四歩(33)\n3 ２六歩(27)\n", "変化：3手\n3 ６六歩(67)\n"
        for first, expected in [
                ("1 ５六歩(57)\n", "c3-c4 (e3-e4) g7-g6 h3-h4 (d3-d4)"),
                ("1 ５六歩(57)\n2 ５四歩(53)\n", "c3-c4 (e3-e4 e7-e6) g7-g6 h3-h4 (d3-d4)"),
                ("1 ５六歩(57)\n2 ５四歩(53)\n3 １六歩(17)\n",
                 "c3-c4 (e3-e4 e7-e6 i3-i4 (d3-d4)) g7-g6 h3-h4")]:
            self.assertEqual(self.words(f"{main}変化：1手\n{first}{third}", "kif"), expected)


class Pgn(SpellingTest):
    def test_marks_of_one_character(self):
        self.assertEqual(self.words("1. e4‼ e5⁇ 2. Nf3⁉ Nc6 ⁈ 3. Bb5± a6!□ *", "pgn"),
                         "e2-e4 $3 e7-e5 $4 g1-f3 $5 b8-c6 $6 f1-b5 $16 a7-a6 $1 $7 *")

    def test_a_glyph_may_touch_the_next_move(self):
        self.assertEqual(self.words("1.e4$1e5$14Nf3 *", "pgn"), "e2-e4 $1 e7-e5 $14 g1-f3 *")
        self.assertEqual(self.faults("1.e4 e5$12.Nf3 *", "--from", "pgn"), ["1:8 syntax"])

    def test_three_dashes_are_a_null_move(self):
        done = self.pmn("convert", "--from", "pgn", "--to", "pgn", text="1. e4 --- 2. d4 *")
        self.assertIn("1. e4 -- 2. d4 *", done.stdout)

    def test_only_a_pawn_captures_en_passant(self):
        for mark in ["ep", "e.p", "e.p.", " ep", " e.p.", "ep!"]:
            self.assertIn("e5~d6", self.words(f"1. e4 a6 2. e5 d5 3. exd6{mark} *", "pgn"))
        for text in ["1. Nf3ep *", "1. e4 e5 2. Bb5ep *"]:
            [error], _ = self.check(text, "--from", "pgn")
            self.assertEqual(error["code"], "syntax")

    def test_a_red_player_plays_xiangqi(self):
        fen = "rnbakabnr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RNBAKABNR w - - 0 1"
        for tags in ['[Red "A"]\n[Black "B"]', f'[FEN "{fen}"]\n[Red "A"]']:
            for source in ["pgn", "auto"]:
                game = json.loads(self.convert(f"{tags}\n\n1. H2-E2 H9-G7 1-0", source, "pcn"))
                self.assertEqual([ply["pmn"] for ply in game["plies"]], ["h3-e3", "h10-g8"])
                self.assertEqual(game["sides"]["first"]["name"], "A")

    def test_a_red_tag_beside_white_is_only_a_tag(self):
        self.assertEqual(self.words('[Red "x"]\n[White "A"]\n\n1. e4 *', "pgn"), "e2-e4 *")


class Ucci(SpellingTest):
    def test_its_commands_are_skipped(self):
        for command in ["banmoves h9g7", "nobestmove", "probe startpos moves b2e2",
                        "pophash bestmove b2e2", "bye"]:
            text = f"position startpos moves h2e2\n{command}\n"
            self.assertEqual(self.words(text, "ucci"), "h3-e3")
