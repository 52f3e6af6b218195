"""Where a game ends, and what lies between its moves, in every format."""

import json

from support import CHESS, KINGS, OPENINGS, QUEENS, CommandTest

PAWNS = "4k3/pp6/8/8/8/8/PP6/4K3 w - - 0 1"


class BoundaryTest(CommandTest):
    def games(self, text, source, *options, status=0):
        """Each game's moves, as PMN."""
        rules = () if source == "usi" else ("--rules", "chess")
        done = self.pmn("convert", "--from", source, "--to", "pmn", "--bare", *rules, *options,
                        text=text, status=status)
        return [" ".join(game.splitlines()[1:]) for game in done.stdout.split("position ")[1:]]


class EveryFormat(BoundaryTest):
    def each(self, layout, expected):
        for source, (first, second) in OPENINGS.items():
            text = layout.format(*first.split(), *second.split())
            with self.subTest(source=source, text=text):
                self.assertEqual(self.games(text, source), expected)

    def test_a_result_ends_a_game(self):
        for result in ["1-0", "0-1", "1/2-1/2", "\u00bd-\u00bd", "*", "resign", "resign 1-0"]:
            self.each("{0} {1} {2} " + result + " {3} {4} {5}", [KINGS, QUEENS])

    def test_a_tag_after_moves_ends_a_game(self):
        self.each('[A "x"] {0} {1}\n{2}\n[B "y"] {3} {4} {5}', [KINGS, QUEENS])

    def test_a_number_that_goes_back_to_one_ends_a_game(self):
        self.each("1. {0} {1} 2. {2}\n1. {3} {4} 2. {5}", [KINGS, QUEENS])
        self.each("1. {0}\n1. {3}\n1. {0} {1}\n1. {3}", ["e2-e4", "d2-d4", "e2-e4 e7-e5", "d2-d4"])

    def test_a_number_that_repeats_neither_ends_a_game_nor_passes(self):
        for again in ["1...", "1. ...", "1\u2026", "1. \u2026", "1."]:
            self.each("1. {0} {{why not}}\n" + again + " {1}\n2. {2}", [KINGS])
        self.each("1. {0} {1} 2. {2} * 1. {3}\n1. ... {4} 2. {5}", [KINGS, QUEENS])

    def test_the_dots_after_a_repeated_number_are_not_counted_without_rules(self):
        _, summary = self.check("1. e2-e4 e7-e5 2. g1-f3 2. ... b8-c6", status=0)
        self.assertEqual(summary["moves"], 4)

    def test_games_of_tags_alone_are_not_merged(self):
        self.each('[White "a"]\n\n[White "b"]\n\n{0} {1} {2}', ["", KINGS])

    def test_the_next_game_starts_from_the_default_position(self):
        for source, (_, second) in OPENINGS.items():
            with self.subTest(source):
                done = self.pmn("convert", "--from", source, "--to", "uci",
                                text=f'[FEN "{PAWNS}"]\n*\n{second}')
                self.assertEqual(done.stdout.splitlines(), [
                    f"position fen {PAWNS}", "position startpos moves d2d4 d7d5 c2c4"])

    def test_a_title_gets_one_error_and_costs_no_game(self):
        for source, (first, second) in OPENINGS.items():
            for title in ["Morphy v the Duke, Paris 1858 1-0", "Openings", "1858 Paris", "=====",
                          "\u68cb\u8b5c"]:
                with self.subTest(source=source, title=title):
                    text = f"{title}\n{first} *\n{title}\n{second}"
                    errors, summary = self.check(text, "--from", source, "--rules", "chess")
                    mark = "%" if source == "pgn" else "#"
                    self.assertEqual([(error["line"], error["fix"]) for error in errors],
                                     [(1, f"{mark} {title}"), (3, f"{mark} {title}")])
                    self.assertEqual((summary["games"], summary["moves"]), (2, 6))
                    self.assertEqual(self.games(text, source, status=1), [KINGS, QUEENS])

    def test_an_unclosed_comment_is_one_error_and_ends_at_a_tag(self):
        for source, (first, second) in OPENINGS.items():
            for rest, games in [(f'[Event "x"]\n{second} {{fine}} *', [KINGS, QUEENS]),
                                (f'[Event "x"]\n{second} *', [KINGS, QUEENS]),
                                (f"{second} *", [KINGS]), (f"{second} {{fine}} *", [KINGS])]:
                with self.subTest(source=source, rest=rest):
                    text = f"{first} {{open 1-0\n\n{rest}\n"
                    [error], _ = self.check(text, "--from", source, "--rules", "chess")
                    self.assertIn("never closed", error["message"])
                    self.assertEqual(self.games(text, source, status=1), games)

    def test_a_closed_comment_may_quote_a_game(self):
        self.each('{0} {{see\n\n[Event "x"]\n1. {3} 1-0\n}} {1} {2}', [KINGS])

    def test_a_line_that_begins_with_no_move_is_one_error(self):
        for source in ["pmn", "pan", "uci", "pgn"]:
            first, second, third = OPENINGS[source][0].split()
            for line in [f"then {second} oops {third}", f"and then {second} oops", "oops", "?? ,,"]:
                with self.subTest(source=source, line=line):
                    text = f"{first}\n{line}\n1-0\n"
                    [error], _ = self.check(text, "--from", source, "--rules", "chess")
                    self.assertEqual(error["line"], 2)

    def test_a_line_of_text_that_holds_moves_costs_its_game(self):
        for text in ["e2-e4\nand then e7-e5\n1-0", "it began e2-e4\ne7-e5 1-0"]:
            done = self.pmn("convert", "--to", "pmn", text=text, status=1)
            self.assertNotIn("1-0", done.stdout)


