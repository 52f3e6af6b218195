"""KIF, KI2 and CSA. Expected moves and positions are worked out from the formats' rules."""

import json
import re

from support import GAMES, CommandTest

CAMP = "/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL"
KIF = (GAMES / "bishops.kifu").read_text(encoding="utf-8")
KI2 = (GAMES / "handicap.ki2u").read_text(encoding="utf-8")
CSA = (GAMES / "mate.csa").read_text(encoding="utf-8")
SAMPLES = {"kif": KIF, "ki2": KI2, "csa": CSA}
OPENING = {
    "kif": "1 ７六歩(77)\n2 ３四歩(33)\n", "ki2": "▲７六歩 △３四歩\n", "csa": "PI\n+\n+7776FU\n-3334FU\n"}


class KifuTest(CommandTest):
    def convert(self, text, source, target, *options, status=0):
        return self.pmn(
            "convert", "--from", source, "--to", target, *options, text=text, status=status).stdout

    def usi(self, text, source, status=0):
        return self.convert(text, source, "usi", status=status).strip()

    def pcn(self, text, source, status=0):
        return json.loads(self.convert(text, source, "pcn", status=status))

    def ending(self, text, source):
        game = self.pcn(text, source)
        return (game.get("meta", {}).get("tags", {}).get("Termination"),
                game.get("outcome", {}).get("result"))


