"""What passes is right. Results are worked out from the games' rules and the formats' own."""

import json

from support import CommandTest

NULL_MOVE = "1. e4 -- 2. d4 (2. Nf3 --) e5 *\n"
FOUL = "1 ７六歩(77)\n2 ３四歩(33)\n3 ２一角成(88)\n4 反則勝ち\n"
# The first player's rook checks from 5c and 4c in turn, until the position has stood four times.
PERPETUAL = ("position sfen 4k4/9/5R3/9/9/9/9/9/K8 b - 1 moves" + " 4c5c 5a4a 5c4c 4a5a" * 3)


class VerdictTest(CommandTest):
    def convert(self, source, target, text, *options, status=0):
        return self.pmn("convert", "--from", source, "--to", target, *options, text=text,
                        status=status)

    def said(self, text, *options, status=0):
        return [(d["severity"], d["code"]) for d in self.check(text, *options, status=status)[0]]

    def games(self, text, *options, status=0):
        done = self.pmn("replay", "--json", *options, text=text, status=status)
        return [json.loads(line) for line in done.stdout.splitlines()]


class ExcusedMoves(VerdictTest):
    WARNING = ("warning", "illegal-move")

    def test_they_are_carried_into_every_format_that_can_say_them(self):
        for source, text, rules, targets in [
                ("pgn", NULL_MOVE.replace("(2. Nf3 --) ", ""), "chess",
                 ["pmn", "pan", "tuple", "uci", "pgn", "pcn", "pcn-toml"]),
                ("kif", FOUL, "shogi", ["pmn", "flat", "usi", "pcn", "kif", "ki2", "csa"])]:
            own = self.convert(source, source, text).stdout
            for target in targets:
                with self.subTest(source=source, target=target):
                    there = self.convert(source, target, text, "--keep").stdout
                    self.assertEqual(self.said(there, "--from", target, "--rules", rules),
                                     [self.WARNING])
                    self.assertEqual(self.convert(target, source, there).stdout, own)

    def test_a_tag_says_what_they_are_and_only_where_there_is_one(self):
        self.assertIn('[IllegalMove "null move"]\nposition',
                      self.convert("pgn", "pmn", NULL_MOVE).stdout)
        self.assertIn('[IllegalMove "foul at ply 3"]\n', self.convert("kif", "pmn", FOUL).stdout)
        written = self.convert("pgn", "pmn", "e4 *\n" + NULL_MOVE + "d4 *").stdout
        self.assertEqual(written.count("IllegalMove"), 1)
        self.assertEqual(self.said(written, "--rules", "chess"), [self.WARNING] * 2)

    def test_the_tag_is_added_to_a_game_that_has_begun_to_be_written(self):
        for cycles, status in (10_000, 0), (50_000, 1):
            text = "Nf3 Nf6 Ng1 Ng8\n" * cycles + "e4 -- *\n"
            written = self.convert("pgn", "pmn", text, status=status).stdout
            self.assertEqual(len(self.said(written, "--rules", "chess")), 1 - status)

    def test_bare_output_cannot_say_them(self):
        for source, text, target, flags in [
                ("pgn", NULL_MOVE, "pmn", ["--bare"]), ("pgn", NULL_MOVE, "uci", []),
                ("kif", FOUL, "pcn", ["--bare"]), ("kif", FOUL, "usi", [])]:
            self.assertRegex(self.convert(source, target, text, *flags, status=1).stderr,
                             r"error: .*--no-legality \[illegal-move\]")
            self.assertNotIn("illegal-move",
                             self.convert(source, target, text, *flags, "--no-legality").stderr)

    def test_they_excuse_no_other_move(self):
        null, foul = '[IllegalMove "null move"] ', '[IllegalMove "foul at ply 1"] '
        for rules, source, text in [
                ("chess", "pmn", null + "e2-e4 ... e4-e6"), ("chess", "pmn", foul + "e2-e5 e7-e6"),
                ("chess", "pgn", "e4 e5 Ke2 Nc6 Ke1 Nf6 Nf3 d6 Bc4 -- O-O *")]:
            self.assertEqual(self.said(text, "--from", source, "--rules", rules, status=1),
                             [self.WARNING, ("error", "illegal-move")], text)
        for source, text in [
                ("pmn", foul + "c3-c4 g7-g5"), ("kif", FOUL.replace("反則勝ち", "８四歩(83)")),
                ("kif", "1 ７六歩(77)\n変化：1手\n1 ７五歩(77)\n"), ("csa", "+7775FU\n-3334FU\n")]:
            self.assertEqual(self.said(text, "--from", source, "--rules", "shogi", status=1),
                             [("error", "illegal-move")], text)


