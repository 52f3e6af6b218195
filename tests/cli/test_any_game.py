"""The built-in games, and how a record names its rules."""

import json
import re

from support import GAMES, ROOT, CommandTest

MINISHOGI = ROOT / "docs" / "examples" / "minishogi.toml"
LOS_ALAMOS = ROOT / "docs" / "examples" / "los-alamos.toml"

# Each game's last move is illegal or spelled otherwise in chess.
MIXED = """[Variant "Atomic"]

1. Nf3 a6 2. Ne5 a5 3. Nxf7# 1-0

[Variant "Crazyhouse"]

1. e4 d5 2. exd5 Qxd5 3. P@e4 *

[Event "No tag"]

1. e4 d5 2. exd5 *

[Variant "Chess960"]
[FEN "4k3/8/8/8/8/8/8/5KR1 w G - 0 1"]

1. O-O *

[Variant "Three-check"]
[FEN "4k3/8/8/8/8/8/8/R3K3 w - - 0 1 +2+0"]

1. Ra8# 1-0

[Variant "Xiangqi"]

1. Che3 *
"""

# A game of each of the rules, with a move that is particular to it.
PLAYED = {
    "airdrop": "S*c3 s*c4 S*a1 s.c3",
    "antichess": "e2-e3 b7-b5 f1+b5",
    "atomic": "e2-e4 d7-d5 e4+d5",
    "brandub": "d2-c2 d3-c3 a4-a3 c3-d3 a3-c3",
    "capablanca": "c1-d3",
    "chess960": "g1-f3 g8-f6 g2-g3 g7-g6 f1-g2 f8-g7 e1+h1",
    "crazyhouse": "e2-e4 d7-d5 e4+d5/P d8+d5/p P*e4",
    "go": "S*a2 s*a1 S*b1 ...",
    "horde": "a4-a5",
    "kingofthehill": "e2-e4",
    "kyotoshogi": "e1-e2=+P",
    "makruk": "e1-d2",
    "racingkings": "h2-h3",
    "raumschach": "c2B-c2C",
    "rifle": "e2-e4 d7-d5 +d5",
    "sanki": "e2-e4",
    "sittuyin": "K^*e2",
    "threecheck": "e2-e4 f7-f6 d1-h5",
}


