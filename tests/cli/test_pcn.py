"""PCN, in JSON and TOML."""

import datetime
import json
import tomllib

from support import CHESS, GAMES, CommandTest

MARKED = "+rnbq+k^bn+r/+p+p+p+p+p+p+p+p/8/8/8/8/+P+P+P+P+P+P+P+P/+RNBQ+K^BN+R / C/c"
SIDES = {"first": {"variant": "Chess"}, "second": {"variant": "Chess"}}
MATCH = {"sides": SIDES, "setup": {"feen": CHESS}, "plies": [{"pmn": "e2-e4"}, {"pmn": "e7-e5"}]}
CUSTOM = {
    "x": [1, -2.5e-30, 9007199254740993, "\u5175\x7f\"\\", [], {}, [{"a b": {"": True}}], {"c": 1}],
    "meta": {"started_at": "2025-01-27T14:30:00+01:00", "day": "2025-01-27", "tags": 7},
    "links": [{"rel": "a", "more": [{"deep": {"er": 1}}]}, {}],
    "setup": {"feen": "P1 / G/g", "y": 1.0},
    "plies": [{"z": [0], "pmn": "a~b", "elapsed_ms": 5}],
    "outcome": {"result": "adjourned", "why": {}},
}


class PcnTest(CommandTest):
    def to(self, target, text, source="pcn", status=0):
        return self.pmn("convert", "--from", source, "--to", target, text=text, status=status)


class Conversion(PcnTest):
    def test_pgn_tags_have_their_keys(self):
        document = json.loads(self.pmn("convert", GAMES / "annotated.pgn", "--to", "pcn").stdout)
        self.assertEqual(document.pop("plies")[4],
                         {"pmn": "d1-h5", "assessment": "mistake", "comment": "Too early."})
        self.assertEqual(document, {
            "meta": {"event": 'A "friendly" game', "site": "Café de la Régence", "round": "3",
                     "started_at": "2024-05-01", "tags": {"BlackElo": "?", "ECO": "C23"},
                     "comment": "Composed: the scholar's mate.", "added_markers": True},
            "sides": {"first": {"name": "First, A.", "elo": 1500, "variant": "Chess"},
                      "second": {"name": "Second, B.", "variant": "Chess"}},
            "setup": {"feen": MARKED}, "outcome": {"result": "1-0"}})

    def test_keys_that_we_do_not_know_are_carried_over(self):
        same = self.to("pcn", json.dumps(CUSTOM, indent=1)).stdout
        self.assertEqual(json.dumps(json.loads(same)), json.dumps(CUSTOM))
        toml = self.to("pcn-toml", same).stdout
        time = datetime.datetime.fromisoformat(CUSTOM["meta"]["started_at"])
        self.assertEqual(tomllib.loads(toml),
                         {**CUSTOM, "meta": {**CUSTOM["meta"], "started_at": time}})
        self.assertEqual(json.loads(self.to("pcn", toml, "pcn-toml").stdout), CUSTOM)

    def test_tomls_own_spellings_become_json(self):
        text = ('n = [0x10, 1_000.5, +1e3, nan] # why\nt = 2025-01-27 14:30:00Z\n'
                "setup.feen = '2 / G/g'\n")
        done = self.to("pcn", text, "pcn-toml")
        self.assertEqual(json.loads(done.stdout), {
            "n": [16, 1000.5, 1000], "t": "2025-01-27T14:30:00Z", "setup": {"feen": "2 / G/g"}})
        self.assertEqual(done.stderr, "left out: 1 comment, 1 PCN key\n")

    def test_keys_that_the_target_lacks_are_counted(self):
        text = json.dumps({**MATCH, "a": None, "plies": [{"pmn": "e2-e4", "elapsed_ms": 1}]})
        self.assertEqual(self.to("pgn", text).stderr, "left out: 2 PCN keys\n")
        self.assertEqual(self.to("pcn-toml", text).stderr, "left out: 1 PCN key\n")

    def test_toml_refuses_a_second_game(self):
        done = self.to("pcn-toml", "1. e4 *\n1. d4 *\n1. c4 *", "pgn", status=1)
        self.assertEqual(tomllib.loads(done.stdout)["plies"], [{"pmn": "e2-e4"}])
        self.assertEqual(done.stderr.count("not-representable"), 1)


