"""Moves, positions, rules and games."""

import copy
import json
import itertools
import pickle
import random
import tempfile
import unittest
from pathlib import Path

import chess
import chess.variant

import pmn
from manual import ROOT
from playouts import playouts

CHESS = "rnbqk^bnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQK^BNR / C/c"
MINISHOGI = ROOT / "docs/examples/minishogi.toml"


def fault(call, *arguments):
    try:
        call(*arguments)
    except pmn.Error as error:
        return error
    raise AssertionError("nothing was raised")


class Moves(unittest.TestCase):
    def test_the_parts_are_attributes(self):
        move = pmn.parse("b7+a8=Q/r")
        self.assertEqual((move.form, move.source, move.destination, move.actor, move.captured),
                         ("move-capture", "b7", "a8", "Q", "r"))
        self.assertEqual((move.square, move.piece), (None, None))
        self.assertEqual(move.actions, [("a8", None, None, "r"), ("b7", "a8", None, "Q")])

    def test_a_move_is_its_text(self):
        move = pmn.parse("P*e5")
        self.assertEqual({move: 1}["P*e5"], 1)
        self.assertEqual(json.dumps([move]), '["P*e5"]')
        self.assertEqual((repr(move), type(str(move))), ("Move('P*e5')", str))

    def test_a_fault_has_a_code_an_offset_and_a_fix(self):
        error = fault(pmn.apply, CHESS, "e2-e4=P")
        self.assertEqual((error.code, error.offset, error.fix), ("no-op-mutation", 5, "e2-e4"))
        self.assertRegex(str(error), r"\[no-op-mutation\]; write e2-e4$")
        self.assertIsInstance(error, ValueError)

    def test_any_text_is_refused_as_syntax(self):
        for tail in "\0", "é", "\ud800", "\udcff", "😀", "\n":
            error = fault(pmn.parse, "e2-e4" + tail)
            self.assertEqual((error.code, error.offset), ("syntax", 5))

    def test_a_wrong_type_is_a_type_error(self):
        for call in pmn.parse, pmn.Position, pmn.Game, pmn.Game("chess").play, pmn.read:
            for argument in None, 3:
                self.assertRaises(TypeError, call, argument)


class Positions(unittest.TestCase):
    def test_the_parts(self):
        position = pmn.Position("k^2/1+P1 2P/r c/C")
        self.assertEqual((position.shape, position.turn), ((3, 2), "second"))
        self.assertEqual(position.board, {"a2": "k^", "b1": "+P"})
        self.assertEqual(position.hands, {"first": {"P": 2}, "second": {"r": 1}})

    def test_it_is_a_value(self):
        position = pmn.Position(CHESS)
        after = pmn.apply(position, "e2-e4")
        self.assertEqual(len({position, pmn.Position(CHESS), after}), 2)
        self.assertEqual(str(position), CHESS)
        self.assertNotEqual(position, None)


