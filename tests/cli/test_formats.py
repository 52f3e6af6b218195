"""Which format a file is read in, and what a conversion keeps."""

import bz2
import gzip
import json
import lzma

from support import CHESS, GAMES, CommandTest

FORMATS = ["pmn", "pan", "flat", "tuple", "uci", "pgn", "pcn", "pcn-toml"]
ANNOTATED = GAMES / "annotated.pgn"
NO_CASTLING = "r3k2r/8/8/8/8/8/8/R3K2R w - - 0 1"


class FormatTest(CommandTest):
    def convert(self, source, target, text, *options, status=0):
        return self.pmn("convert", "--from", source, "--to", target, "--rules", "chess", *options,
                        text=text, status=status)

    def opera(self, target):
        return self.convert("pmn", target, (GAMES / "opera.pmn").read_text(), "--bare").stdout


class Choice(FormatTest):
    def test_the_name_chooses(self):
        for name, target in [("g.pgn", "pgn"), ("G.PGN", "pgn"), ("g.uci", "uci"), ("g.fen", "uci"),
                             ("g.epd", "uci"), ("g.pan", "pan"), ("g.toml", "pcn-toml"),
                             ("g.json", "pcn"), ("g", "pcn"), ("g.txt", "pmn")]:
            with self.subTest(name):
                self.assertEqual(self.pmn("check", "--rules", "chess",
                                          self.write(name, self.opera(target))).stdout,
                                 "1 game, 33 moves, 0 errors, 0 warnings\n")
        for name in ["g.usi", "g.sfen"]:
            self.pmn("check", self.write(name, "startpos moves 7g7f"))

    def test_a_file_of_another_format_gets_one_error_with_the_flag(self):
        files = {target: self.opera(target) * (1 if target == "pcn-toml" else 3)
                 for target in ["pmn", "flat", "tuple", "uci", "pgn", "pcn", "pcn-toml"]}
        files["usi"] = "startpos moves 7g7f 3c3d 2g2f\n" * 3
        for real, text in files.items():
            for tried in files.keys() - {real}:
                with self.subTest(real=real, tried=tried):
                    [error], _ = self.check(text, "--from", tried)
                    self.assertIn(f"--from {real}", error["message"])

    def test_a_list_of_moves_is_not_one_flat_move(self):
        [error], _ = self.check('["e2-e4","e7-e5","g1-f3"]', "--from", "flat")
        self.assertIn("--from pmn", error["message"])

    def test_compressed_data_is_named_with_its_pipe(self):
        for name, module in [("gzip", gzip), ("bzip2", bz2), ("xz", lzma)]:
            [error], _ = self.check("", self.write("g.pgn.z", module.compress(b"1. e4 *")))
            self.assertRegex(error["message"], rf"{name} -dc FILE \| pmn .* --from pgn")

    def test_objects_of_json_do_not_pass_for_comments(self):
        for tried in ["pgn", "pmn", "uci"]:
            [error], _ = self.check('{"pgn": "1. e4 e5 *"}\n' * 2, "--from", tried)
            self.assertIn("--from pcn", error["message"])
        self.convert("pgn", "pmn", '[Event "?"]\n{"Best": Ann} 1. e4 *\n')

    def test_xqf_is_named(self):
        [error], _ = self.check(b"XQ\x12" + bytes(1100))
        self.assertIn("XQF", error["message"])

    def test_another_format_is_seen_past_a_title(self):
        for title in ["My games", "// exported"]:
            for real in ["pgn", "pcn", "flat"]:
                errors, _ = self.check(f"{title}\n{self.opera(real)}")
                self.assertIn(f"--from {real}", errors[-1]["message"])

    def test_any_name_is_a_file(self):
        self.write("g", "e2-")
        for name in ["[g]", "++", "check", "[g,h]", "%%"]:
            with self.subTest(name):
                self.assertEqual(self.pmn("check", self.write(name, "a-b"), text="e2-").stdout,
                                 "1 game, 1 move, 0 errors, 0 warnings\n")


