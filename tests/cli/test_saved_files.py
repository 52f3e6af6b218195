"""A file reads as the clean one does, however it was saved."""

import json

from support import CHESS, CommandTest

AFTER = "r1bqk^bnr/pppp1ppp/2n5/4p3/4P3/5N2/PPPP1PPP/RNBQK^B1R / C/c\n"
STEPS = [["e2", "e4", "P"], ["e7", "e5", "p"], ["g1", "f3", "N"], ["b8", "c6", "n"]]
PLAIN = f"position {CHESS}\ne2-e4 e7-e5\ng1-f3 b8-c6\n"
CLEAN = [
    ("pmn", PLAIN),
    ("pan", PLAIN),
    ("uci", "position startpos moves e2e4 e7e5 g1f3 b8c6\n"),
    ("pgn", '[Event "A B"]\n\n1. e4 {a\nb} e5 (1... c5) ; c\n2. Nf3 Nc6 *\n'),
    ("pmn", json.dumps(["e2-e4", "e7-e5", "g1-f3", "b8-c6"], indent=2) + "\n"),
    ("flat", f"position {CHESS}\n" + "".join(json.dumps(step) + "\n" for step in STEPS)),
    ("flat", json.dumps(STEPS, indent=2) + "\n"),
    ("tuple", "".join(json.dumps([step + [None]]) + "\n" for step in STEPS)),
    ("tuple", json.dumps([[step + [None]] for step in STEPS], indent=2) + "\n"),
]
SAVINGS = {
    "UTF-8": lambda text: text.encode(),
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16LE with a mark": lambda text: ("\ufeff" + text).encode("utf-16-le"),
    "UTF-16BE with a mark": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "tabs and trailing blanks": lambda text: text.replace(" ", "\t").replace("\n", " \n").encode(),
    "DOS end of file": lambda text: text.encode() + b"\x1a",
}


class SavedFiles(CommandTest):
    def replayed(self, content, notation="pmn"):
        name = self.write("game", content)
        return self.pmn("replay", "--from", notation, "--rules", "chess", name).stdout

    def test_every_saving_of_every_notation(self):
        for notation, text in CLEAN:
            for name, save in SAVINGS.items():
                with self.subTest(f"{notation}, {name}"):
                    self.assertEqual(self.replayed(save(text), notation), AFTER)

    def test_a_fault_is_found_at_the_same_place(self):
        for name, save in SAVINGS.items():
            with self.subTest(name):
                self.assertEqual(self.faults(save("e2-e4\n\ne7-e5 g1-f03\n")), ["3:11 syntax"])

    def test_numbers_results_and_blank_lines_are_skipped(self):
        for result in ["1-0", "0-1", "1/2-1/2"]:
            text = f"\n\n1. e2-e4\n1... e7-e5\n\n\n2.g1-f3 b8-c6 {result}\n"
            self.assertEqual(self.replayed(text), AFTER)

    def test_a_comment_may_hold_any_bytes(self):
        noise = bytes(byte for byte in range(256) if byte not in b"\r\n")
        text = b"#" + noise + b"\ne2-e4 e7-e5#" + noise + b"\ng1-f3 b8-c6 #" + noise
        self.assertEqual(self.replayed(text), AFTER)

    def test_utf16_beyond_the_basic_plane(self):
        text = '# \U0001F000\n["a","b","\U0001F000"]\n'.encode("utf-16")
        done = self.pmn("convert", "--from", "flat", "--to", "flat", "--bare", text=text)
        self.assertEqual(json.loads(done.stdout), ["a", "b", "\U0001F000"])

    def test_utf32_is_refused_by_name(self):
        for encoding in ["utf-32", "utf-32-le", "utf-32-be"]:
            [error], _ = self.check(PLAIN.encode(encoding))
            self.assertEqual(error["code"], "encoding")
            self.assertIn("UTF-32", error["message"])

    def test_an_empty_file_has_no_games(self):
        self.assertEqual(self.pmn("check").stdout.splitlines(), [
            "<stdin>:1:1: note: this file has no game", "0 games, 0 moves, 0 errors, 0 warnings"])