class Reading(KifuTest):
    def test_the_samples_by_extension_and_by_content(self):
        for text, extensions, line in [
            (KIF, ["kif", "kifu"], "startpos moves 7g7f 3c3d 8h2b+ 3a2b 4i5h B*6e"),
            (KI2, ["ki2", "ki2u"],
             f"sfen lnsgkgsnl/9{CAMP} w - 1 moves 6a5b 7g7f 5c5d 8h3c 2a3c 6i5h B*5e"),
            (CSA, ["csa"], "sfen 4k4/9/4P4/9/9/9/9/9/9 b G2rb 1 moves G*5b"),
        ]:
            bare = text.split("\n", 1)[1]
            for extension in extensions:
                done = self.pmn("convert", "--to", "usi", self.write("a." + extension, text))
                self.assertEqual(done.stdout, f"position {line}\n")
            for content in text.encode(), bare.encode(), bare.encode("cp932"):
                self.assertEqual(self.usi(content, "auto"), f"position {line}")

    def test_headers_comments_and_times(self):
        game = self.pcn(KIF, "kif")
        self.assertEqual([game["sides"][side]["name"] for side in ("first", "second")], ["甲", "乙"])
        self.assertEqual(game["meta"]["event"], "練習対局")
        self.assertEqual(game["meta"]["comment"], "表の能力を示す作例。")
        self.assertTrue(game["meta"]["started_at"].startswith("2024-03-09"))
        self.assertEqual(game["meta"]["tags"]["Header1"], "対局ID：7")
        self.assertEqual(game["plies"][2]["comment"], "角交換。\n二行目。")
        self.assertEqual([ply["elapsed_ms"] for ply in game["plies"]],
                         [12000, 63000, 5000, 1000, 2000, 30000])
        self.assertEqual(self.pcn(CSA, "csa")["plies"][0]["elapsed_ms"], 1500)

    def test_a_variation_replaces_a_move_of_the_line_above_it(self):
        bare = "".join(line.split("   (")[0].split(" (")[0] + "\n" for line in KIF.splitlines()
                       if line.startswith(("   ", "変化")))
        moves = self.convert(bare, "kif", "pmn").replace("(", " ( ").replace(")", " ) ")
        self.assertIn(
            "c3-c4 g7-g6 ( b7-b6 ) b2+h8=+B/B g9+h8/b ( b8+h8/b B*d5 ( c1-b2 ) ) f1-e2 b*d5",
            " ".join(moves.split()))

    def test_a_variation_may_replace_the_ending(self):
        text = OPENING["kif"] + "3 投了\n\n変化：3手\n3 ２二角成(88)\n4 同銀(31)\n"
        written = self.convert(self.convert(text, "kif", "pcn"), "pcn", "ki2")
        self.assertTrue(written.endswith("まで2手で後手の勝ち\n\n変化：3手\n▲２二角成  △同　銀\n"), written)

    def test_handicaps(self):
        for name, ranks in {
            "香落ち": "lnsgkgsn1/1r5b1", "右香落ち": "1nsgkgsnl/1r5b1", "角落ち": "lnsgkgsnl/1r7",
            "飛車落ち": "lnsgkgsnl/7b1", "飛香落ち": "lnsgkgsn1/7b1", "三枚落ち": "lnsgkgsn1/9",
            "四枚落ち": "1nsgkgsn1/9", "五枚落ち": "2sgkgsn1/9", "左五枚落ち": "1nsgkgs2/9",
            "六枚落ち": "2sgkgs2/9", "左七枚落ち": "2sgkg3/9", "右七枚落ち": "3gkgs2/9",
            "八枚落ち": "3gkg3/9", "十枚落ち": "4k4/9",
        }.items():
            line = f"position sfen {ranks}{CAMP} w - 1 moves 3c3d"
            self.assertEqual(self.usi(f"手合割：{name}　\n1 ３四歩(33)", "kif"), line)
            self.assertIn(f"手合割：{name}\n", self.convert(line, "usi", "kif"))
            self.assertEqual(self.usi(self.convert(line, "usi", "csa"), "csa"), line)

    def test_a_diagram_overrides_the_handicap(self):
        rows = [" ・ ・ ・ ・v玉 ・ ・ ・v圭", " 杏 ・ ・ ・ ・ ・ ・ ・ 竜"] + [" ・" * 9] * 7
        board = "".join(f"|{row}|{rank}\n" for row, rank in zip(rows, "一二三四五六七八九"))
        text = f"手合割：平手\n上手の持駒：角　歩十七　\n{board}下手の持駒：金二 歩\n後手番\n手数＝41 ▲１二龍 まで\n"
        sfen = "position sfen 4k3+n/+L7+R/9/9/9/9/9/9/9 w 2GPb17p 42 moves 5a4a"
        for number in 1, 42:
            self.assertEqual(self.usi(f"{text}{number} ４一玉(51)", "kif"), sfen)

    def test_the_forms_of_a_csa_position(self):
        for text, sfen in [
            ("PI82HI22KA\n-", f"lnsgkgsnl/9{CAMP} w - 1"),
            ("P-51OU\nP+53TO00KI\nP-00AL\n+", "4k4/9/4+P4/9/9/9/9/9/9 b G2r2b3g4s4n4l17p 1"),
            ("P1 * * * * -OU * * * *\n" + "".join(f"P{n}{' *' * 9}\n" for n in range(2, 10)) + "-",
             "4k4/9/9/9/9/9/9/9/9 w - 1"),
        ]:
            self.assertEqual(self.usi(text, "csa"), "position sfen " + sfen)

    def test_files_that_were_joined(self):
        for source, text in SAMPLES.items():
            line = self.usi(text, source)
            bare = text.split("\n", 1)[1]
            self.assertEqual(self.usi(text + text, source), f"{line}\n{line}")
            self.assertEqual(self.usi(bare + bare, source), f"{line}\n{line}")
        names = self.convert(CSA.encode() + b"/\n" + CSA.encode("cp932"), "csa", "pcn")
        self.assertEqual(names.count('"name":"甲"'), 2)

    def test_a_header_after_the_moves_stays_with_its_game(self):
        self.assertEqual(self.pcn(OPENING["ki2"] + "まで2手で中断\n場所：家", "ki2")["meta"]["site"], "家")
        self.assertEqual(self.pcn(OPENING["csa"] + "%TORYO\n$SITE:家", "csa")["meta"]["site"], "家")

    def test_a_name_fits_a_piece_whether_or_not_it_is_terminal_or_derived(self):
        start = "4k^4/9/9/2S'1S4/9/9/9/9/4K4 / S/s"
        for source, text in [
            ("kif", "1 ６三銀成(74)\n2 ４一玉(51)\n3 ６九玉(59)\n"),
            ("ki2", "▲６三銀左成 △４一玉 ▲６九玉\n"),
            ("csa", "+7463NG\n-5141OU\n+5969OU\n"),
        ]:
            self.assertEqual(self.convert(text, source, "pmn", "--position", start).splitlines(),
                             ["position " + start, "c6-d7=+S'", "e9-f9", "e1-d1"])
        (fault,), _ = self.check("▲６三銀成", "--from", "ki2", "--position", start)
        self.assertIn("▲６三銀左成 or ▲６三銀右成", fault["message"])


