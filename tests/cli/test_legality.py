"""Legality in every command, Sanki, and `pmn moves`."""

from support import CommandTest

SANKI = "-rnbqk^bn-r/+p+p+p+p+p+p+p+p/8/8/8/8/+P+P+P+P+P+P+P+P/-RNBQK^BN-R / W/w"
OGI = "-rnbik^bn-r/+f+f+f+f+f+f+f+f/8/8/8/8/+F+F+F+F+F+F+F+F/-RNBIK^BN-R / J/j"
CORNERS = "r3k2r/8/8/8/8/8/8/R3K2R w"
COMMANDS = [["check"], ["replay"], ["convert", "--to", "pmn"], ["moves", "-"]]


class Legality(CommandTest):
    def test_a_games_first_illegal_move_is_an_error_in_every_command(self):
        text = "e7-e5 e2-e4 d1-d3 *\ne2-e5"
        self.assertEqual(self.faults(text, "--rules", "chess"),
                         ["1:1 illegal-move", "2:1 illegal-move"])
        for command in COMMANDS:
            for flags, count in [([], 2), (["--no-legality"], 0)]:
                done = self.pmn(*command, "--rules", "chess", *flags, text=text, status=count // 2)
                said = done.stdout + done.stderr
                self.assertEqual(said.count("--no-legality [illegal-move]"), count)
        self.assertEqual(self.pmn("replay", "--rules", "chess", text=text, status=1).stdout, "")

    def test_a_result_must_agree_with_mate_and_stalemate(self):
        mate = "f2-f3 e7-e5 g2-g4 d8-h4\n"
        bishop = "position k^7/8/1K^6/4B3/8/8/8/8 / c/C\n"
        for rules, text, faults in [
                ("chess", mate + "1-0", ["2:1 assumed"]),
                ("chess", mate + "1/2-1/2", ["2:1 assumed"]),
                ("chess", '[Result "1-0"]\n' + mate, ["1:1 assumed"]),
                ("chess", mate + "0-1", []),
                ("chess", mate + "*", []),
                ("chess", bishop + "1-0", ["2:1 assumed"]),
                ("xiangqi", "position 3g^5/R8/9/9/9/9/9/9/9/4G^4 / x/X\n1/2-1/2", ["2:1 assumed"])]:
            with self.subTest(text):
                self.assertEqual(self.faults(text, "--rules", rules, status=0), faults)
        self.assertEqual(
            self.faults(mate + "1-0", "--rules", "chess", "--no-legality", status=0), [])

    def test_every_notation_is_judged(self):
        for source, move in [("pan", "e2-e5"), ("uci", "e2e5"), ("flat", '["e2","e5","P"]'),
                             ("flat", '["d1","d7","Q"]'), ("flat", '["b1","a3","N","g1","h3","N"]'),
                             ("tuple", '[["e2","e5","P",null]]')]:
            with self.subTest(move):
                self.assertEqual(self.faults(move, "--from", source, "--rules", "chess"),
                                 ["1:1 illegal-move"])

    def test_some_moves_mean_nothing_to_an_engine(self):
        for source, move in [("uci", "e7e5"), ("uci", "d1e1"), ("usi", "3c3d"), ("usi", "4i5i")]:
            self.assertEqual(self.faults(move, "--from", source, "--no-legality"),
                             ["1:1 illegal-move"])

    def test_a_fens_rights_are_honoured(self):
        for rights, faults in [("K", 0), ("Qkq", 1)]:
            line = f"position fen {CORNERS} {rights} - 0 1 moves e1h1"
            self.assertEqual(len(self.faults(line, "--from", "uci", status=faults)), faults)

    def test_a_warning_says_where_nothing_is_judged(self):
        text = "position 4k^3/F7/8/8/8/8/8/4K^3 / C/c\na7-a6\n"
        warnings, _ = self.check(text * 2, "--strict", "--rules", "chess")
        self.assertEqual([said["severity"] for said in warnings], ["warning"] * 2)
        self.assertIn("legality is not judged", warnings[0]["message"])
        self.assertEqual(self.faults(text, "--rules", "chess", "--no-legality", status=0), [])


class Sanki(CommandTest):
    def test_a_markers_suffix_gets_a_warning_and_the_short_spelling(self):
        self.assertEqual([fault.split()[1:] for fault in
                          self.faults("e2-e4=P", "--rules", "sanki", status=0)],
                         [["marker-suffix", "e2-e4"]])
        for command in COMMANDS:
            done = self.pmn(*command, "--rules", "sanki", text="e2-e4=P")
            self.assertEqual((done.stdout + done.stderr).count("= write e2-e4\n"), 1)

    def test_markers_are_kept_in_every_format(self):
        game = "e2-e4 a7-a6 g1-f3 a6-a5 f1-c4 a5-a4 b2-b4"
        last = "-rnbqk^bn-r/1+p+p+p+p+p+p+p/8/8/p-PB1P3/5N2/+P1+P+P1+P+P+P/-RNBQK^2+R / w/W\n"
        for target in ["pmn", "pan", "flat", "tuple", "uci", "pgn", "pcn"]:
            with self.subTest(target):
                there = self.pmn("convert", "--rules", "sanki", "--to", target, text=game).stdout
                done = self.pmn("replay", "--rules", "sanki", "--from", target, text=there)
                self.assertEqual((done.stdout, done.stderr), (last, ""))

    def test_uci_and_pgn_serve_only_chess_on_both_sides(self):
        for target in ["uci", "pgn"]:
            done = self.pmn("convert", "--rules", "sanki", "--to", target,
                            text=f"position {OGI}\na2-a3", status=1)
            self.assertEqual((done.stdout, done.stderr.count("[not-representable]")), ("", 1))

    def test_a_foreign_position_is_an_error(self):
        self.assertEqual(self.faults(f"position {SANKI.replace('W/w', 'X/x')}\ne2-e4", "--rules",
                                     "sanki"), ["1:10 bad-position"])
        self.pmn("check", "--rules", "sanki", "--position", "2 / W/w", status=2)


class Moves(CommandTest):
    def test_each_game_gets_a_line_in_byte_order(self):
        text = "position k^7/8/8/8/8/8/8/7K^ / C/c\nposition startpos\nf2-f3 e7-e5 g2-g4 d8-h4"
        self.assertEqual(self.pmn("moves", "--rules", "chess", "-", text=text).stdout,
                         "h1-g1 h1-g2 h1-h2\n\n")

    def test_with_no_file_it_counts_from_the_start(self):
        for options, count in [(("--rules", "chess", "--depth", "3"), 8902),
                               (("--from", "usi", "--depth", "2"), 900),
                               (("--rules", "sanki", "--position", OGI, "--depth=2"), 484),
                               (("--rules", "xiangqi", "--depth", "0"), 1)]:
            self.assertEqual(self.pmn("moves", *options, text="e2-").stdout, f"{count}\n")

    def test_a_fens_rights_count(self):
        text = f"{CORNERS} KQkq -\n{CORNERS} - -\n"
        self.assertEqual(self.pmn("moves", "--from", "uci", "--depth", "1", "-", text=text).stdout,
                         "26\n24\n")

    def test_what_cannot_be_answered_is_refused(self):
        for depth in ["-1", "11", "1e3", "", "99999999999999999999"]:
            self.assertIn("--depth",
                          self.pmn("moves", "--rules", "chess", "--depth", depth, status=2).stderr)
        self.assertIn("--rules", self.pmn("moves", status=2).stderr)
        for options in [(), ("--rules", "chess")]:
            done = self.pmn("moves", *options, "-", text="position P1 / G/g", status=1)
            self.assertEqual((done.stdout, done.stderr.count("error:")), ("", 1))
