"""Random games of chess, played and written by python-chess, which owes nothing to pmn."""

import random

import chess
import chess.pgn


def playouts(count, plies=80, seed=1):
    """The last board of each."""
    chance = random.Random(seed)
    for _ in range(count):
        board = chess.Board()
        while board.ply() < plies and not board.is_game_over():
            board.push(chance.choice(list(board.legal_moves)))
        yield board


def as_pgn(boards):
    return "".join(f"{chess.pgn.Game.from_board(board)}\n\n" for board in boards)


def placement(position):
    """The first field of a chess position's FEN."""
    return str(position).split()[0].replace("^", "")
