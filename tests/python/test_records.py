"""Records as trees: editing them, making them and writing them."""

import copy
import io
import itertools
import pickle
import unittest
from xml.etree import ElementTree

import chess.pgn

import pmn
from manual import ROOT
from playouts import as_pgn, playouts
from test_files import ANNOTATED, Endless, run

STUDY = b"""[Event "Study"]

{Before.} 1. e4 $1 {Best.} ({Or} 1. d4 d5 (1... Nf6 $5)) (1. c4) 1... e5 2. Nf3 {Last.} 1-0
"""


def only(text, **named):
    [record] = pmn.read(text if isinstance(text, bytes) else text.encode(), **named)
    return record


def tree_in(node):
    """What python-chess reads: each move with its comment, its glyphs and what follows it."""
    return [(child.move.uci(), child.comment, sorted(child.nags), tree_in(child))
            for child in node.variations]


class Tree(unittest.TestCase):
    def test_a_record_has_its_whole_tree(self):
        record = only(STUDY)
        self.assertEqual((record.comment, record.result), ("Before.", "1-0"))
        self.assertEqual(record.plies, [
            pmn.Ply("e2-e4", "Best.", [1], [
                pmn.Variation([pmn.Ply("d2-d4"), pmn.Ply("d7-d5", variations=[
                    pmn.Variation([pmn.Ply("g8-f6", annotations=[5])])])], "Or"),
                pmn.Variation([pmn.Ply("c2-c4")])]),
            pmn.Ply("e7-e5"), pmn.Ply("g1-f3", "Last.")])

    def test_python_chess_reads_what_was_edited(self):
        record = only("1. e4 e5 *")
        record.tags["Annotator"] = 'Club "A"'
        record.plies[0].comment = "Best by test."
        record.plies[1].variations.append(pmn.Variation([pmn.Ply("c7-c5", annotations=[1])]))
        record.plies.append(pmn.Ply("g1-f3"))
        game = chess.pgn.read_game(io.StringIO(pmn.write([record], "pgn")))
        self.assertEqual((game.errors, game.headers["Annotator"]), ([], r'Club \"A\"'))
        self.assertEqual(tree_in(game), [("e2e4", "Best by test.", [], [
            ("e7e5", "", [], [("g1f3", "", [], [])]), ("c7c5", "", [1], [])])])

    def test_every_sample_is_written_as_it_is_converted_and_reads_back(self):
        formats = {".pgn": "pgn", ".kifu": "kif", ".ki2u": "ki2", ".csa": "csa", ".json": "pcn"}
        paths = [path for path in (ROOT / "tests/games").iterdir() if path.suffix in formats]
        self.assertGreaterEqual(len(paths), len(formats))
        for path in paths:
            with self.subTest(path.name):
                records, own = list(pmn.read(path)), formats[path.suffix]
                text, converted = pmn.write(records, "pmn"), pmn.convert(path, "pmn")
                self.assertEqual((text, text.left_out), (converted.text, converted.left_out))
                again = pmn.read(pmn.write(records, own).encode(), format=own)
                self.assertEqual([one.plies for one in again], [one.plies for one in records])

    def test_what_follows_from_the_moves_follows_an_edit(self):
        record = only(STUDY, rows=True)
        record.plies[0].comment = ""
        self.assertEqual((len(record.rows), record.comments), (3, {0: "Before.", 3: "Last."}))
        del record.plies[1:]
        self.assertEqual((record.moves, record.positions, record.rows), (["e2-e4"], None, None))
        self.assertEqual(str(record.position),
                         "rnbqk^bnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQK^BNR / c/C")

    def test_the_result_and_its_tag_follow_each_other(self):
        record = only('[Result "1-0"] 1. e4 1-0')
        for result, tag in ("0-1", "0-1"), (None, "*"):
            record.result = result
            self.assertEqual(only(pmn.write([record], "pmn")).tags, {"Result": tag})
        for tag, result in ("1-0", "1-0"), ("1/2-1/2", "1/2-1/2"), ("*", None):
            record.tags["Result"] = tag
            self.assertEqual(only(pmn.write([record], "pgn")).result, result)

    def test_an_edit_that_would_be_lost_is_refused(self):
        record = only(STUDY)
        self.assertRaisesRegex(TypeError, "plies", record.moves.append, "b8-c6")
        self.assertRaisesRegex(TypeError, "plies", record.comments.update, {1: "Lost."})
        self.assertRaises(AttributeError, setattr, record, "tag", {})
        self.assertRaises(AttributeError, setattr, record.plies[0], "comments", "Lost.")
        copy.copy(record.moves).append("b8-c6")
        self.assertEqual(len(record.moves), 3)

    def test_a_faulty_variation_is_an_error_and_with_a_reporter_is_cut(self):
        text, found = "1. e4 (1. d4 Ke7 2. c4) (1. Ke2) e5 *", []
        self.assertRaisesRegex(pmn.FileError, "illegal-move", only, text)
        self.assertEqual(only(text, variations=False).plies, [pmn.Ply("e2-e4"), pmn.Ply("e7-e5")])
        self.assertEqual(only(text, report=found.append).plies[0].variations,
                         [pmn.Variation([pmn.Ply("d2-d4")])])
        self.assertEqual([one.column for one in found], [14, 29])

    def test_a_pickle_has_the_edits(self):
        record = only(STUDY, positions=True)
        record.plies[0].variations[1].comment = "English."
        for again in pickle.loads(pickle.dumps(record)), copy.deepcopy(record):
            self.assertEqual(again.plies[0].variations[1].comment, "English.")
            self.assertEqual((again, again.positions), (record, record.positions))
            again.plies.pop()
            self.assertNotEqual(again, record)

    def test_the_pickles_of_version_1_1_open(self):
        record, game = pickle.loads((ROOT / "tests/games/python-1.1.pickle").read_bytes())
        self.assertEqual((record.tags, record.result), ({"Event": "Study"}, "1-0"))
        self.assertEqual(record.plies, [
            pmn.Ply("e2-e4", "Best."), pmn.Ply("e7-e5"), pmn.Ply("g1-f3", "Last.")])
        self.assertEqual((record.comment, record.number, len(record.positions)), ("Before.", 1, 3))
        self.assertEqual((game.position, game.undo()), (record.position, "g1-f3"))
        self.assertIn("1. e4 e5 *", game.save("pgn"))


