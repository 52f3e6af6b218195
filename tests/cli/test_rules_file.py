"""--rules FILE.toml."""

import json
import re

from support import CHESS, GAMES, ROOT, SAMPLES, CommandTest

EXAMPLES = ROOT / "docs" / "examples"
MINISHOGI = (EXAMPLES / "minishogi.toml").read_text("utf-8")
TINY = 'start = "k^2/3/K^P1 / C/c"\n'
WIDE = 'start = "4k^3/8/4K^3 / C/c"\n'
HYPERCUBE = 'start = "K^1/2//2/2///2/2//2/2////2/2//2/2///2/2//2/2/////' \
            '2/2//2/2///2/2//2/2////2/2//2/2///2/2//2/2 / C/c"\n'
PIECES = '[pieces]\n"K^" = "K"\nP = "fW"\n'

CHESS_FILE = f"""start = "{CHESS}"
castling = true
markers = "rights"
[pieces]
"K^" = "K"
Q = "Q"
R = "R"
B = "B"
N = "N"
P = {{ moves = "fmWfceFifmnD", promotions = "QRBN" }}
"""

XIANGQI_FILE = """start = "rheag^aehr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RHEAG^AEHR / X/x"
[pieces]
"G^" = { moves = "WkfR", margin = 3, ranks = 3 }
A = { moves = "F", margin = 3, ranks = 3 }
E = { moves = "nA", ranks = 5 }
H = "nN"
R = "R"
C = "mRcpR"
[pieces.P]
moves = "fW"
abroad = "sW"
"""