class MoveText(BoundaryTest):
    def test_a_pass_is_still_a_pass(self):
        for text, moves in [("1. e2-e4 ...", "e2-e4 ..."), ("1. ... e7-e5", "... e7-e5"),
                            ("1. e2-e4 e7-e5 2. ... d7-d5", "e2-e4 e7-e5 ... d7-d5"),
                            ("1. e2-e4\n2. ...\n3. d2-d4", "e2-e4 ... d2-d4"),
                            ("1. e2-e4\n1. ... ...", "e2-e4 ...")]:
            with self.subTest(text):
                self.assertEqual(self.games(text, "pmn", "--no-legality"), [moves])

    def test_dots_stand_for_the_first_players_move_where_the_second_starts(self):
        black = CHESS.replace("C/c", "c/C")
        for text, moves in [("7. ... e7-e5", "e7-e5"), ("1. ...\n2. e2-e4", "... e2-e4"),
                            ("1. e7-e5 e2-e4 2. ...", "e7-e5 e2-e4 ...")]:
            self.assertEqual(self.games(f"position {black}\n{text}", "pmn", "--no-legality"),
                             [moves])

    def test_games_without_positions_stay_apart(self):
        done = self.pmn("convert", "--to", "pmn", "--bare", text="a-b 1-0\nb-c\n*\n*\nc-d")
        self.assertEqual(done.stdout, "a-b\n*\nb-c\n*\n*\nc-d\n")

    def test_a_result_that_ends_no_game_is_reported(self):
        self.assertEqual(self.faults("a-b 1-0 1-0\n0-1", status=0), ["2:1 syntax"])

    def test_a_mark_of_mate_hides_nothing(self):
        for source, game, fix in [("pmn", "f2-f3 e7-e5 g2-g4 d8-h4", "d8-h4"),
                                  ("uci", "f2f3  e7e5  g2g4   d8h4", "d8h4")]:
            text = f"{game}# 0-1 {game}#!\n"
            self.assertEqual(self.faults(text, "--from", source, status=0),
                             [f"1:24 syntax {fix}", f"1:53 syntax {fix}"])
            self.assertEqual(len(self.games(text, source)), 2)
        self.assertEqual(self.games("e2-e4#not d2-d4\ne7-e5 # d7-d5", "pmn"), ["e2-e4 e7-e5"])

    def test_slips_of_typing_are_named_and_fixed(self):
        for source, slip, cause, fix in [
                ("pmn", "\uff45\uff12\uff0d\uff45\uff14", "full-width", "e2-e4"),
                ("uci", "\uff45\uff12\uff45\uff14", "full-width", "e2e4"),
                ("pgn", "\uff45\uff14", "full-width", "e4"),
                ("pmn", "e2-e4,e7-e5", "comma", "e2-e4 e7-e5"),
                ("pan", "e2-e4;e7-e5", "comma", "e2-e4 e7-e5"),
                ("uci", "e2e4,", "comma", "e2e4")]:
            with self.subTest(slip):
                [error], summary = self.check(slip, "--from", source, "--rules", "chess")
                self.assertIn(cause, error["message"])
                self.assertEqual((error["fix"], summary["moves"]), (fix, len(fix.split())))
        self.assertEqual(self.faults("O-O o-o-o", "--from", "pan"),
                         ["1:2 syntax 0-0", "1:8 syntax 0-0-0"])

    def test_a_fen_is_offered_as_a_feen(self):
        [error], _ = self.check(f"position fen {PAWNS}\na2-a4")
        self.assertEqual(error["fix"], "4k^3/pp6/8/8/8/8/PP6/4K^3 / C/c")
        [error], _ = self.check(f"{CHESS}\ne2-e4")
        self.assertIn("lacks the word position", error["message"])