class RelativeWords(KifuTest):
    def spelled(self, ranks, moves, hand="-"):
        """The first player's moves as KI2, which must read back, and be the same for the second."""
        words = []
        board = "/".join(["k8"] + ["9"] * (8 - len(ranks)) + ranks)
        turned = "".join(reversed(re.findall(r"\+?.", board.swapcase())))
        opposite = str.maketrans("123456789abcdefghi", "987654321ihgfedcba")
        for move in moves.split():
            both = set()
            for game in (f"{board} b {hand} 1 moves {move}",
                         f"{turned} w {hand.lower()} 1 moves {move.translate(opposite)}"):
                line = "position sfen " + game
                text = self.convert(line, "usi", "ki2")
                self.assertEqual(self.usi(text, "ki2"), line)
                both.add(text.splitlines()[-1][3:])
            self.assertEqual(len(both), 1, both)
            words.append(both.pop())
        return " ".join(words)

    def test_golds_and_silvers(self):
        self.assertEqual(self.spelled(["3GGG3"], "6i5h 5i5h 4i5h"), "金左 金直 金右")
        self.assertEqual(self.spelled(["3G5", "3GG4"], "6h5h 6i5h 5i5h"), "金寄 金左上 金直")
        self.assertEqual(self.spelled(["3S1S3", "9", "3SSS3"], "6g5h 4g5h 6i5h 5i5h 4i5h"),
                         "銀左引 銀右引 銀左上 銀直 銀右上")
        self.assertEqual(self.spelled(["4G4", "9", "3G5"], "5g5h 6i5h"), "金引 金上")

    def test_dragons_and_horses_are_left_and_right_of_each_other(self):
        self.assertEqual(self.spelled(["3+R+R4"], "6i5h 5i5h"), "龍左 龍右")
        self.assertEqual(self.spelled(["4+B+B3"], "5i5h 4i5h"), "馬左 馬右")

    def test_a_drop_is_marked_only_where_a_piece_could_move(self):
        self.assertEqual(self.spelled(["4G4"], "G*5h G*5e 5i5h", hand="G"), "金打 金 金")

    def test_a_promotion_is_marked_whether_taken_or_not(self):
        self.assertEqual(self.spelled(["4S4"] + ["9"] * 5, "5d5c+ 5d5c 5d4e"), "銀成 銀不成 銀")

    def test_legality_breaks_a_tie(self):
        start = "position sfen k3r4/9/9/9/9/9/9/2G1G4/4K4 b - 1"
        diagram = self.convert(start, "usi", "ki2")
        self.assertEqual(self.usi(diagram + "▲６八金", "ki2"), start + " moves 7h6h")
        self.assertTrue(self.convert(start + " moves 7h6h", "usi", "ki2").endswith("▲６八金左\n"))

    def test_an_ambiguous_move_lists_the_choices(self):
        (fault,), _ = self.check("▲５八金", "--from", "ki2")
        self.assertIn("▲５八金左 or ▲５八金右", fault["message"])


class Endings(KifuTest):
    def test_each_ending_in_each_format(self):
        for kif, summary, csa, expected in [
            ("投了", "後手の勝ち", "%TORYO", ("resignation", "0-1")),
            ("詰み", "詰み", "%TSUMI", ("checkmate", "0-1")),
            ("切れ負け", "時間切れにより後手の勝ち", "%TIME_UP", ("time forfeit", "0-1")),
            ("反則負け", "先手の反則負け", "%ILLEGAL_MOVE", ("rules infraction", "0-1")),
            ("反則勝ち", "先手の反則勝ち", "%-ILLEGAL_ACTION", ("rules infraction", "1-0")),
            ("入玉勝ち", "先手の入玉勝ち", "%KACHI", ("entering king", "1-0")),
            ("千日手", "千日手", "%SENNICHITE", ("repetition", "1/2-1/2")),
            ("持将棋", "持将棋", "%JISHOGI", ("impasse", "1/2-1/2")),
            ("中断", "中断", "%CHUDAN", ("interrupted", None)),
            ("不詰", "不詰", "%FUZUMI", ("no mate", None)),
        ]:
            last = f"まで2手で{summary}\n"
            pcn = self.convert(OPENING["csa"] + csa, "csa", "pcn")
            for source, text in ("kif", f"   3 {kif}\n{last}"), ("ki2", last), ("csa", csa + "\n"):
                self.assertEqual(self.ending(OPENING[source] + text, source), expected)
                self.assertTrue(self.convert(pcn, "pcn", source).endswith(text))

    def test_an_ending_that_a_format_lacks_survives_it(self):
        for source, text, expected in [
            ("kif", "3 不戦勝", ("default", "1-0")), ("kif", "3 不戦敗", ("default", "0-1")),
            ("kif", "3 封じ手", ("adjourned", None)), ("kif", "3 Time-up", ("time forfeit", "0-1")),
            ("kif", "3 時間切れ", ("time forfeit", "0-1")), ("ki2", "まで2手詰", ("checkmate", "0-1")),
            ("ki2", "▲投了", ("resignation", "0-1")), ("ki2", "▲宣言勝ち", ("entering king", "1-0")),
            ("ki2", "まで2手で先手の勝ち", ("resignation", "1-0")),
            ("ki2", "まで2手で引き分け", ("draw", "1/2-1/2")),
            ("csa", "%HIKIWAKE", ("draw", "1/2-1/2")),
            ("csa", "%MAX_MOVES", ("move limit", "1/2-1/2")),
            ("csa", "%+ILLEGAL_ACTION", ("rules infraction", "0-1")),
            ("csa", "%ERROR", ("error", None)), ("csa", "%MATTA", ("take-back", None)),
        ]:
            for target in SAMPLES:
                written = self.convert(OPENING[source] + text, source, target)
                self.assertEqual(self.ending(written, target), expected, written)

    def test_what_a_file_says_twice_must_agree(self):
        for last, place in ("まで4手で後手の勝ち", "4:3"), ("まで2手で先手の勝ち", "4:1"):
            text = OPENING["kif"] + "3 投了\n" + last
            self.assertEqual(self.faults(text, "--from", "kif", status=0), [place + " assumed"])


