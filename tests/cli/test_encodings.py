"""Bytes become text in the encoding that is named, and no other is guessed. Python's codecs say
what the text is."""

import json

from support import CommandTest

NAMES = {
    "utf-8": "Łoś", "utf-16le": "Łoś\U0001F000", "utf-16be": "Łoś\ufffd", "windows-1250": "Łoś",
    "windows-1251": "Спасский", "windows-1252": "CAFÉ» €œ", "windows-1253": "Σκάκι",
    "windows-1254": "Işık", "windows-1255": "שחמט", "windows-1256": "شطرنج",
    "windows-1257": "Ķēniņš", "windows-1258": "Lê Đơ", "latin1": "CAFÉ»", "iso-8859-2": "Łoś",
    "koi8-r": "Таль", "shift_jis": "表Ⅸ能ｿ", "euc-jp": "羽生善治", "gbk": "吕钦", "big5": "許呂欽",
    "euc-kr": "이창호똠"}
CODECS = {"shift_jis": "cp932", "euc-kr": "cp949"}
POLISH = '[White "Łoś"]\n1. e4 {żółw} *\n'.encode("cp1250")
ONLY_MOVES = [["check"], ["replay"], ["moves", "-"], ["convert", "--to", "uci"],
              ["convert", "--to", "pgn", "--bare"]]
WITH_TEXT = [["replay", "--json"], ["convert", "--to", "pgn"], ["convert", "--to", "uci", "--keep"]]


class Encodings(CommandTest):
    def whites(self, data, *options, status=0):
        done = self.pmn("replay", "--json", *options, text=data, status=status)
        return [json.loads(line)["tags"]["White"] for line in done.stdout.splitlines()]

    def test_each_is_read_across_the_ends_of_buffers(self):
        for encoding, name in NAMES.items():
            with self.subTest(encoding):
                names = ["x" * (number % 7) + name * 300 for number in range(60)]
                text = "".join(f'[White "{one}"]\n1. e4 *\n' for one in names)
                data = text.encode(CODECS.get(encoding, encoding))
                self.assertEqual(self.whites(data, "--from", "auto", "--encoding", encoding), names)

    def test_a_name_may_be_spelled_in_the_usual_ways(self):
        for name in "CP1250", "Windows_1250":
            self.assertEqual(self.whites(POLISH, "--from", "pgn", "--encoding", name), ["Łoś"])
        self.assertIn("euc-kr", self.pmn("check", "--encoding", "klingon", status=2).stderr)

    def test_a_valid_character_in_the_wrong_place_is_no_fault_of_the_encoding(self):
        for source, text in ("tuple", '[[["e2","e4","P",null]] é]'), ("pmn", '["a-b" é]'):
            done = self.pmn("check", "--from", source, text=text, status=1)
            self.assertNotIn("[encoding]", done.stdout)

    def test_bad_bytes_are_one_error_where_text_is_handed_on_and_else_one_warning(self):
        for command in ONLY_MOVES + WITH_TEXT:
            with self.subTest(command):
                is_error = command in WITH_TEXT
                done = self.pmn(*command, "--from", "pgn", text=POLISH * 3, status=int(is_error))
                [said] = [line for line in (done.stdout + done.stderr).splitlines()
                          if "[encoding]" in line]
                self.assertRegex(said, f"1:9: {'error' if is_error else 'warning'}: "
                                       ".*windows-1252.*--encoding")
                self.assertEqual(done.stdout == "", is_error)

    def test_they_are_found_wherever_a_format_has_text(self):
        feen = '"P1 / G/g"'
        for source, text in [
                ("pmn", "a-b # é"), ("pmn", "{é} a-b"), ("pgn", "e4 ; é\n*"),
                ("pgn", "e4 ({é} d4) *"),
                ("flat", '["a", # é\n"b", "P"]'), ("uci", '4k3/8/8/8/8/8/8/4K3 w - - id "é";'),
                ("pcn", '{"setup": {"feen": %s}, "own": "é"}' % feen),
                ("pcn-toml", f"setup.feen = {feen}\nown = 'é'"), ("csa", "N+é\n+7776FU\n"),
                ("csa", "+7776FU\n'é\n")]:
            with self.subTest(text):
                data = text.encode("latin1")
                [warning], _ = self.check(data, "--from", source, status=0)
                self.assertEqual(warning["code"], "encoding")
                convert = ["convert", "--from", source, "--to", source, "--keep"]
                self.assertNotIn("\ufffd", self.pmn(*convert, text=data, status=1).stdout)
                self.assertIn("é", self.pmn(*convert, "--encoding", "latin1", text=data).stdout)

    def test_they_cost_just_the_games_that_have_them(self):
        for bad in POLISH, b'[White "b"]\n1. e4 {\xff} *\n', b'\n{\xff}\n[White "b"]\n1. e4 *\n':
            good = b'[White "a"]\n1. e4 *\n'
            self.assertEqual(self.whites((good + bad) * 2, "--from", "pgn", status=1), ["a", "a"])

    def test_bytes_that_the_named_encoding_lacks_are_refused_too(self):
        for encoding, bad in [("windows-1252", b"\x81"), ("shift_jis", b"\x81"), ("big5", b"\xa7"),
                              ("euc-jp", b"\xa4"), ("utf-8", b"\xc3")]:
            data = b'[White "a%s"]\n1. e4 *\n[White "b"]\n1. d4 *' % bad
            self.assertEqual(self.whites(data, "--from", "pgn", "--encoding", encoding, status=1),
                             ["b"])
        for data in b"#\0\0\xd8\n\0a\0-\0b\0", b"a\0-\0b\0 \0#\0x":
            self.assertEqual(self.check(data, "--encoding", "utf-16le", status=0)[1]["warnings"], 1)

    def test_among_the_moves_they_are_always_an_error(self):
        for text in "1. e4 ½-½", "1. e4\u00a0e5 *":
            data = text.encode("latin1")
            [error], _ = self.check(data, "--from", "pgn")
            self.assertEqual(error["code"], "encoding")
            self.check(data, "--from", "pgn", "--encoding", "latin1", status=0)

    def test_utf16_without_a_mark_must_be_named(self):
        for source, text in ("pmn", "a-b"), ("pgn", '[A "b"] e4 *'), ("pcn", '{"setup": {}}'):
            for encoding in "utf-16le", "utf-16be":
                [error], _ = self.check(text.encode(encoding), "--from", source)
                self.assertRegex(error["message"], "UTF-16.*--encoding")

    def test_a_shogi_file_is_utf8_or_else_shift_jis(self):
        text = "先手：羽生\n1 ７六歩(77)\n"
        for data, options in [(text.encode(), []), (text.encode("cp932"), []),
                              (text.encode("euc_jp"), ["--encoding", "euc-jp"])]:
            self.assertEqual(self.whites(data, "--from", "auto", *options), ["羽生"])
        for data, options in [(text.encode("euc_jp"), []), (text.encode()[:-8], []),
                              (text.encode("cp932"), ["--encoding", "utf-8"])]:
            self.assertEqual(self.whites(data, "--from", "kif", *options, status=1), [])