class JsonLists(BoundaryTest):
    def test_an_array_of_strings_is_a_game(self):
        games = [KINGS.split(), QUEENS.split()]
        for text in [json.dumps(games), json.dumps(games, indent=2), json.dumps(games, indent=0),
                     "\n".join(map(json.dumps, games)),
                     json.dumps(games).replace("-", "\\u002d")]:
            with self.subTest(text):
                self.assertEqual(self.games(text, "pmn"), [KINGS, QUEENS])
        self.assertEqual(self.games('["e2e4", "e7e5", "g1f3"]', "uci"), [KINGS])

    def test_a_document_of_steps_is_a_game(self):
        for source in ["flat", "tuple"]:
            text = "".join(f"[{game.replace(' ', ',')}]\n" for game in OPENINGS[source])
            self.assertEqual(self.games(text, source), [KINGS, QUEENS])

    def test_a_broken_array_costs_only_its_game(self):
        for broken in ['["e2-e4"', '["e2-e4",', '["e2-e4", "e7-', '["e2-e4" "e7-e5"]',
                       '["e2-e4", 7]', '["e2-e4",]', '["e2-e4", ["e7-e5"]]', '["e2-e4", "\\x"]',
                       "[e2-e4, e7-e5]", '["e2-e4", ""]']:
            with self.subTest(broken):
                text = f"{broken}\n{json.dumps(QUEENS.split())}\n"
                [error], summary = self.check(text, "--rules", "chess")
                self.assertEqual((error["line"], summary["games"]), (1, 2))
                self.assertEqual(self.games(text, "pmn", status=1)[-1], QUEENS)