class Writing(KifuTest):
    def test_each_sample_is_written_as_it_stands(self):
        for name, text in SAMPLES.items():
            self.assertEqual(self.convert(text, name, name), text)

    def test_a_game_survives_the_other_formats(self):
        for by in "pcn", "pcn-toml", "pmn":
            self.assertEqual(self.convert(self.convert(KI2, "ki2", by), by, "ki2"), KI2)
        self.assertEqual(self.convert(self.convert(KI2, "ki2", "kif"), "kif", "ki2"), KI2)
        written = self.convert(self.convert(KIF, "kif", "pcn"), "pcn", "kif")
        self.assertCountEqual(written.splitlines(), KIF.splitlines())

    def test_what_is_left_out_is_counted(self):
        for target, said in ("ki2", "10 moves' times"), ("csa", "3 variations"):
            done = self.pmn("convert", "--from", "kif", "--to", target, text=KIF)
            self.assertIn(said, done.stderr)

    def test_only_csa_holds_several_games(self):
        two = "startpos moves 7g7f\nstartpos moves 2g2f\n"
        self.assertIn("+7776FU\n/\n", self.convert(two, "usi", "csa"))
        self.assertNotIn("２六歩", self.convert(two, "usi", "kif", status=1))

    def test_text_stays_text(self):
        game = self.pcn(KIF, "kif")
        game["plies"][0]["comment"] = "a\n2 ８四歩(83)\r変化：1手\n-8384FU,\n/"
        game["sides"]["first"]["name"] = "a\n手合割：十枚落ち\nPI82HI"
        game["meta"]["tags"].update({"Header1": "手合割：十枚落ち", "Header2": "1 ２六歩(27)"})
        for target in SAMPLES:
            written = self.convert(json.dumps(game), "pcn", target)
            self.assertEqual(self.usi(written, target), self.usi(KIF, "kif"))


class Encodings(KifuTest):
    def test_a_file_reads_alike_however_it_is_saved(self):
        for name, text in SAMPLES.items():
            clean = self.convert(text, name, "pcn")
            for encoding in "cp932", "utf-8-sig", "utf-16":
                for end in "\r\n", "\r", " \t\n\n":
                    saved = text.rstrip("\n").replace("\n", end).encode(encoding)
                    self.assertEqual(self.convert(saved, name, "pcn"), clean)

    def test_every_character_of_code_page_932(self):
        codes = [bytes([kana]) for kana in range(0xA1, 0xE0)] + [
            bytes([lead, trail]) for lead in [*range(0x81, 0xA0), *range(0xE0, 0xFD)]
            for trail in range(0x40, 0xFD)]
        known = b"".join(code for code in codes if "\ufffd" not in code.decode("cp932", "replace"))
        game = self.pcn(b"*a" + known + b"a", "kif")
        self.assertEqual(game["meta"]["comment"], f"a{known.decode('cp932')}a")

    def test_moves_outlast_text_in_another_encoding(self):
        saved = f"N+José\n{OPENING['csa']}".encode("latin-1")
        (warning,), tally = self.check(saved, "--from", "csa", status=0)
        self.assertEqual((warning["line"], warning["code"], tally["moves"]), (1, "encoding", 2))