class AnyGame(CommandTest):
    def games(self, text, *options):
        lines = self.pmn("replay", "--json", *options, text=text).stdout.splitlines()
        return [json.loads(line) for line in lines]

    def convert(self, text, target, *options, status=0):
        return self.pmn("convert", "--to", target, *options, text=text, status=status).stdout

    def test_the_games_are_listed_and_printed(self):
        files = {file.stem: file for file in (ROOT / "src" / "rules" / "games").iterdir()}
        listed = [line.split()[0] for line in self.pmn("rules").stdout.splitlines()]
        self.assertCountEqual(listed, files)
        for name, file in files.items():
            self.assertEqual(self.pmn("rules", name).stdout, file.read_text("utf-8"))
        self.assertIn("not in {chess,", self.pmn("rules", "draughts", status=2).stderr)

    def test_the_manual_and_the_types_have_every_game(self):
        names = [line.split()[0] for line in self.pmn("rules").stdout.splitlines()]
        page = (ROOT / "docs" / "rules.md").read_text("utf-8")
        self.assertCountEqual(re.findall(r"(?m)^\| `([a-z0-9]+)` \|", page), names)
        types = (ROOT / "src" / "web" / "package" / "types.d.ts").read_text("utf-8")
        self.assertEqual(re.findall(r'"(\w+)"', re.search(r"type Rules =[^;]*", types)[0]), names)

    def test_a_variant_tag_chooses_the_rules_game_by_game(self):
        last = ["e5+f7", "P*e4", "e4+d5", "f1+g1", "a1-a8", "h3-e3"]
        games = self.games(MIXED, "--from", "pgn")
        self.assertEqual([game["moves"][-1] for game in games], last)
        self.assertEqual([game.get("ending") for game in games],
                         ["extinction", None, None, None, "checks", None])
        for target in "pmn", "pgn", "pcn":
            again = self.games(self.convert(MIXED, target, "--from", "pgn"), "--from", "auto")
            self.assertEqual([game["position"] for game in again],
                             [game["position"] for game in games], target)

    def test_a_variant_that_is_not_the_given_one_is_refused(self):
        atomic = MIXED.split("\n\n[")[0]
        for text, options in (atomic, ["--rules", "chess"]), ('[Variant "Duck"]\n1. e4 *', []):
            self.assertEqual(self.faults(text, "--from", "pgn", *options),
                             ["1:1 unsupported-variant"])

    def test_a_tag_does_not_spoil_a_game_on_another_board(self):
        tag, start = '[Variant "Go"]\n', "position 3/3/3 S/ G/g\n"
        for text in tag + start + "S*a2", start + tag + "S*a2":
            [warning], _ = self.check(text, status=0)
            self.assertIn("read without the rules go", warning["message"])
            self.assertEqual(self.pmn("replay", text=text).stdout, "3/S2/3 / g/G\n")
        self.check('[Variant "Shogi"]\ne1+e4/P', "--rules", MINISHOGI, status=0)

    def test_a_record_reads_back_under_its_rules(self):
        unspelled = {"airdrop", "raumschach", "rifle"}
        for name, moves in PLAYED.items():
            [game] = self.games(moves, "--rules", name)
            for target in ["pcn", "pcn-toml"] + ([] if name in unspelled else ["pgn"]):
                with self.subTest(rules=name, target=target):
                    [again] = self.games(self.convert(moves, target, "--rules", name),
                                         "--from", target)
                    self.assertEqual((again["moves"], again["position"]),
                                     (moves.split(), game["position"]))

    def test_chess_is_named_where_shogi_is_implied(self):
        written = self.convert("e2-e4", "usi", "--rules", "chess", "--keep")
        self.assertEqual(self.games(written, "--from", "usi")[0]["moves"], ["e2-e4"])

    def test_shogi_goes_to_pgn_and_back(self):
        written = self.convert("7g7f 3c3d 8h2b+", "pgn", "--from", "usi")
        self.assertIn('[Variant "Shogi"]\n\n1. Pc4 Pg6 2. Bxh8=H *', written)
        self.assertEqual(self.convert(written, "usi", "--from", "pgn", "--rules", "shogi"),
                         "position startpos moves 7g7f 3c3d 8h2b+\n")

    def test_the_san_of_a_variant_is_never_taken_for_text(self):
        [game] = self.games('[Variant "Xiangqi"]\nChe3 Hg8 *', "--from", "pgn")
        self.assertEqual(game["moves"], ["h3-e3", "h10-g8"])
        left_open = '[Variant "Capablanca"]\n1. e4 {open j5 2. j4 {closed} e5 *'
        self.assertEqual(self.faults(left_open, "--from", "pgn", status=0), ["2:7 assumed"])

    def test_what_san_cannot_spell_is_refused(self):
        for name in "airdrop", "rifle":
            said = self.pmn("convert", "--to", "pgn", "--rules", name, text=PLAYED[name], status=1)
            self.assertIn("[not-representable]", said.stderr)

    def test_san_serves_a_users_file(self):
        for rules, moves, san in [(LOS_ALAMOS, "b1-c3 d5-d4", "1. Nc3 d4 *"),
                                  (MINISHOGI, "e1+e4/P", "1. Rxe4+ *")]:
            written = self.convert(moves, "pgn", "--rules", rules)
            self.assertIn(san, written)
            [game] = self.games(written, "--from", "pgn", "--rules", rules)
            self.assertEqual(game["moves"], moves.split())

    def test_a_users_file_must_be_given_again(self):
        chess = self.pmn("rules", "chess").stdout
        for text in chess, chess.replace('name = "chess"', ""), chess.replace('"chess"', '"x"', 1):
            rules = self.write("own.toml", text)
            for target in "pgn", "pcn":
                written = self.convert("e2-e4", target, "--rules", rules)
                self.check(written, "--from", target, "--rules", rules, status=0)
                self.check(written, "--from", target, "--rules", "chess", status=1)
                self.pmn("replay", "--from", target, text=written, status=1)

    def test_the_tags_that_name_rules_are_kept_as_they_were_stored(self):
        stored = GAMES / "named-rules.pmn"
        said = self.pmn("replay", "--json", stored, status=1)
        self.assertEqual(json.loads(said.stdout.splitlines()[0])["ending"], "extinction")
        self.assertIn("a user's own rules, 'minishogi'", said.stdout + said.stderr)

    def test_en_passant_with_drops_in_uci(self):
        text = self.pmn("rules", "chess").stdout.replace('name = "chess"', "drops = true")
        rules = ["--rules", self.write("drops.toml", text)]
        line = "position startpos moves e2e4 a7a6 e4e5 d7d5 e5d6\n"
        [game] = self.games(line, "--from", "uci", *rules)
        self.assertEqual(game["moves"][-1], "e5~d6/P")
        self.assertEqual(self.convert(" ".join(game["moves"]), "uci", *rules), line)
