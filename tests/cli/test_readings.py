"""Where a file can be read in two ways, the one that is taken is told."""

import json

from support import CHESS, KINGS, OPENINGS, QUEENS, CommandTest

DOCUMENT = json.dumps({"setup": {"feen": "2 / G/g"}})
PAWN = "4k3/8/8/8/8/8/4P3/4K3 w - -"


class ReadingTest(CommandTest):
    def told(self, text, source, *options, status=0):
        """The severity and code of each diagnostic, and the number of games."""
        diagnostics, summary = self.check(text, "--from", source, *options, status=status)
        return [f"{d['severity']} {d['code']}" for d in diagnostics], summary["games"]

    def in_each_format(self, layout, told, games):
        for source, (first, second) in OPENINGS.items():
            text = layout.format(*first.split(), *second.split())
            with self.subTest(source=source, text=text):
                self.assertEqual(self.told(text, source, "--rules", "chess"), (told, games))

    def kept(self, text, source, target, *options):
        return self.pmn("convert", "--from", source, "--to", target, "--keep", *options, text=text)


class SaidTwice(ReadingTest):
    def test_numbers_that_fit_are_silent(self):
        for layout in ["0. {0} {1} 1. {2} *", "0. {0} {1}\n1. {2} *", "1. {0} 2. {1} 3. {2} *",
                       "1. {0} 1... {1} 2. {2} *", "{0} {1} 2. {2} *", "1. {0} {1} {2} *"]:
            self.in_each_format(layout, [], 1)

    def test_a_number_that_does_not_fit_is_told_once_a_game(self):
        for layout in ["1. {0} {1} 3. {2} *", "1. {0} 1. ... {1} 1. {2} *", "5. {0} {1} 6. {2} *",
                       "1. {0} 3... {1} 9. {2} *", "{0} {1} 4. {2} *"]:
            self.in_each_format(layout, ["warning assumed"], 1)
            self.in_each_format(f"{layout}\n[A \"b\"] {layout}", ["warning assumed"] * 2, 2)

    def test_moves_that_follow_a_result(self):
        self.in_each_format("1. {0} {1} 1-0 2. {3} {4} 1-0", ["warning assumed"], 2)

    def test_a_game_from_a_position_may_begin_at_any_number(self):
        text = f'[FEN "{PAWN} 0 1"]\n17. e4 Kd7 18. e5 *\n' * 2
        self.assertEqual(self.told(text, "pgn"), ([], 2))

    def test_a_second_first_move_is_told_where_legality_cannot_decide(self):
        self.assertEqual(self.told("1. a-b\n1. c-d\n1. e-f", "pmn"), (["note assumed"], 3))
        self.assertEqual(self.told("1. e4\n1. d4\n1. c4\n1. e5 *", "pgn"), ([], 3))

    def test_a_repeated_tag_begins_a_game_only_after_a_gap(self):
        self.in_each_format('[Event "A"]\n[Site "s"]\n[Event "A"]\n\n{0} *', ["warning assumed"], 1)
        self.in_each_format('[Event "A"]\n[Site "s"]\n\n[Event "A"]\n\n{0} *', [], 2)

    def test_the_result_and_its_tag(self):
        self.in_each_format('[Result "1-0"]\n\n{0} *', ["warning assumed"], 1)
        self.in_each_format('[Result "*"]\n\n{0} 1-0', ["warning syntax"], 1)
        self.in_each_format('[Result "1/2-0"]\n\n{0} 1/2-0', [], 1)

    def test_a_tag_and_a_position_line(self):
        tag = '[SFEN "4k4/9/9/9/4P4/9/9/9/4K4 b - 1"]\n'
        for feen, sfen, warnings in [("4P4/9/9/9/4K^4 /", "4P4/9/9/9/4K4 b -", 0),
                                     ("4+P4/9/9/9/4K^4 /", "4+P4/9/9/9/4K4 b -", 1),
                                     ("4P4/9/9/9/4K^4 G/", "4P4/9/9/9/4K4 b G", 1)]:
            done = self.kept(f"{tag}position 4k^4/9/9/9/{feen} S/s\ne1-e2", "pmn", "usi")
            self.assertEqual((done.stdout, done.stderr.count("[assumed]")),
                             (f"position sfen 4k4/9/9/9/{sfen} 1 moves 5i5h\n", warnings))

    def test_a_second_fen_among_a_documents_tags_makes_no_second_game(self):
        fen = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w - - 0 1"
        document = {"meta": {"tags": {"FEN": fen, "fen": fen}}, "setup": {"feen": CHESS}}
        done = self.kept(json.dumps(document), "pcn", "pcn")
        self.assertEqual((json.loads(done.stdout), done.stderr), (document, ""))
        self.assertIn("left out: 1 PCN key", self.kept(json.dumps(document), "pcn", "pgn").stderr)


