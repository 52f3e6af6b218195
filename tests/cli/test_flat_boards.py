"""Engines' notations beyond chess and shogi, and FENs that cannot be as they are written."""

import json

from support import ROOT, CommandTest

MINISHOGI = ROOT / "docs" / "examples" / "minishogi.toml"
XIANGQI = "rnbakabnr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RNBAKABNR w - - 0 1"
OPENING = ["h3-e3", "h10-g8", "h1-g3"]


class FlatBoards(CommandTest):
    def convert(self, source, target, text, *options, status=0):
        return self.pmn("convert", "--from", source, "--to", target, *options, text=text,
                        status=status)

    def game(self, text, *options):
        return json.loads(self.pmn("replay", "--json", *options, text=text).stdout)

    def test_xiangqi_counts_its_ranks_from_one_or_from_zero(self):
        lines = {"uci": "position startpos moves h3e3 h10g8 h1g3\n",
                 "ucci": "position startpos moves h2e2 h9g7 h0g2\n"}
        for source, target in ("uci", "ucci"), ("ucci", "uci"):
            self.assertEqual(self.convert(source, target, lines[source]).stdout, lines[target])
            game = self.game(lines[source], "--from", source, "--rules", "xiangqi")
            self.assertEqual(game["moves"], OPENING)

    def test_ucci_is_read_as_people_and_engines_write_it(self):
        for text in ["1. H2-E2 H9-G7\n2. H0-G2", f"{XIANGQI} moves h2e2 h9g7 h0g2",
                     f"ucci\nid name X\nucciok\nposition fen {XIANGQI} moves h2e2 h9g7 h0g2\ngo"]:
            for source in "ucci", "auto":
                self.assertEqual(self.game(text, "--from", source)["moves"], OPENING, text)
        self.assertEqual(self.game("", self.write("game.ucci", "h2e2"))["moves"], OPENING[:1])

    def test_auto_knows_xiangqi_in_uci(self):
        for text, options in [(f"position fen {XIANGQI} moves h3e3 h10g8 h1g3", []),
                              ("h3e3 h10g8 h1g3", ["--rules", "xiangqi"])]:
            self.assertEqual(self.game(text, "--from", "auto", *options)["moves"], OPENING)

    def test_a_file_in_the_other_numbering_is_told_so(self):
        # Counted from 1, this move is the advisor's, and can be made though it is illegal.
        playable = "position fen 5k3/9/9/9/9/9/9/3R5/3A5/4K4 w - - 0 1 moves d2d5"
        for source, text, other in [("uci", "h2e2 h9g7 h0g2", "ucci"), ("uci", "b0c2", "ucci"),
                                    ("ucci", "h3e3 h10g8", "uci"), ("uci", playable, "ucci")]:
            said = self.pmn("check", "--from", source, "--rules", "xiangqi", text=text, status=1)
            self.assertRegex(said.stdout + said.stderr, rf"--from {other}\b(.|\n)* 1 error")

    def test_a_fen_as_the_position_is_given_as_its_feen(self):
        for options, feen in [([XIANGQI], "rheag^aehr/"),
                              (["rbsgk/4p/5/P4/KGSBR b - 1", "--rules", MINISHOGI], "rbsgk^/")]:
            said = self.pmn("moves", "--position", *options, status=2).stderr
            self.assertIn(f"is the FEEN {feen}", said)

    def test_a_slip_in_chess_is_not_taken_for_ucci(self):
        said = self.pmn("check", text="E2-E4 E7-E5", status=1)
        self.assertNotIn("ucci", said.stdout + said.stderr)

    def test_minishogi_in_usi_and_in_uci(self):
        lines = {"usi": "position sfen rbsgk/5/P4/4p/KGS1R b b 5 moves 1e1d B*1c\n",
                 "uci": "position fen rbsgk/5/P4/4p/KGS1R[b] w - - 0 3 moves e1e2 B@e3\n"}
        for source, target in ("usi", "uci"), ("uci", "usi"):
            converted = self.convert(source, target, lines[source], "--rules", MINISHOGI)
            self.assertEqual(converted.stdout, lines[target])
            kept = self.convert(source, "pmn", lines[source], "--rules", MINISHOGI)
            back = self.convert("pmn", target, kept.stdout, "--rules", MINISHOGI)
            self.assertEqual(back.stdout, lines[target])

    def test_usi_counts_on_the_board_of_its_position(self):
        game = self.game("5d5c", "--from", "usi", "--position", "rbsgk^/4p/5/P4/K^GSBR / S/s")
        self.assertEqual(game["moves"], ["a2-a3"])

    def test_chess_is_usi_only_by_name(self):
        self.convert("pgn", "usi", "1. e4 *", status=2)
        line = "position sfen 4k3/8/8/8/8/8/4P3/4K3 w - 8 moves 4a4b\n"
        self.assertEqual(self.convert("usi", "usi", line, "--rules", "chess").stdout, line)
        self.assertIn('[FEN "4k3/8/8/8/8/8/4P3/4K3 b - - 0 4"]',
                      self.convert("usi", "pgn", line, "--rules", "chess").stdout)

    def test_a_fen_that_cannot_be_is_mended_with_a_warning(self):
        for fields, mended, words in [("w KQkq - 0 1", "w - - 0 1", "not at home"),
                                      ("w - e6 0 1", "w - - 0 1", "passed 'e6'"),
                                      ("w - e4 3 7", "w - - 3 7", "passed 'e4'"),
                                      ("b - - 0 0", "b - - 0 1", "count from 1")]:
            fen = "4k3/8/8/8/8/8/8/R2K4 "
            for source, text in [("uci", fen + fields), ("uci", f"position fen {fen}{fields}"),
                                 ("pgn", f'[FEN "{fen}{fields}"]\n\n*')]:
                done = self.convert(source, "pgn", text)
                self.assertIn(f'[FEN "{fen}{mended}"]', done.stdout)
                self.assertRegex(done.stderr, rf"warning: .*{words}.*\[assumed\]")

    def test_a_sound_fen_is_kept_without_a_word(self):
        fen = "rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq e3 0 1"
        done = self.convert("uci", "pgn", fen)
        self.assertIn(f'[FEN "{fen}"]', done.stdout)
        self.assertEqual(done.stderr, "")