class TextAlone(VerdictTest):
    def test_a_suffix_that_repeats_the_dropped_piece(self):
        for text, fault in [("P*e5=P", "1:5 no-op-mutation P*e5"),
                            ("a-b +P.e5=+P/q a-b", "1:10 no-op-mutation +P.e5/q")]:
            self.assertEqual(self.faults(text + "\n"), [fault])
        self.assertEqual(self.faults("P*e5=+P *e5=P P*e5=P^ P.e5/P\n", status=0), [])
        self.pmn("parse", "P*e5=P")
        for source in "pmn", "pan":
            self.assertEqual(self.convert(source, "pmn", "P*e5=P").stdout, "P*e5\n")

    def test_a_check_of_syntax_alone_says_so_once(self):
        advice = "was checked; to check more, give --rules or --position\n"
        self.assertEqual(self.pmn("check", text="e2-e4=P * a-b").stderr,
                         "pmn: only the syntax " + advice)
        self.assertEqual(self.pmn("check", "--json", text="a-b\nposition P1 / G/g\na-b").stderr,
                         "pmn: only the syntax of 1 game " + advice)
        self.assertEqual(self.pmn("check", "--strict", "--rules", "chess", text="e2-e4").stderr, "")

    def test_no_move_hides_behind_a_result_or_a_mark_of_mate(self):
        for source, text, place in [
                ("pmn", '["e2-e4","1-0","e7-e5"]', "1:17"), ("pan", '[["1-0","e2-e4"]]', "1:10"),
                ("uci", "position startpos moves e2e4 1-0 d2d4", "1:34"),
                ("pmn", "e2-e4#e7-e5 junk", "1:6"), ("pmn", "e2-e4#!2. e7-e5", "1:6"),
                ("pan", "e2-e4#1-0", "1:6"), ("uci", "e2e4#e7e5", "1:5")]:
            self.assertEqual(self.faults(text, "--from", source), [place + " syntax"], text)
        self.assertEqual(self.games('["e2-e4","1-0","e7-e5"]', "--rules", "chess", status=1), [])
        [game] = self.games('["c3-c4","resign","1-0"]', "--rules", "shogi")
        self.assertEqual(game["result"], "1-0")

    def test_a_game_is_not_followed_without_the_rules_that_it_names(self):
        text = json.dumps({"meta": {"rules": "mine"}, "setup": {"feen": "+P1 / G/g"},
                           "plies": [{"pmn": "a-b"}]})
        self.assertEqual(self.said(text), [("warning", "rules-needed")])
        self.assertEqual(self.games(text, status=1), [])


class Results(VerdictTest):
    def test_one_that_contradicts_any_ending_gets_the_warning(self):
        long_way = " 9i8i 5a6a 8i7i 6a5a 7i8i 5a6a 8i9i 6a5a"
        for source, text, right in [
                ("usi", PERPETUAL, "0-1"), ("uci", "fen k7/8/8/8/8/8/8/K7 w - - 0 1", "1/2-1/2"),
                ("uci", "startpos moves" + " g1f3 g8f6 f3g1 f6g8" * 4, "1/2-1/2"),
                ("uci", "fen k7/8/8/8/8/8/7R/K7 w - - 149 99 moves h2h3", "1/2-1/2"),
                ("usi", PERPETUAL.split(" 4c5c")[0] + long_way * 513, "1/2-1/2")]:
            for result in "1-0", "0-1", "1/2-1/2", "*":
                self.assertEqual(self.said(f"{text} {result}", "--from", source),
                                 [] if result in (right, "*") else [("warning", "assumed")], text)

    def test_a_loss_by_perpetual_check_is_written_as_a_foul(self):
        for result in "0-1", "rep_lose":
            for target, ending in ("kif", "13 反則負け"), ("ki2", "先手の反則負け"), ("csa", "%ILLEGAL_MOVE"):
                self.assertIn(ending, self.convert("usi", target, f"{PERPETUAL} {result}").stdout)

    def test_floodgates_summary_is_the_verdict(self):
        for claim, summary, result, cause in [
                ("%KACHI\n", "illegal kachi:a win:b lose", "1-0", "rules infraction"),
                ("%KACHI\n", "kachi:a lose:b win", "0-1", "entering king"),
                ("%TORYO\n", "toryo:a win:b lose", "1-0", "resignation"),
                ("%TORYO\n", "abnormal:a lose:b win", "0-1", "abandoned"),
                ("%TIME_UP\n", "time up:a win:b lose", "1-0", "time forfeit"),
                ("", "uchifuzume:a lose:b win", "0-1", "rules infraction"),
                ("", "oute_sennichite:x:1 win:x 2 lose", "1-0", "rules infraction"),
                ("", "illegal move:b lose:a win", "1-0", "rules infraction"),
                ("", "sennichite:a draw:b draw", "1/2-1/2", "repetition"),
                ("", "max_moves:a draw:b draw", "1/2-1/2", "move limit")]:
            text = f"N+a\nN-b\nPI\n+\n+7776FU\n{claim}'summary:{summary}"
            self.assertEqual(self.said(text, "--from", "csa"), [])
            for target in "csa", "kif", "pcn":
                there = self.convert("csa", target, text).stdout
                [game] = self.games(there, "--from", target)
                self.assertEqual((game["result"], game["tags"]["Termination"]), (result, cause))
        self.assertEqual(self.said("PI\n+\n%KACHI\n'summary:illegal ka", "--from", "csa"),
                         [("warning", "assumed")])