class Write(unittest.TestCase):
    def test_a_record_from_nothing(self):
        record = pmn.Record(["c3-c4"], rules="shogi", tags={"Sente": "甲"}, result="1-0")
        record.plies[0].elapsed_ms = 3000
        self.assertEqual(only(pmn.write([record], "kif")).plies, record.plies)
        self.assertRegex(pmn.write([record], "csa"), r"\n\+7776FU\nT3\n%TORYO\n")

    def test_a_start_is_a_fen_or_a_feen(self):
        fen = "r3k2r/8/8/8/8/8/8/R3K2R w K - 3 9"
        text = pmn.write([pmn.Record(["e1~g1"], rules="chess", fen=fen)], "pgn")
        self.assertIn(f'[FEN "{fen}"]', text)
        self.assertIn("9. O-O", text)
        for named in {"start": pmn.Rules("chess").start}, {"tags": {"FEN": fen}}:
            with self.assertRaisesRegex(pmn.Error, "bad-position"):
                pmn.write([pmn.Record(rules="chess", fen=fen, **named)], "pgn")

    def test_a_fault_has_its_place_and_costs_only_its_game(self):
        good, bad, output = only("1. d4 *"), only(STUDY), io.StringIO()
        bad.plies[0].variations[0].plies[1].variations[0].plies.append(pmn.Ply("e1-e3"))
        with self.assertRaises(pmn.Error) as caught:
            pmn.write([good, bad], "pgn", output=output)
        self.assertEqual(caught.exception.code, "illegal-move")
        self.assertEqual(caught.exception.message.split(": ")[0],
                         "records[1].plies[0].variations[0].plies[1].variations[0].plies[1]")
        self.assertEqual(output.getvalue(), pmn.write([good], "pgn"))
        self.assertIn("e1-e3", pmn.write([bad], "pmn", legality=False))

    def test_a_value_of_the_wrong_kind_is_named(self):
        for name, value, error in [("move", "e4", pmn.Error), ("comment", 7, TypeError),
                                   ("annotations", [256], ValueError),
                                   ("elapsed_ms", -1, ValueError), ("variations", [[]], TypeError)]:
            record = only("1. e4 e5 *")
            setattr(record.plies[1], name, value)
            self.assertRaisesRegex(error, r"plies\[1\]", pmn.write, [record], "pgn")
        self.assertRaisesRegex(TypeError, r"tags\['Round'\]", pmn.write,
                               [pmn.Record(tags={"Round": 1})], "pmn")
        self.assertRaisesRegex(TypeError, r"records\[0\]", pmn.write, ["1. e4"], "pgn")

    def test_a_variation_that_holds_itself_is_refused(self):
        record, line = only("1. e4 *"), pmn.Variation([pmn.Ply("d2-d4")])
        record.plies[0].variations = line.plies[0].variations = [line, line]
        self.assertRaisesRegex(pmn.Error, "limit-exceeded", pmn.write, [record], "pgn")

    def test_the_deepest_record_that_can_be_read_can_be_written_and_pickled(self):
        record = only("1. e4 " + "(1. d4 " * 1024 + ")" * 1024 + " *")
        record.plies[0].comment = "Edited."
        self.assertEqual(pmn.write([pickle.loads(pickle.dumps(record))], "pgn").count("("), 1024)

    def test_a_users_text_stays_text(self):
        for to in "pmn", "pgn", "pcn":
            record = pmn.Record(["e2-e4"], rules="chess", tags={"Event": '"] 1. d4 [A "\\'})
            record.plies[0].comment = '1-0 ( ; [Event "B"] %'
            again = only(pmn.write([record], to), format=to)
            self.assertEqual(again.plies, record.plies)
            self.assertEqual(again.tags["Event"], record.tags["Event"])

    def test_a_loss_is_said(self):
        with self.assertLogs("pmn") as logged:
            text = pmn.write([only(STUDY)], "uci")
        self.assertEqual(text, "position startpos moves e2e4 e7e5 g1f3\n")
        self.assertRegex(text.left_out, "^1 tag, .*variations")
        self.assertIn(text.left_out, logged.output[0])

    def test_a_null_move_passes_only_if_it_is_said_to_be_one(self):
        record = only("1. e4 -- 2. d4 *", report=lambda found: None)
        self.assertIn("1. e4 -- 2. d4", pmn.write([record], "pgn"))
        unread = pmn.Record(record.moves, rules="chess")
        self.assertRaisesRegex(pmn.Error, r"plies\[1\]", pmn.write, [unread], "pgn")

    def test_a_foul_passes_only_at_the_end(self):
        record = only("+7775FU\n", format="csa", report=lambda found: None)
        self.assertIn("+7775FU", pmn.write([record], "csa"))
        record.plies.append(pmn.Ply("g7-g6"))
        self.assertRaisesRegex(pmn.Error, r"plies\[0\]", pmn.write, [record], "csa")

    def test_records_are_taken_one_at_a_time(self):
        output, sizes = io.BytesIO(), []

        def records():
            for record in itertools.islice(pmn.read(Endless()), 3):
                sizes.append(output.tell())
                yield record

        pmn.write(records(), "pmn", output=output)
        self.assertLess(sizes[0], sizes[1])