class RulesFile(CommandTest):
    def count(self, rules, depth, *options):
        return int(self.pmn("moves", "--rules", rules, "--depth", str(depth), *options).stdout)

    def ending(self, keys, moves, start='start = "k^2/3/3/K^P1 / C/c"\n'):
        rules = self.write("game.toml", start + keys + "\n" + PIECES)
        game = json.loads(self.pmn("replay", "--json", "--rules", rules, text=moves).stdout)
        return game["ending"], game["winner"]

    def test_the_examples_meet_the_counts_of_fairy_stockfish(self):
        for name, counts in [("minishogi", [14, 181, 2512, 35401]),
                             ("los-alamos", [10, 100, 1212, 14332])]:
            found = [self.count(EXAMPLES / f"{name}.toml", depth) for depth in (1, 2, 3, 4)]
            self.assertEqual(found, counts)

    def test_the_manuals_games_have_the_moves_that_it_shows(self):
        page = (ROOT / "docs" / "rules-file.md").read_text("utf-8")
        games = re.findall(r"```toml\n([^`]*)```\n\n```text\n([^`]*)```", page)
        self.assertEqual(len(games), 4)
        for text, moves in games:
            self.assertEqual(self.pmn("moves", "--rules", self.write("game.toml", text)).stdout,
                             moves)

    def test_the_manual_shows_the_example(self):
        page = (ROOT / "docs" / "rules-file.md").read_text("utf-8")
        self.assertIn(MINISHOGI.split("\n", 1)[1], page)

    def test_a_file_can_say_chess_and_xiangqi(self):
        chess, xiangqi = self.write("c.toml", CHESS_FILE), self.write("x.toml", XIANGQI_FILE)
        kiwipete = "r3k^2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K^2R / C/c"
        self.assertEqual(self.count(chess, 2, "--position", kiwipete), 2039)
        self.assertEqual(self.count(xiangqi, 2), 1920)
        for rules, game in [(chess, "special.pmn"), (xiangqi, "xiangqi.pmn")]:
            self.assertEqual(self.pmn("replay", "--rules", rules, GAMES / game).stdout.strip(),
                             SAMPLES[game][1])

    def test_the_switches_of_the_endings(self):
        self.assertEqual(self.ending("", "b1-b2"), (None, None))
        self.assertEqual(self.ending("move_cap = 1", "b1-b2"), ("movecap", None))
        self.assertEqual(self.ending("move_limit = 1", "b1-b2"), ("movelimit", None))
        self.assertEqual(self.ending('move_limit = 1\nlimit_reset_by = "P"', "b1-b2"), (None, None))
        self.assertEqual(self.ending('move_limit = 1\nmove_cap = 1\norder = ["movecap"]', "b1-b2"),
                         ("movecap", None))
        wide = 'start = "k^3/4/1P2/3K^ / C/c"\n'
        self.assertEqual(self.ending('insufficient = "royals"', "b2-b3 a4+b3", wide),
                         ("insufficient", None))
        there_and_back = "d1-d2 a4-b4 d2-d1 b4-a4"
        self.assertEqual(self.ending("repetition = 2", there_and_back, wide), ("repetition", None))
        # On a single file, the second king has nowhere to go once the first comes near.
        narrow = 'start = "k^/1/1/K^ / C/c"\n'
        self.assertEqual(self.ending("", "a1-a2", narrow), ("stalemate", None))
        self.assertEqual(self.ending('stalemate = "loss"', "a1-a2", narrow), ("stalemate", "first"))

    def test_however_it_was_saved_it_reads_the_same(self):
        for encoding in "utf-8", "utf-8-sig", "utf-16":
            with self.subTest(encoding):
                saved = MINISHOGI.replace("\n", "\r\n").encode(encoding)
                self.assertEqual(self.count(self.write("saved.toml", saved), 2), 181)

    def test_a_fault_has_its_place_and_its_cause(self):
        many = "".join(f'"{mark}{chr(65 + n)}{royal}" = ""\n'
                       for n in range(26) for mark, royal in [("", ""), ("+", ""), ("", "^")])
        for text, place, words in [
                ("", "1:1", "start is missing"),
                (TINY, "1:1", "pieces is missing"),
                (TINY + "drops = \n", "2:9", "not valid TOML"),
                (TINY + "  dorps = true\n" + PIECES, "2:3", "unknown key 'dorps'"),
                ("\ufeffdorps = true", "1:1", "unknown key"),
                (TINY + "drops = 1\n" + PIECES, "2:9", "true or false"),
                (TINY + "repetition = -1\n" + PIECES, "2:14", "whole number"),
                (TINY + "repetition = 99999999999\n" + PIECES, "2:14", "whole number"),
                (TINY + 'stalemate = "tie"\n' + PIECES, "2:13", "draw, loss or win"),
                (TINY + 'order = ["movecap", "mate"]\n' + PIECES, "2:21", "checkmate"),
                (TINY + 'name = "a\\u001bb"\n' + PIECES, "2:8", "visible text"),
                (TINY + "castling = true\n" + PIECES, "2:1", "a board of this width"),
                (TINY + 'limit_reset_by = "X"\n' + PIECES, "2:18", "not a piece"),
                (TINY + PIECES + "drops = true", "5:1", "go above [pieces]"),
                (TINY + PIECES + 'q = "Q"', "5:1", "not the name of a piece"),
                (TINY + PIECES + 'K = "W"', "3:1", "one piece"),
                (TINY + PIECES + 'Q = { move = "Q" }', "5:7", "unknown key 'move'"),
                (TINY + PIECES + 'Q = "RX"', "5:7", "found 'X'"),
                (TINY + PIECES + 'Q = "RD"', "5:1", "different paths"),
                (TINY + PIECES + 'Q = { abroad = "FzW" }', "5:18", "modifier z"),
                (TINY + PIECES + 'Q = "(1,1,1)"', "5:1", "more dimensions"),
                (TINY + PIECES + 'Q = "(0,0)"', "5:1", "another square"),
                (TINY + PIECES + 'Q = { goal = "a1 d4" }', "5:14", "no square 'd4'"),
                (TINY + PIECES + 'Q = { area = "a1..c3" }', "5:14", "two corners"),
                (TINY + PIECES + 'Q = { goal = 3 }', "5:14", "squares in a string"),
                (TINY + PIECES + 'Q = { goal = { third = "a1" } }', "5:16", "first or second"),
                (TINY + PIECES + f'Q = {{ goal = "{"a1 " * 400}" }}', "5:14", "[limit-exceeded]"),
                (TINY + PIECES + 'Q = { san = "QQ" }', "5:13", "a capital letter"),
                (TINY + PIECES + 'Q = { fen = "P" }', "4:1", "letter of another piece"),
                (TINY + PIECES + 'Q = { promotions = "Z", reverts = true }', "5:20", "piece Z"),
                (TINY + 'promotion_zone = "z9"\n' + PIECES, "2:18", "no square 'z9'"),
                (TINY + 'capture = "magic"\n' + PIECES, "2:11", "surrounding or blast"),
                (TINY + 'hostile = "a1"\n' + PIECES, "2:1", 'needs capture = "custodian"'),
                (TINY + "must_drop = true\n" + PIECES, "2:1", "needs drops or reserves"),
                (TINY + "two_passes = true\n" + PIECES, "2:1", "has no pass"),
                (TINY + "checks = 64\n" + PIECES, "2:1", "[limit-exceeded]"),
                (WIDE + "castling = true\n" + PIECES, "2:1", "needs the piece R"),
                (WIDE + 'castling = true\nking_to = "gc"\n' + PIECES, "3:1", "in order"),
                (WIDE + 'castling = true\nking_from = "a"\n' + PIECES, "3:1",
                 "between the corners"),
                (HYPERCUBE + PIECES + 'Q = "(1,2,3,4,5,6)"', "2:2", "[limit-exceeded]"),
                (TINY + PIECES + 'Q = { promotions = "+" }', "5:20", "cannot promote to +Q"),
                (TINY + PIECES + 'Q = { promotions = "K" }', "5:20", "cannot promote to K"),
                ('start = "2/P1 /"\n' + PIECES, "1:16", "[bad-position]"),
                ('start = "k^1/K^R / C/c"\n' + PIECES, "1:9", "do not know the piece R"),
                ('start = "K^1024 / C/c"\n' + PIECES, "1:1", "[limit-exceeded]"),
                (TINY + "[pieces]\n" + many, "2:2", "[limit-exceeded]"),
                (TINY + PIECES + f'Q = "{"W" * 257}"', "5:", "[limit-exceeded]"),
                ("a = " + "[" * 1000, "1:", "[limit-exceeded]"),
                (TINY + PIECES + "#" * 70_000, "1:1", "[limit-exceeded]")]:
            with self.subTest(text[-60:]):
                said = self.pmn("moves", "--rules", self.write("bad.toml", text), status=2).stderr
                self.assertRegex(said, f"^pmn: bad.toml:{place}.*{re.escape(words)}")

    def test_a_file_that_cannot_be_read_is_named(self):
        (self.folder / "folder.toml").mkdir()
        for name in "absent.toml", "folder.toml":
            said = self.pmn("moves", "--rules", name, status=2).stderr
            self.assertIn(f"cannot read {name}", said)