class WhereShogisGamesEnd(VerdictTest):
    def test_every_command_reports_what_hides_in_a_variation(self):
        for source, text in [
                ("ki2", "▲７六歩\n変化：1手\n▲２六歩\n\n▲５六歩 △３四歩\n"),
                ("kif", "1 ７六歩(77)\n変化：1手\n1 ２六歩(27)\n1 ５六歩(57)\n"),
                ("kif", "1 ７六歩(77)\n変化：1手\n1 ２六歩(27)\nV2.2\nPI\n+\n+7776FU\n"),
                ("pgn", "1. e4 (1. d4 Zz) e5 *"), ("pmn", "c3-c4 (h3-h4 (h3-)) g7-g6")]:
            rules = ["--from", source, "--rules", "chess" if source == "pgn" else "shogi"]
            error = self.pmn("check", *rules, text=text, status=1).stdout.splitlines()[0]
            for command in ["replay"], ["moves", "-"], ["convert", "--to", "pmn", "--bare"]:
                self.assertIn(error, self.pmn(*command, *rules, text=text, status=1).stderr)

    def test_a_number_before_a_variation_begins_no_game(self):
        done = self.pmn("convert", "--from", "pgn", "--to", "uci", text="f3\n1. (d4) e5 *")
        self.assertEqual(done.stdout, "position startpos moves f2f3 e7e5\n")

    def test_headers_between_moves_begin_another_game(self):
        for between in "", "*note\n":
            for source, text in [("ki2", "先手：A\n▲７六歩 △３四歩\n\n先手：B\n{}▲２六歩 △８四歩\n"),
                                 ("kif", "先手：A\n1 ７六歩(77)\n\n先手：B\n{}1 ２六歩(27)\n")]:
                games = self.games(text.format(between), "--from", source)
                self.assertEqual([(game["tags"]["White"], game["moves"][0]) for game in games],
                                 [("A", "c3-c4"), ("B", "h3-h4")])

    def test_a_file_without_a_game_has_none_that_was_cut_short(self):
        for source, text in [("kif", "#note"), ("csa", "'note")]:
            self.pmn("check", "--strict", "--from", source, text=text)

    def test_a_file_that_stops_in_mid_line_without_an_ending(self):
        for source, cut, rest in [("ki2", "▲７六歩 △３四歩 ▲２二角", "成\n"), ("kif", "1 ７六歩(77)", "\n2 投了"),
                                  ("csa", "+7776FU\nT1", "2\n%TORYO"),
                                  ("ki2", "▲７六歩\nまで1手で中断\n変化：1手\n▲２六歩", "\n")]:
            [warning], _ = self.check(cut, "--from", source, "--strict")
            self.assertIn("cut short", warning["message"])
            self.assertEqual(self.said(cut + rest, "--from", source), [])

    def test_the_player_who_has_just_moved_is_not_to_move(self):
        board = "".join(f"|{' ・' * 8}{cell}|\n" for cell in ["v玉"] + [" ・"] * 7 + [" 玉"])
        for lines, turn, warnings in [("手数＝41 ▲５三歩 まで", "s/S", 0), ("手数＝42  △５三歩 まで", "S/s", 0),
                                      ("手数＝41 ▲５三歩 まで\n先手番", "S/s", 1)]:
            [game] = self.games(f"{board}{lines}\n", "--from", "kif")
            self.assertTrue(game["start"].endswith(turn), lines)
            self.assertEqual(len(self.said(f"{board}{lines}\n", "--from", "kif")), warnings)