class Games(unittest.TestCase):
    def test_a_game_keeps_its_record_for_as_long_as_the_moves_stand(self):
        record = only(STUDY)
        game = pmn.Game.from_record(record)
        self.assertEqual(game.save("pgn"), pmn.convert(STUDY, "pgn").text)
        game.undo()
        game.play("Bc4")
        saved = only(game.save())
        self.assertEqual(saved.plies, [*record.plies[:2], pmn.Ply("f1-c4")])
        self.assertEqual((saved.tags["Event"], saved.comment, saved.result),
                         ("Study", "Before.", None))
        game.undo()
        game.play("Nf3")
        self.assertEqual(pmn.Record.from_game(pickle.loads(pickle.dumps(game))), record)

    def test_a_game_is_given_tags_and_a_resignation(self):
        game = pmn.Game("chess")
        game.play("e4")
        record = pmn.Record.from_game(game, tags={"White": "A"}, result="1-0")
        theirs = chess.pgn.read_game(io.StringIO(pmn.write([record], "pgn")))
        self.assertEqual((theirs.headers["White"], theirs.headers["Result"]), ("A", "1-0"))

    def test_squares_turns_and_fens_agree_with_python_chess(self):
        for board in playouts(20, plies=41):
            game, position = pmn.Game("chess", board.fen()), pmn.Position.from_fen(board.fen())
            self.assertEqual((game.position, game.turn == "first"), (position, board.turn))
            for square, name in enumerate(chess.SQUARE_NAMES):
                piece = board.piece_at(square)
                self.assertEqual(game.piece_at(name), position.piece_at(name))
                self.assertEqual((game.piece_at(name) or "")[:1], piece.symbol() if piece else "")
        self.assertRaisesRegex(pmn.Error, "no-such-square", game.piece_at, "i1")
        self.assertRaisesRegex(pmn.Error, "bad-position", pmn.Position.from_fen, "8/8 w")

    def test_a_notebook_gets_a_picture(self):
        game = pmn.Game("chess")
        game.play("e4")
        for shown in game, game.position:
            squares = ElementTree.fromstring(shown._repr_svg_()).findall("{*}g")
            pieces = {one.get("data-square"): one.findtext("{*}title") for one in squares}
            self.assertEqual((len(pieces), pieces["e4"], pieces["e2"]), (64, "P", None))


