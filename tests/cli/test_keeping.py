"""A conversion keeps all that its format can hold, and counts the rest."""

import json

from support import CHESS, GAMES, CommandTest

ANNOTATED = (GAMES / "annotated.pgn").read_text("utf-8")
KIF = (GAMES / "bishops.kifu").read_text("utf-8")
OF_CHESS = ["pmn", "pan", "flat", "tuple", "uci", "pgn", "pcn", "pcn-toml"]
OF_SHOGI = ["usi", "kif", "ki2", "csa"]


class KeepingTest(CommandTest):
    def convert(self, source, target, text, *options):
        return self.pmn("convert", "--from", source, "--to", target, *options, text=text)

    def left_out(self, source, target, text, *options):
        return self.convert(source, target, text, *options).stderr.partition("left out: ")[2][:-1]


class Defaults(KeepingTest):
    def test_every_format_but_an_engines_gets_the_notes(self):
        for source, text, targets, notes in [
                ("pgn", ANNOTATED, OF_CHESS, ["First, A.", "g6 holds"]),
                ("kif", KIF, OF_SHOGI, ["甲", "角交換"])]:
            for target in targets:
                for flags, kept in [([], target not in ("uci", "usi")), (["--keep"], True),
                                    (["--bare"], False)]:
                    with self.subTest(target=target, flags=flags):
                        written = self.convert(source, target, text, *flags).stdout
                        self.assertEqual([note in written for note in notes], [kept, kept])

    def test_bare_output_is_positions_and_moves_in_every_format(self):
        for source, text, targets, rules in [("pgn", ANNOTATED, OF_CHESS, "chess"),
                                             ("kif", KIF, OF_SHOGI, "shogi")]:
            plain = self.convert(source, "pmn", text, "--bare")
            for target in targets:
                with self.subTest(target):
                    there = self.convert(source, target, text, "--bare")
                    self.assertEqual(there.stderr, plain.stderr)
                    back = self.convert(target, "pcn", there.stdout, "--rules", rules).stdout
                    self.assertEqual(back, self.convert("pmn", "pcn", plain.stdout, "--rules",
                                                        rules).stdout)

    def test_a_bare_pcn_has_none_of_its_own_keys(self):
        text = json.dumps({"setup": {"feen": CHESS}, "own": 1, "outcome": {"result": "1-0"}})
        done = self.convert("pcn", "pcn", text, "--bare")
        self.assertEqual((json.loads(done.stdout), done.stderr),
                         ({"setup": {"feen": CHESS}}, "left out: 1 result, 1 PCN key\n"))

    def test_bare_and_keep_conflict(self):
        self.pmn("convert", "--to", "uci", "--bare", "--keep", status=2)


class Asides(KeepingTest):
    CSA = "'CSA encoding=UTF-8\nV3.0\nPI\n+\n'my note\n+7776FU\n'*shown\n' and more\n%TORYO\n"
    KIF = ("#KIF version=2.0 encoding=UTF-8\n手合割：平手\n手数----指手---------消費時間--\n"
           "# my note\n   1 ７六歩(77)\n*shown\n#KIF and more\n")

    def test_they_are_written_as_they_stood(self):
        for source, text in ("csa", self.CSA), ("kif", self.KIF):
            done = self.convert(source, source, text)
            self.assertEqual((done.stdout, done.stderr), (text, ""))

    def test_they_are_comments_in_any_other_format_and_a_declaration_is_not(self):
        for source, text in ("csa", self.CSA), ("kif", self.KIF):
            game = json.loads(self.convert(source, "pcn", text).stdout)
            self.assertEqual(game["meta"]["comment"].strip(), "my note")
            self.assertRegex(game["plies"][0]["comment"], r"\Ashown\n.* and more\Z")
            self.assertIn("3 comments", self.left_out(source, "usi", text))

    def test_one_that_belongs_to_no_game_begins_none(self):
        self.assertEqual(self.left_out("csa", "csa", "PI\n+\n%CHUDAN\n/\n'the end\n"), "1 comment")
        joined = self.convert("kif", "pcn", "1 ７六歩(77)\n2 投了\n#second\n先手：B\n1 ２六歩(27)\n")
        self.assertEqual(["second" in line for line in joined.stdout.splitlines()], [False, True])