class Rules(PcnTest):
    def test_a_pcn_names_its_rules_and_reads_back_under_them(self):
        for target in ["pcn", "pcn-toml"]:
            made = self.pmn("convert", "--rules", "sanki", "--to", target,
                            text="e2-e4 e7-e5 g1-f3 g8-f6 f1-c4 f8-c5 e1~g1").stdout
            self.assertEqual(self.faults(made, "--from", target, status=0), [])
            game = json.loads(self.pmn("replay", "--json", "--from", target, text=made).stdout)
            self.assertEqual(game["rules"], "sanki")

    def test_nothing_is_added_from_pcn_to_pcn(self):
        for rules, match in [("chess", MATCH), ("shogi", {"setup": {"feen": "k^8/" + "9/" * 7
                                                                    + "K^8 / S/s"}})]:
            done = self.pmn("convert", "--rules", rules, "--to", "pcn", text=json.dumps(match))
            self.assertEqual(json.loads(done.stdout), match)

    def test_rules_that_the_reader_lacks_get_a_warning(self):
        own = ["--rules", GAMES.parents[1] / "docs/examples/minishogi.toml"]
        made = self.pmn("convert", *own, "--to", "pcn", text="a2-a3").stdout
        self.assertEqual(self.faults(made, *own, status=0), [])
        [warning], _ = self.check(made, status=0)
        self.assertEqual(warning["code"], "rules-needed")
        self.assertIn("minishogi", warning["message"])

    def test_chess_is_written_with_the_markers_of_its_rights(self):
        for fen, move, board in [
                ("r3k2r/p7/8/3pP3/8/8/7P/R3K2R w Kq d6 0 1", "exd6",
                 "+r3+k^2r/+p7/8/3-pP3/8/8/7+P/R3+K^2+R"),
                ("r3k2r/p7/8/3pP3/8/8/8/R3K2R w - - 0 1", "e6",
                 "r3k^2r/+p7/8/3pP3/8/8/8/R3K^2R")]:
            pgn = f'[FEN "{fen}"] 1. {move} *'
            made = self.to("pcn", pgn, "pgn").stdout
            self.assertEqual(json.loads(made)["setup"]["feen"], board + " / C/c")
            self.assertEqual(self.to("pgn", made).stdout, self.to("pgn", pgn, "pgn").stdout)

    def test_only_the_markers_that_we_added_are_taken_off(self):
        edited = MARKED.replace("+RNBQ", "RNBQ")
        for added, feen, start in [(True, MARKED, CHESS), (False, MARKED, MARKED),
                                   (True, edited, edited), (False, CHESS, CHESS)]:
            match = {"meta": {"added_markers": added}, "sides": SIDES, "setup": {"feen": feen}}
            game = json.loads(self.pmn("replay", "--json", text=json.dumps(match)).stdout)
            self.assertEqual(game["start"], start)


class Reading(PcnTest):
    def test_several_documents(self):
        for text in [f"{json.dumps(MATCH)}\n" * 2, json.dumps(MATCH, indent=2) * 2,
                     json.dumps([MATCH, MATCH], indent=2)]:
            self.assertEqual(self.pmn("check", text=text).stdout,
                             "2 games, 4 moves, 0 errors, 0 warnings\n")

    def test_chess_on_both_sides_chooses_the_rules(self):
        plies = [{"pmn": "e2-e5"}]
        self.assertEqual(len(self.faults(json.dumps({**MATCH, "plies": plies}))), 1)
        self.assertEqual(self.faults(json.dumps({**MATCH, "plies": plies, "sides": {}}), status=0),
                         [])

    def test_a_diagnostic_has_the_line_and_column_of_its_move(self):
        self.assertEqual(self.faults('{"plies": [\n {"comment": "\u5175", "pmn": "a-b=P"}],\n'
                                     '"setup": {"feen": "P1 / G/g"}}'),
                         ["2:30 no-op-mutation a-b"])
        self.assertEqual(self.faults('\nplies = [{comment = "\u5175", pmn = "a-b=P"}]\n'
                                     '[setup]\nfeen = "P1 / G/g"', "--from", "pcn-toml"),
                         ["2:36 no-op-mutation a-b"])

    def test_a_bad_document_is_one_error_and_costs_only_itself(self):
        good = json.dumps(MATCH)
        changes = [({"plies": {}}, "plies must be an array"), ({"plies": ["e2-e4"]}, "an object"),
                   ({"plies": [{"pmn": 5}]}, "pmn must be a string"), ({"plies": [{}]}, "pmn"),
                   ({"setup": {}}, "setup.feen"), ({"meta": {"round": 1}}, "meta.round"),
                   ({"sides": {"first": {"elo": "9"}}}, "elo must be an integer"),
                   ({"setup": CHESS}, "earlier format"), ({"setup": {"feen": "8"}}, "expected")]
        for bad, cause in [*((json.dumps({**MATCH, **keys}), cause) for keys, cause in changes),
                           ('{"setup": {"feen": "2 / G/g"}, "moves": []}', "earlier format"),
                           (good[:-1] + ', "plies": []}', "twice"),
                           (good.replace(", ", " ", 1), "not valid JSON"),
                           (good[:good.index("[") + 1], "cut short"), (good[:-5], "cut short"),
                           ('{"a":' * 100_000, "256 deep"),
                           ('{"a": [' + "0," * 1_000_000 + "0]}", "1,000,000")]:
            with self.subTest(cause):
                [error], summary = self.check(f"{good}\n{bad}\n{good}\n")
                self.assertIn(cause, error["message"])
                self.assertEqual((error["line"], summary["games"]), (2, 3))

    def test_accents_where_toml_looks_for_space(self):
        text = f'"é" = """a\\\n  é"""\n[setup]\nfeen = "{CHESS}"\n'
        written = self.pmn("convert", "--from", "pcn-toml", "--to", "pcn", text=text).stdout
        self.assertEqual(json.loads(written)["é"], "aé")

    def test_bad_toml(self):
        for text, code in [("é = 1\n", "syntax"),
                           ("[setup\n", "syntax"), ("[[\n", "syntax"), (b"a = '\0'", "encoding"),
                           ("a." * 100_000 + "a = 1", "limit-exceeded"),
                           ("a = " + "[" * 100_000, "limit-exceeded"),
                           ("#" * (16 << 20) + "\n", "limit-exceeded")]:
            with self.subTest(text[:20]):
                [error], _ = self.check(text, "--from", "pcn-toml")
                self.assertEqual(error["code"], code)