class Archives(unittest.TestCase):
    def test_rows_agree_with_python_chess(self):
        boards = list(playouts(40, plies=200))
        for record, last in zip(pmn.read(as_pgn(boards).encode(), rows=True), boards, strict=True):
            board = chess.Board()
            for row, move in zip(record.rows, last.move_stack, strict=True):
                piece, san = board.piece_at(move.from_square).symbol(), board.san_and_push(move)
                self.assertEqual((row.san, row.piece[0], row.check, row.fen),
                                 (san, piece, board.is_check(), board.fen()))

    def test_tags_alone_are_those_of_read_and_need_no_legal_moves(self):
        data = ANNOTATED.read_bytes() + b'\n[A "1"]\n1. e4 {[B "2"]} *\n1. d4 *\n'
        self.assertEqual(list(pmn.read_tags(data)), [record.tags for record in pmn.read(data)])
        self.assertEqual(list(pmn.read_tags(b'[A "1"]\n1. Ke2 Ke7 *')), [{"A": "1"}])

    def test_parts_have_each_game_once(self):
        data = as_pgn(playouts(60, plies=20)).encode()
        parts = [list(pmn.read(data, part=(index, 3))) for index in range(3)]
        self.assertGreater(min(map(len, parts)), 8)
        whole = sorted(itertools.chain(*parts), key=lambda record: record.number)
        self.assertEqual(whole, list(pmn.read(data)))
        self.assertEqual([record.number for record in whole], list(range(1, 61)))
        self.assertRaises(ValueError, pmn.read, data, part=(3, 3))

    def assert_does_not_grow(self, work):
        program = f"""import io, os, pmn, resource
{work}
work(2_000)
before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
work(100_000)
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before < 1000)"""
        self.assertEqual(run(program), (0, b"True\n", b""))

    def test_games_that_are_dropped_leave_nothing(self):
        self.assert_does_not_grow("""def work(count):
    for _ in range(count):
        game = pmn.Game("chess")
        game.play("e4"), game.legal_moves(), game.ending""")

    def test_an_archive_is_read_and_written_in_the_memory_of_one_game(self):
        self.assert_does_not_grow("""class Archive:
    def __init__(self, count):
        self.games = (b'[A "%d"]\\n1. e4 {Best.} (1. d4) e5 *\\n' % one for one in range(count))
    def read(self, size):
        return next(self.games, b"")
def work(count):
    with open(os.devnull, "wb") as output:
        pmn.write(pmn.read(Archive(count)), "pgn", output=output)""")