class Choices(ReadingTest):
    def test_a_double_forfeit_is_no_castling(self):
        moves = "1. e4 e5 2. Nf3 Nc6 3. Bc4 Bc5"
        for text, plies in [(f"{moves} 0-0", 6), (f"{moves} 0-0 {{Absent.}}\n", 6), ("0-0", 0),
                            (f"{moves} 4. 0-0 Nf6 5. d3 0-0 0-0", 10)]:
            document = json.loads(self.kept(f'[Result "0-0"]\n\n{text}', "pgn", "pcn").stdout)
            self.assertEqual((len(document.get("plies", [])), document["outcome"]),
                             (plies, {"result": "0-0"}))

    def test_rare_results_survive(self):
        for result in ["0-0", "1/2-0", "0-1/2"]:
            for target in ["pgn", "pmn", "uci"]:
                there = self.kept(f'[Result "{result}"]\n1. e4 {result}', "pgn", target)
                back = self.kept(there.stdout, target, "pcn")
                self.assertEqual((json.loads(back.stdout)["outcome"], there.stderr + back.stderr),
                                 ({"result": result}, ""))

    def test_a_comment_under_a_result_stays_with_it_if_its_paragraph_ends(self):
        for source, between, owner in [
                ("pgn", '{c}\n\n[Event "b"]\n\n', 0), ("pgn", '{c}\n[Event "b"]\n', 0),
                ("pgn", "; c\n\n", 0), ("pgn", '\n{c}\n[Event "b"]\n', 1), ("pgn", "{c}\n", 1),
                ("pmn", "# c\n\n", 0), ("pmn", '# c\n[Event "b"]\n', 1)]:
            move = OPENINGS[source][0].split()[0]
            done = self.kept(f"1. {move} 1-0\n{between}1. {move} *", source, "pcn", "--rules=chess")
            self.assertEqual(['"comment":"c"' in line for line in done.stdout.splitlines()],
                             [owner == 0, owner == 1], between)

    def test_a_word_of_shogi_is_told_in_other_games(self):
        self.in_each_format("{0} {1} break", ["warning assumed"], 1)
        for word in ["break", "rep_inf", "rep_sup"]:
            self.assertEqual(self.told(f"7g7f {word}", "usi"), ([], 1))

    def test_lines_of_bare_moves(self):
        for text, told, games in [("e2e4\ne7e5\ng1f3", [], 1), ("e2e4 e7e5\ne2e3 d7d5", [], 2),
                                  ("e2e4\ne7e5\ng1f3\nd2d4", ["warning assumed"], 2),
                                  ("e2e4 e7e5\ng1f3 b8c6\nd2d4 d7d5", ["note assumed"], 3),
                                  ("e2e4 e7e5\ne2e4 e7e5\nf1c4 f8c5", ["warning assumed"], 2)]:
            self.assertEqual(self.told(text, "uci"), (told, games), text)

    def test_a_brace_inside_a_comment(self):
        self.assertEqual(self.told("1. e4 {a { b} *", "pgn"), ([], 1))
        self.assertEqual(self.told("1. e4 {after 1. d4 { is better} e5 *", "pgn"),
                         (["warning assumed"], 1))

    def test_a_file_without_a_game_gets_a_note(self):
        for source in ["pmn", "flat", "uci", "pgn", "pcn", "pcn-toml", "auto"]:
            self.assertEqual(self.told(" \n", source), (["note syntax"], 0))

    def test_pgn_with_tags_that_is_cut_anywhere_is_told(self):
        whole = '[Event "a"]\n[Result "1/2-1/2"]\n\n1. e4 {a} e5 (1... c5) 2. Nf3 $1 1/2-1/2'
        for size in range(1, len(whole) - len("/2-1/2")):
            done = self.pmn("check", "--strict", "--from", "pgn", text=whole[:size], status=1)
            self.assertNotIn("0 errors, 0 warnings", done.stdout)