class Keeping(FormatTest):
    def test_what_is_left_out_is_counted(self):
        for target, flags, line in [
                ("pmn", ("--bare",), "10 tags, 3 comments, 1 result, 2 variations, 2 annotations"),
                ("uci", ("--keep",), "2 variations, 2 annotations"),
                ("pmn", (), ""), ("pcn", (), ""), ("pgn", (), "")]:
            done = self.pmn("convert", "--to", target, *flags, ANNOTATED)
            self.assertEqual(done.stderr, line and f"left out: {line}\n")

    def test_a_record_survives_every_format(self):
        main_line = self.convert("pgn", "uci", ANNOTATED.read_text(), "--keep").stdout
        record = self.convert("uci", "pcn", main_line).stdout
        for target in FORMATS:
            with self.subTest(target):
                there = self.convert("pcn", target, record, "--keep")
                back = self.convert(target, "pcn", there.stdout)
                self.assertEqual((json.loads(back.stdout), there.stderr + back.stderr),
                                 (json.loads(record), ""))

    def test_a_fens_rights_are_kept_or_counted(self):
        line = f"position fen {NO_CASTLING} moves a1a2\n"
        self.assertEqual(self.convert("uci", "pmn", line, "--bare").stderr,
                         "left out: 1 FEN's rights\n")
        counted = line.replace("w - - 0", "w KQkq - 3")
        self.assertEqual(self.convert("uci", "pmn", counted, "--bare").stderr,
                         "left out: 1 position's move counters\n")
        for target in FORMATS:
            with self.subTest(target):
                there = self.convert("uci", target, line, "--keep").stdout
                self.assertEqual(self.convert(target, "uci", there).stdout, line)

    def test_the_formatter_keeps_comments_where_and_as_they_were(self):
        text = (f'# Title\n[Event "x"]\nposition {CHESS}\ne2-e4 # a }}\ne7-e5 {{b}} {{c}}\n'
                "# on its own\ng1-f3\n1-0\n")
        done = self.convert("pmn", "pmn", text)
        self.assertEqual((done.stdout, done.stderr), (text, ""))
        self.assertEqual(self.convert("pmn", "pmn", "# no game").stdout, "# no game\n")

    def test_users_text_stays_text(self):
        texts = ['a} d7d5 d7-d5 d5 {b', 'q"] [FEN "8/8 w"] \\', "x\n1-0\n\n[Event \"y\"]\n1. d4 {",
                 "\r% ; ( # \u2028 \x85 \x1b[2J \0", '"key": 1', "x " * 60 + "%y " * 60, "a [B "]
        for text in texts:
            record = json.dumps({
                "meta": {"event": text, "comment": text, "tags": {text: "x", "FEN": NO_CASTLING}},
                "setup": {"feen": CHESS},
                "plies": [{"pmn": "e2-e4", "comment": text}, {"pmn": "e7-e5", "comment": text}]})
            for target in FORMATS:
                with self.subTest(text=text, target=target):
                    there = self.convert("pcn", target, record, "--keep").stdout
                    self.assertNotRegex(there, "[\0\r\x1b\x85]")
                    copies = 1 if target == "pcn-toml" else 2
                    self.assertEqual(self.convert(target, "uci", there * copies).stdout,
                                     "position startpos moves e2e4 e7e5\n" * copies)

    def test_a_word_of_usi_is_a_result_elsewhere(self):
        line = "position startpos moves 7g7f resign\n"
        for target, last in [("usi", "resign"), ("pmn", "1-0")]:
            done = self.pmn("convert", "--from", "usi", "--to", target, "--keep", text=line)
            self.assertEqual(done.stdout.split()[-1], last)

    def test_move_text_that_was_stored_with_the_first_release(self):
        done = self.pmn("replay", "--rules", "chess", GAMES / "move-text-1.pmn")
        self.assertEqual((done.stdout.splitlines(), done.stderr), ([
            "rnbqk^bnr/pppp1ppp/8/4p3/4P3/5N2/PPPP1PPP/RNBQK^B1R / c/C",
            "4k^3/8/8/8/8/8/8/5RK^1 / c/C",
            "rnbqk^bnr/pppppppp/8/8/3P4/8/PPP1PPPP/RNBQK^BNR / c/C"], ""))