class Counting(KeepingTest):
    def test_a_line_that_pgn_escapes_is_not_published(self):
        for target in "pgn", "pmn", "pcn":
            done = self.convert("pgn", target, "1. e4\n%private\ne5 *")
            self.assertNotIn("private", done.stdout)
            self.assertEqual(done.stderr, "left out: 1 line that is passed over\n")

    def test_a_comment_after_a_variation_stays_or_is_told(self):
        text = "1. e4 (1. d4) {Now} e5 *"
        self.assertIn("(1. d4) {Now}", self.convert("pgn", "pgn", text).stdout)
        self.assertIn("(d2-d4) {Now}", self.convert("pgn", "pmn", text).stdout)
        told = "1 comment's place after a variation"
        self.assertEqual(self.left_out("pgn", "pcn", text), told)
        self.assertEqual(self.left_out("pmn", "kif", "c3-c4 (h3-h4) {Now}"), told)

    def test_a_variation_keeps_its_ending_in_shogis_files(self):
        lines = "\n変化：1手\n   1 ２六歩(27)\n   2 投了         ( 0:05/00:00:05)\nまで1手で先手の勝ち\n"
        done = self.convert("kif", "kif", "1 ７六歩(77)\n" + lines)
        self.assertEqual((done.stdout[-len(lines):], done.stderr), (lines, ""))
        self.assertEqual(self.left_out("kif", "pcn", done.stdout), "1 result, 1 move's time")

    def test_whatever_else_is_lost_is_counted(self):
        board = "".join(f"|{' ・' * 8}{cell}|\n" for cell in ["v玉"] + [" ・"] * 8)
        for source, target, text, lost in [
                ("uci", "uci", "go\nposition startpos\nbestmove e2e4\nucinewgame\n",
                 "3 lines that are passed over"),
                ("csa", "kif", "PI\n+\n+7776FU\nT1.5\n", "1 move's time"),
                ("pgn", "pgn", '[A "\x01"] 1. e4 {a\x04b\tc} *', "2 control characters"),
                ("pgn", "pgn", '[FEN "4k3/8/8/8/8/8/8/4K3 w K - 0 1"] *', "1 FEN's rights"),
                ("pgn", "pgn", '[SetUp "by hand"] *', "1 tag"),
                ("pgn", "pcn", '[Result "0-1"] 1. e4 1-0', "1 tag"),
                ("pmn", "pmn", '[FEN "4k3/8/8/8/8/8/8/4K3 w - -"]\nposition ' + CHESS, "1 tag"),
                ("pmn", "pmn", "a-b 1-0\n0-1", "1 result"),
                ("pmn", "kif", "c3-c4 ({only words})", "1 variation"),
                ("ki2", "ki2", "▲７六歩\nまで1手で謎\n", "1 result"),
                ("kif", "kif", "1 ７六歩(77)\n2 投了\nまで1手で後手の勝ち\n", "1 result"),
                ("kif", "kif", "盤面反転\n", "1 annotation"),
                ("kif", "kif", "手合割：詰将棋\n" + board, "1 tag"),
                ("kif", "kif", "手合割：香落ち\n手合割：平手\n", "1 tag"),
                ("kif", "kif", "手数----指手--備考\n", "1 line that is passed over"),
                ("pcn", "pmn", json.dumps({"meta": {"rules": "mine"}, "setup": {"feen": CHESS}}),
                 "1 PCN key")]:
            with self.subTest(text):
                self.assertEqual(self.left_out(source, target, text), lost)


class Stored(KeepingTest):
    """Release 1.1.0 wrote these files, the first two from annotated.pgn."""

    def test_move_text_3_and_our_pcn_keys_2_open_whole(self):
        for name in "move-text-3.pmn", "pcn-keys-2.json":
            done = self.pmn("convert", "--rules", "chess", "--to", "pgn", GAMES / name)
            self.assertEqual(done.stderr, "")
            self.assertIn("{Composed: the scholar's mate.} 1. e4 e5 2. Bc4 Nc6 (2... Nf6 3. d3 ",
                          done.stdout)
            for part in '[WhiteElo "1500"]', "Nc3)", "3. Qh5 $2 {Too early.}", "4. Qxf7# 1-0":
                self.assertIn(part, " ".join(done.stdout.split()))

    def test_one_with_an_illegal_move_opens_without_legality(self):
        path = GAMES / "move-text-3-illegal.pmn"
        self.pmn("check", "--rules", "chess", path, status=1)
        done = self.pmn("convert", "--rules", "chess", "--no-legality", "--to", "pmn", path)
        self.assertEqual((done.stdout, done.stderr), (path.read_text(), ""))
