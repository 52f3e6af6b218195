"""Xiangqi in PGN, which is read where its moves are coordinates."""

import json

from support import CommandTest

HEAD = '[Game "Chinese Chess"]\n[Red "A"]\n[Black "B"]\n'
MOVES = ["h3-e3", "h10-g8", "e3+e7"]


class XiangqiPgn(CommandTest):
    def game(self, text, *options):
        return json.loads(self.pmn("convert", "--to", "pcn", *options, text=text).stdout)

    def moves(self, text, *options):
        return [ply["pmn"] for ply in self.game(text, *options)["plies"]]

    def test_coordinates(self):
        for moves in "H2-E2 H9-G7 2. E2-E6", "h2e2 h9g7 2. e2e6", "h3e3 h10g8 2. e3e7":
            for options in ["pgn"], ["auto"], ["pgn", "--rules", "xiangqi"]:
                self.assertEqual(self.moves(f"{HEAD}\n1. {moves} 1-0\n", "--from", *options), MOVES)

    def test_every_tag_that_names_it_is_detected(self):
        for tag in '[Variant "xiangqi"]', '[ game  "chinese chess" ]', '[Format "ICCS"]':
            text = f"{tag}\n1. h2e2 {{A position to know.}} (1. b2e2) h9g7 2. e2e6 *"
            self.assertEqual(self.moves(text, "--from", "auto"), MOVES)

    def test_move_text_may_name_its_variant_too(self):
        self.assertEqual(self.moves(f'[Variant "xiangqi"]\n{" ".join(MOVES)}', "--from", "auto"),
                         MOVES)

    def test_red_is_the_first_player(self):
        game = self.game(HEAD + "\n1. H2-E2 {a} (1. B2-E2) 1-0\n", "--from", "pgn")
        self.assertEqual((game["sides"]["first"]["name"], game["outcome"]["result"]), ("A", "1-0"))

    def test_ranks_that_count_from_1_are_told(self):
        faults = self.faults(HEAD + "\n1. h3e3 *\n", "--from", "pgn", status=0)
        self.assertEqual(faults, ["1:1 assumed"])

    def test_a_fen_gives_the_turn(self):
        text = '[FEN "4k4/9/9/9/9/9/9/9/9/3K4R b - - 0 1"]\n[Format "ICCS"]\n'
        text += '\n1. E9-E8\n2. I0-I8 *\n'
        self.assertEqual(self.moves(text, "--from", "pgn"), ["e10-e9", "i1-i9"])

    def test_it_may_stand_among_games_of_chess(self):
        text = f'{HEAD}\n1. H2-E2 *\n\n[Event "b"]\n\n1. e4 *\n'
        self.assertEqual(self.check(text, "--from", "pgn", status=0)[1]["moves"], 2)
        self.assertEqual(self.faults(text, "--from", "pgn", "--rules", "chess"),
                         ["1:1 unsupported-variant"])

    def test_other_notations_get_one_error_that_names_them(self):
        for name, moves, encoding in [
            ("Chinese", "炮二平五 马８进７\n2. 马二进三 车９平８", "utf-8"),
            ("Chinese", "炮二平五 马８进７\n2. 马二进三 车９平８", "gbk"),
            ("Chinese", "炮二平五 馬８進７\n2. 仕四進五 車９平８", "big5"),
            ("WXF", "C2=5 H8+7\n2. H2+3 R9=8", "ascii"), ("WXF", "C2.5 N8+7", "ascii"),
            ("WXF", "Ｃ２＝５ Ｈ８＋７", "utf-8"), ("WXF", "Ｃ２＝５ Ｈ８＋７", "gbk"),
        ]:
            for source in "pgn", "auto":
                text = f"{HEAD}\n1. {moves} 1-0\n".encode(encoding)
                (error,), _ = self.check(text, "--from", source)
                self.assertEqual((error["line"], error["column"]), (5, 4))
                self.assertIn(f"in {name} notation", error["message"])