class EngineLines(BoundaryTest):
    def test_a_line_is_read_the_one_way_that_is_legal(self):
        for text, games in [
                ("e2e4\nd2d4 d7d5", ["e2-e4", "d2-d4 d7-d5"]),
                ("position startpos moves e2e4 e7e5 g1f3\nb8c6 d2d4", [KINGS + " b8-c6 d2-d4"]),
                ("e2e4 e7e5\nf1c4 f8c5", ["e2-e4 e7-e5 f1-c4 f8-c5"]),
                ("e2e4 e7e5\ng1f3 b8c6", ["e2-e4 e7-e5", "g1-f3 b8-c6"]),
                ("e2e4\ne7e5\ng1f3", [KINGS]),
                ("e2e4 e7e5\n2. g1f3", [KINGS])]:
            for flags in [(), ("--no-legality",)]:
                with self.subTest(text=text, flags=flags):
                    self.assertEqual(self.games(text, "uci", *flags), games)
        self.assertEqual(self.games("7g7f\n2g2f 8c8d\n2f2e", "usi"),
                         ["c3-c4", "h3-h4 b7-b6 h4-h5"])

    def test_lines_under_a_position_without_moves_all_belong_to_it(self):
        for start in [f"position fen {PAWNS}", PAWNS, f'[FEN "{PAWNS}"]', "position startpos"]:
            self.assertEqual(self.games(f"{start}\na2a4 a7a5\nb2b4 b7b5", "uci"),
                             ["a2-a4 a7-a5 b2-b4 b7-b5"])

    def test_nothing_in_brackets_vanishes(self):
        self.assertEqual(self.faults("[e2e4, e7e5, g1f3]", "--from", "uci"), ["1:1 syntax"])

    def test_the_protocols_other_commands_are_skipped(self):
        text = ("uci\nid name X\nuciok\nsetoption name Hash value 1\nucinewgame\nisready\n"
                "position startpos moves e2e4\ngo depth 1\ninfo pv e7e5 g1f3\nbestmove e7e5\n"
                "position startpos moves e2e4 e7e5 g1f3\nquit\n")
        self.assertEqual(self.games(text, "uci"), ["e2-e4", KINGS])

    def test_only_a_whole_line_is_skipped_as_a_command(self):
        for before in ['[Event "?"]', "{comment}", "ucinewgame"]:
            [error], _ = self.check(f"{before} go e2e4\n", "--from", "uci")
            self.assertIn("'go'", error["message"])

    def test_no_banner_follows_an_array(self):
        self.assertEqual(self.faults('["e2e4"]\nMy engine\nuciok\n', "--from", "uci"),
                         ["2:1 syntax # My engine"])

    def test_no_move_follows_the_array_of_a_position_line(self):
        self.assertEqual(self.faults('startpos moves ["e2e4"] e7e5\n', "--from", "uci"),
                         ["1:25 syntax"])

    def test_a_new_game_leaves_the_last_start_behind(self):
        text = '[FEN "4k3/8/8/8/8/8/8/4K3 w - - 0 1"]\nucinewgame\ne2e4\n'
        self.assertEqual(self.games(text, "uci"), ["", "e2-e4"])

    def test_a_position_needs_no_keyword(self):
        sfen = "4k4/9/9/9/9/9/9/9/4K4 b G 7"
        text = (f"startpos moves 7g7f 3c3d win\nsfen {sfen} moves G*5b\n{sfen}\n"
                f"{sfen} moves 5i5h rep_draw\n")
        self.assertEqual(self.games(text, "usi"), ["c3-c4 g7-g6", "G*e8", "", "e1-e2"])
        board = PAWNS.split()[0]
        text = f'{PAWNS}\n{board} b\n{board} w - - bm a4; id "x;y";\n{PAWNS} ;D1 9\n{PAWNS} a2a4\n'
        self.assertEqual(self.games(text, "uci"), ["", "", "", "", "a2-a4"])

    def test_a_position_stays_as_it_was_written(self):
        for source, line in [
                ("uci", "position fen r3k2r/8/8/8/8/8/8/R3K2R w - - 37 60 moves a1a2\n"),
                ("uci", "position fen r3k2r/8/8/8/8/8/8/R3K2R b\n"),
                ("usi", "position sfen 4k4/9/9/9/9/9/9/9/4K4 b PG 57 moves G*5b\n")]:
            done = self.pmn("convert", "--from", source, "--to", source, text=line)
            self.assertEqual((done.stdout, done.stderr), (line, ""))