class Faults(KifuTest):
    def test_a_malformed_line_gets_one_error_at_its_place(self):
        for source, line, expected in [
            ("kif", "3 ２六犬(27)", "3:5 syntax"), ("kif", "3 ２六歩", "3:6 syntax"),
            ("kif", "3 ２六歩(27) ( 0:0", "3:16 syntax"), ("kif", "5 ２六歩(27)", "3:1 syntax"),
            ("kif", "3 ２六銀(27)", "3:3 illegal-move"), ("kif", "3 ２五歩(26)", "3:3 source-empty"),
            ("kif", "3 ５五角打", "3:3 not-in-hand"), ("kif", "ここから本番", "3:1 syntax"),
            ("ki2", "▲２六犬", "2:4 syntax"), ("ki2", "▲２六歩x", "2:5 syntax"),
            ("ki2", "△８四歩", "2:1 illegal-move"), ("ki2", "▲５五銀", "2:1 illegal-move"),
            ("ki2", "▲２六歩引", "2:1 illegal-move"), ("ki2", "▲２六同歩", "2:1 illegal-move"),
            ("csa", "+2726XX", "5:6 syntax"), ("csa", "+2726GI", "5:1 illegal-move"),
            ("csa", "-8384FU", "5:1 illegal-move"), ("csa", "%GIVE_UP", "5:2 syntax"),
        ]:
            rest = {"kif": "4 ８四歩(83)\n", "ki2": "△８四歩\n", "csa": "-8384FU\n/\n"}[source]
            text = f"{OPENING[source]}{line}\n{rest}{SAMPLES[source]}"
            self.assertEqual(self.faults(text, "--from", source), [expected], line)
            self.assertEqual(
                self.usi(text, source, status=1).splitlines(),
                ["position startpos moves 7g7f 3c3d", self.usi(SAMPLES[source], source)])

    def test_a_bad_start(self):
        for source, text, expected in [
            ("kif", "手合割：その他\n1 ７六歩(77)", "1:1 bad-position"),
            ("kif", "先手の持駒：王", "1:7 syntax"), ("kif", "| ・ ・|一", "1:1 bad-position"),
            ("kif", "|" + " ・" * 9 + "|一", "1:1 bad-position"),
            ("csa", "PI82KA\n-", "1:3 bad-position"),
            ("csa", "PI\nP+77FU\n+", "2:3 bad-position"), ("ki2", "▲同　歩", "1:1 illegal-move"),
        ]:
            self.assertEqual(self.faults(text, "--from", source), [expected], text)

    def test_a_fault_in_a_variation_costs_only_that_line(self):
        for old, new, expected in [
            ("同　飛(82)", "同　飛(8)", "22:11 syntax"), ("同　飛(82)", "同　金(82)", "22:6 illegal-move"),
            ("変化：5手", "変化：9手", "25:1 syntax"), ("変化：5手", "変化：五手", "25:4 syntax"),
        ]:
            text = KIF.replace(old, new)
            self.assertEqual(self.faults(text, "--from", "kif"), [expected])
            written = self.convert(text, "kif", "kif", status=1)
            self.assertIn("まで6手で後手の勝ち", written)
            self.assertIn("変化：2手\n   2 ８四歩(83)", written)

    def test_a_foul_is_played_with_a_warning(self):
        text = OPENING["kif"] + "3 ２一角成(88)\n4 反則勝ち"
        self.assertEqual(self.faults(text, "--from", "kif", status=0), ["3:3 illegal-move"])
        self.assertIn("▲２一角成(88)\n", self.convert(text, "kif", "ki2"))

    def test_a_fix_is_in_the_notation_that_was_read(self):
        self.assertEqual(self.faults("+7776TO", "--from", "csa"), ["1:1 wrong-mutation +7776FU"])
        self.assertEqual(self.faults("▲７六歩成", "--from", "ki2"), ["1:1 wrong-mutation ▲７六歩"])

    def test_another_format_is_named(self):
        for given, actual in [
            ("kif", "ki2"), ("ki2", "kif"), ("pmn", "kif"), ("kif", "csa"), ("usi", "csa"),
            ("pgn", "ki2"), ("pmn", "csa"), ("csa", "kif"),
        ]:
            done = self.pmn("check", "--from", given, text=SAMPLES[actual], status=1)
            self.assertEqual((done.stdout + done.stderr).count("error:"), 1)
            self.assertIn(f"--from {actual}", done.stdout + done.stderr)

    def test_limits(self):
        for text in "*" + "a" * 1_048_577, "*ああ\n" * 200_000, "#" + "a" * 16_777_216:
            (fault,), _ = self.check(text, "--from", "kif")
            self.assertEqual((fault["line"], fault["code"]), (1, "limit-exceeded"))