class Games(unittest.TestCase):
    def test_a_mate_in_three_notations(self):
        game = pmn.Game("chess")
        played = [game.play(move) for move in ("f2-f3", "e7e5", "g4", "Qh4#")]
        self.assertEqual(played, ["f2-f3", "e7-e5", "g2-g4", "d8-h4"])
        self.assertEqual((game.moves, game.legal_moves(), game.in_check), (played, [], True))
        self.assertEqual(game.ending, pmn.Ending(kind="checkmate", winner="second", result="0-1"))
        self.assertIn("1. f3 e5 2. g4 Qh4# 0-1", game.save("pgn"))
        self.assertEqual((game.undo(), game.ending, str(game.start)), ("d8-h4", None, CHESS))

    def test_a_refusal_changes_nothing(self):
        game = pmn.Game("chess")
        self.assertEqual(fault(game.play, "e2-e5").code, "illegal-move")
        self.assertEqual(fault(game.undo).code, "nothing-to-undo")
        self.assertEqual((game.moves, str(game.position)), ([], CHESS))

    def test_a_position_does_not_change_with_its_game(self):
        game = pmn.Game("chess")
        before = game.position
        game.play("e4")
        self.assertEqual(str(before), CHESS)

    def test_it_agrees_with_python_chess(self):
        for last in playouts(5, plies=400):
            game, board = pmn.Game("chess"), chess.Board()
            for move in last.move_stack:
                self.assertEqual(len(game.legal_moves()), board.legal_moves.count())
                self.assertEqual(game.write_move(move.uci(), "san"), board.san(move))
                game.play(move.uci(), "uci")
                board.push(move)
                self.assertEqual((game.in_check, game.since_reset),
                                 (board.is_check(), board.halfmove_clock))
            self.assertEqual(game.write_position("fen"), board.fen())
            self.assertEqual(game.ending.result if game.ending else "*", board.result())

    def test_its_variants_agree_with_python_chess(self):
        boards = {"antichess": chess.variant.AntichessBoard, "atomic": chess.variant.AtomicBoard,
                  "crazyhouse": chess.variant.CrazyhouseBoard, "horde": chess.variant.HordeBoard,
                  "kingofthehill": chess.variant.KingOfTheHillBoard,
                  "racingkings": chess.variant.RacingKingsBoard,
                  "threecheck": chess.variant.ThreeCheckBoard}
        for (name, make), seed in itertools.product(boards.items(), range(3)):
            game, board, chance = pmn.Game(name), make(), random.Random(seed)
            for _ in range(150):
                moves = sorted(move.uci() for move in board.legal_moves)
                ours = [game.write_move(move, "uci") for move in game.legal_moves()]
                self.assertEqual(sorted(ours), moves, (name, board.fen()))
                if not moves:
                    break
                move = chance.choice(moves)
                game.play(move, "uci")
                board.push_uci(move)

    def test_rules_from_a_file(self):
        for rules in MINISHOGI, str(MINISHOGI), pmn.Rules.from_toml(MINISHOGI.read_text()):
            game = pmn.Game(rules)
            self.assertEqual((game.rules.name, len(game.legal_moves())), ("minishogi", 14))
        self.assertRegex(fault(pmn.Rules.from_toml, "\nnam = 1").message, "^2:1: ")

    def test_a_wrong_name_is_told_the_right_ones(self):
        self.assertRaisesRegex(ValueError, "chess, shogi", pmn.Game, "chees")
        self.assertRaisesRegex(ValueError, "pmn, san", pmn.Game("chess").play, "e4", "lan")
        self.assertRaisesRegex(ValueError, "pmn, pan", pmn.read, b"", format="sgf")
        self.assertRaises(FileNotFoundError, pmn.Game, "absent.toml")
        self.assertEqual(fault(pmn.Game, "chess", "").offset, 0)


class Pickles(unittest.TestCase):
    def test_values(self):
        values = [pmn.parse("e2-e4"), pmn.Position(CHESS), pmn.Rules("shogi"), pmn.Rules(MINISHOGI),
                  *pmn.read(ROOT / "tests/games/annotated.pgn", positions=True), pmn.check(b"e2-"),
                  pmn.convert(b"e2-e4", "pan"), pmn.Ending("stalemate", None, "1/2-1/2")]
        for value in values:
            for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
                again = pickle.loads(pickle.dumps(value, protocol))
                self.assertEqual((type(again), again), (type(value), value))

    def test_errors(self):
        for error in fault(pmn.apply, CHESS, "e2-e4=P"), fault(list, pmn.read(b"e2-e4 e7e5")):
            again = pickle.loads(pickle.dumps(error))
            self.assertEqual((type(again), str(again), vars(again)),
                             (type(error), str(error), vars(error)))

    def test_a_game_keeps_its_rights_its_counters_and_its_moves(self):
        game = pmn.Game("chess", "r3k2r/8/8/8/8/8/8/R3K2R w q - 7 30")
        game.play("Rb1")
        for again in pickle.loads(pickle.dumps(game)), copy.copy(game), copy.deepcopy(game):
            self.assertEqual(again.write_position("fen"), "r3k2r/8/8/8/8/8/8/1R2K2R b q - 8 30")
            self.assertEqual((again.undo(), game.moves), ("a1-b1", ["a1-b1"]))

    def test_a_game_needs_its_rules_file_no_more(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "mine.toml").write_bytes(MINISHOGI.read_bytes())
            stored = pickle.dumps(pmn.Game(Path(folder, "mine.toml")))
        self.assertEqual(len(pickle.loads(stored).legal_moves()), 14)
