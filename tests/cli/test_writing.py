"""Whatever is written with exit 0 is read back."""

import json

from support import CHESS, GAMES, CommandTest

MIB = 1 << 20


class ReadBack(CommandTest):
    def there_and_back(self, document, target):
        """What is left out on the way, and the document that comes back."""
        there = self.pmn("convert", "--to", target, "--keep", "--rules", "chess",
                         text=json.dumps({**document, "setup": {"feen": CHESS}}))
        back = self.pmn("convert", "--from", target, "--to", "pcn", "--rules", "chess",
                        text=there.stdout)
        return there.stderr, json.loads(back.stdout)

    def test_a_comment_that_looks_like_json(self):
        for target in ["flat", "pmn", "pgn", "uci"]:
            plies = [{"pmn": "e2-e4", "comment": '\x01"a":'}]
            _, back = self.there_and_back({"meta": {"comment": ' "a": b'}, "plies": plies}, target)
            self.assertEqual((back["meta"]["comment"], back["plies"][0]["comment"]),
                             ('"a": b', '"a":'))

    def test_a_comment_past_the_limit_is_written_in_pieces(self):
        for target, text in [("pgn", "\u5175" * (MIB // 2)), ("pmn", "a b " * (MIB // 3))]:
            left_out, back = self.there_and_back({"plies": [{"pmn": "e2-e4", "comment": text}]},
                                                 target)
            self.assertEqual((left_out, "".join(back["plies"][0]["comment"].split())),
                             ("", text.replace(" ", "")))

    def test_comments_that_cannot_stand_above_a_game_are_counted(self):
        left_out, _ = self.there_and_back({"meta": {"comment": "}" * (MIB * 3 // 4)}}, "pgn")
        self.assertIn("left out: 1 comment,", left_out)

    def test_the_roster_does_not_bring_the_tags_past_their_limit(self):
        tags = {f"T{number}": "x" for number in range(1024)}
        left_out, back = self.there_and_back({"meta": {"tags": tags}}, "pgn")
        self.assertEqual((left_out, len(back["meta"]["tags"])), ("left out: 7 tags\n", 1017))

    def test_a_start_that_a_fen_would_change(self):
        for feen in ["4k^3/8/8/8/8/8/4P3/4K3 / C/c", "4k^3/8/8/8/8/8/4P3/4K^3 / W/w"]:
            rules = "sanki" if "W" in feen else "chess"
            done = self.pmn("convert", "--to", "uci", "--rules", rules, text=f"position {feen}",
                            status=1)
            self.assertIn("not-representable", done.stderr)
        done = self.pmn("convert", "--to", "uci", text="position 4k^3/8/8/8/8/8/8/4K^3 q/ C/c")
        self.assertEqual(done.stderr, "left out: 1 position's markers or Hands\n")

    def test_a_capture_en_passant_that_the_fen_does_not_announce(self):
        start = "position 4k^3/8/8/3pPp2/8/8/8/4K^3 / C/c\n"
        to_pgn = ["convert", "--to", "pgn", "--rules", "chess"]
        for moves in ["e1-d2 (e5~d6)", "e5~f6 (e5~d6)", "e1-d2 (e1-e2 (e5~d6))"]:
            for options in [[], ["--no-legality"]]:
                done = self.pmn(*to_pgn, *options, text=start + moves, status=1)
                self.assertIn("en passant", done.stderr)
                self.assertIn("not-representable", done.stderr)
        tag = '[FEN "4k3/8/8/3pPp2/8/8/8/4K3 w - d6 0 1"]\n'
        for text in [start + "e5~d6 (e1-d2) (e5~d6 e8-d8)", tag + start + "e1-d2 (e5~d6 e8-d8)"]:
            written = self.pmn(*to_pgn, text=text).stdout
            self.assertIn("(1. exd6 Kd8)", written)
            self.assertEqual(self.faults(written, "--from", "pgn", status=0), [])

    def test_a_result_that_a_format_would_not_read_is_counted(self):
        shogi = {"meta": {"rules": "shogi"}, "setup": {"feen": "4k^4/9/9/9/9/9/9/9/4K^4 / S/s"}}
        tagged = {"rules": "shogi", "tags": {"Result": "unclear"}}
        for target in ["kif", "ki2", "csa"]:
            for keys, lost in [({"outcome": {"result": "unclear"}}, "result"),
                               ({"meta": tagged}, "tag")]:
                done = self.pmn("convert", "--to", target, text=json.dumps({**shogi, **keys}))
                self.assertEqual(done.stderr, f"left out: 1 {lost}\n")


class Limits(CommandTest):
    def test_a_tag(self):
        for size, status in [(65_536, 0), (65_537, 1), (65_538, 1)]:
            self.check('[A "' + "x" * (size - 6) + '"] a-b', status=status)

    def test_many_empty_comments_above_a_game(self):
        self.pmn("convert", "--to", "pmn", "--keep", text="{}" * 52_000 + "a-b")

    def test_dotted_keys(self):
        text = f'setup.feen = "{CHESS}"\n' + '[[plies]]\npmn = "..."\na.b = 1\nc.d = 1\n' * 33_000
        [error], _ = self.check(text, "--from", "pcn-toml")
        self.assertIn("65,536 dotted keys", error["message"])


class StoredFiles(CommandTest):
    def test_move_text_2_and_our_pcn_keys_1_open_whole(self):
        """Version 1.0.0 wrote both, from annotated.pgn and from one line of UCI."""
        for name in ["move-text-2.pmn", "pcn-keys-1.json"]:
            done = self.pmn("convert", "--rules", "chess", "--to", "pgn", GAMES / name)
            self.assertEqual(done.stderr, "")
            for part in ['[Event "A \\"friendly\\" game"]', '[Date "2024.05.01"]', '[ECO "C23"]',
                         "{Composed: the scholar's mate.} 1. e4", "Qh5 {Too early.}", "Qxf7# 1-0",
                         '[FEN "r3k2r/8/8/8/8/8/8/R3K2R w K - 3 20"]', "20. O-O {Castles.} *"]:
                self.assertIn(part, " ".join(done.stdout.split()))