class Spellings(ReadingTest):
    def test_what_word_processors_and_forums_make_of_pgn(self):
        text = ('[pgn][Variant "Classical"]\n1. e4 e5 2. \u2658f3 \u265ec6 3. \u2657c4 +-- '
                "\u265dc5 4. O\u2013O --+ <> *[/pgn]")
        self.assertEqual(self.kept(text, "pgn", "pgn", "--no-legality").stdout.splitlines()[-2],
                         "1. e4 e5 2. Nf3 Nc6 3. Bc4 $20 Bc5 4. O-O $21 -- *")

    def test_the_operations_of_epd(self):
        self.assertEqual(self.kept(f'% A set.\n{PAWN} c1 "hmvc 3;"; hmvc 12; fmvn 40;', "uci",
                                   "uci").stdout,
                         f'# A set.\n[c1 "hmvc 3;"]\nposition fen {PAWN} 12 40 *\n')
        for moves in ["e4 Kd7", "Kd2", "c4 c5"]:
            [error], _ = self.check(f"{PAWN} 0 1 {moves}", "--from", "uci")
            self.assertIn("SAN", error["message"])

    def test_an_engines_banner(self):
        text = "Engine 1.0 by its authors\nid name Engine\nuciok\nposition startpos moves e2e4\n"
        self.assertEqual(self.told(text, "uci"), ([], 1))

    def test_a_position_from_a_link(self):
        for start in ["sfen ", ""]:
            done = self.kept(f"{start}4k4/9/9/9/9/9/9/9/4K4_b_P_1 moves P*5e", "usi", "usi")
            self.assertEqual(done.stdout, "position sfen 4k4/9/9/9/9/9/9/9/4K4 b P 1 moves P*5e\n")

    def test_what_is_not_read_is_named(self):
        for text, name in [("(;GM[1]FF[4]\n;B[aa];W[bb])", "SGF"),
                           ('{"id":1,"op":"ping"}\n{"id":2,"op":"ping"}', "SEI"),
                           ('{"re":1,"ev":"done"}', "SEI"),
                           ('# A session\n> {"id":1,"op":"ping"}\n< {"ev":"done"}', "SEI"),
                           ('[FEN "4k3/8/8/8/8/8/8/4K3[Qp] w - - 0 1"] *', "crazyhouse")]:
            for source in ["pmn", "pgn", "uci", "auto"]:
                [error], _ = self.check(text, "--from", source)
                self.assertIn(name, error["message"])

    def test_a_word_that_is_no_move_is_told_by_example(self):
        for source, example in [("pmn", "e2-e4"), ("pgn", "Nf3"), ("uci", "e2e4")]:
            [error], _ = self.check(f"{example} xyz", "--from", source)
            self.assertEqual(error["message"], f"expected a move such as {example}, found 'xyz'")

    def test_commas_between_documents(self):
        for text, games in [(f"[{DOCUMENT} {DOCUMENT},,,]", 2), (f"[{DOCUMENT},]", 1),
                            (f'[{{"a":1,"a":2}},{DOCUMENT},{DOCUMENT}]', 3)]:
            self.assertEqual(self.told(text, "pcn", status=1), (["error syntax"], games))


class Detection(CommandTest):
    def test_the_content_chooses_the_format_whatever_the_name(self):
        for target in ["pmn", "flat", "tuple", "uci", "pgn", "pcn", "pcn-toml"]:
            for keep in [[], ["--keep"]]:
                text = self.pmn("convert", "--to", target, "--rules", "chess", *keep,
                                text=f'[Event "x"] {{{"A word. " * 3000}}} {KINGS}').stdout
                done = self.pmn("replay", "--json", "--from", "auto", self.write("g.usi", text))
                game = json.loads(done.stdout)
                self.assertEqual((game["rules"], game["moves"]), ("chess", KINGS.split()), target)

    def test_the_name_decides_between_formats_that_fit_alike(self):
        name = self.write("g.pan", "c3-c4 g7-g6 b2+h8")
        done = self.pmn("convert", "--from", "auto", "--rules", "shogi", "--to", "pmn", name)
        self.assertEqual((done.stdout.split()[-1], done.stderr), ("b2+h8/B", ""))

    def test_a_promotion_in_san_is_not_taken_for_a_mutation(self):
        start = '[FEN "3r4/2P5/7k/8/8/8/5p2/K7 w - - 0 1"]\n'
        for san, moves in [("c8=Q", ["c7-c8=Q"]), ("cxd8=N", ["c7+d8=N"]),
                           ("c8=Q Kg5", ["c7-c8=Q", "h6-g5"]),
                           ("c8=R f1=N", ["c7-c8=R", "f2-f1=n"])]:
            for name in ["study.pgn", "study"]:
                self.write(name, f"{start}1. {san} *")
                done = self.pmn("replay", "--json", "--from", "auto", name)
                self.assertEqual(json.loads(done.stdout)["moves"], moves)

    def test_a_mutation_is_not_taken_for_a_promotion(self):
        for text in ["c8=Q", '[Event "x"] c4=Q', '[Event "x"] c8=Q a1-a2',
                     '[Event "x"]\nposition 2P/2P / C/c\nc1=Q c1=R']:
            self.check(text, "--from", "auto", status=0)

    def test_the_file_chooses_the_rules_where_it_says(self):
        starts = {name: self.pmn("replay", "--rules", name, text="*").stdout
                  for name in ["chess", "shogi", "xiangqi", "sanki"]}
        text = "".join(f"position {feen}" for feen in starts.values())
        text += '*\n[Variant "Shogi"] *\n' + QUEENS
        for given, last in [([], []), (["--rules", "sanki"], ["sanki"])]:
            done = self.pmn("replay", "--json", "--from", "auto", *given, text=text,
                            status=0 if last else 1)
            self.assertEqual([json.loads(line)["rules"] for line in done.stdout.splitlines()],
                             [*starts, "shogi", *last])

    def test_slips_do_not_change_the_rules(self):
        diagnostics, _ = self.check(f"position {CHESS}\ne2-e4=P e7-e5=p g1-f3", "--from", "auto")
        self.assertEqual([error["fix"] for error in diagnostics], ["e2-e4", "e7-e5"])

    def test_a_target_that_cannot_hold_the_game_is_the_files_error(self):
        done = self.pmn("convert", "--from", "auto", "--to", "triple", text="7g7f 3c3d", status=1)
        self.assertIn("unsupported-variant", done.stderr)

    def test_without_it_what_is_not_pmn_is_still_refused(self):
        for text in ["1. e4 e5 *", "e2e4 e7e5", "(e2-e4)"]:
            self.pmn("check", text=text, status=1)
