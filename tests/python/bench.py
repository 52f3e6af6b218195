"""Measures the installed package against python-chess, in CPU time, on the same PGN."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import chess
import chess.pgn

import pmn
from playouts import as_pgn, placement, playouts

ROUNDS = 5
PEAK = """import os, pmn, sys
def counted(records):
    global count
    for count, record in enumerate(records, 1):
        record.plies[0].comment = "First."
        yield record
pmn.write(counted(pmn.read(sys.argv[1], positions=True)), "pgn", output=open(os.devnull, "wb"))
assert count == int(sys.argv[2])
print(next(line.split()[1] for line in open("/proc/self/status") if "VmHWM" in line))"""


class Gatherer(chess.pgn.BaseVisitor):
    """The quickest way with python-chess, since it builds no tree and replays nothing."""

    def __init__(self, each):
        self.each, self.moves, self.fens = each, [], []

    def visit_move(self, board, move):
        self.moves.append(move)

    def visit_board(self, board):
        self.board = board
        if self.each and self.moves:
            self.fens.append(board.fen())

    def result(self):
        return self.moves, self.fens if self.each else [self.board.fen()]


def theirs(path, each):
    return list(each_game(
        path, lambda file: chess.pgn.read_game(file, Visitor=lambda: Gatherer(each))))


def ours(path, each):
    return [(record.moves, list(map(str, record.positions if each else [record.position])))
            for record in pmn.read(path, positions=each)]


def timed(work):
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def race(slow, fast, same=lambda result: result):
    """The median seconds of python-chess and of pmn, which take turns and must agree."""
    rounds = []
    for _ in range(ROUNDS):
        (their_time, their_result), (our_time, our_result) = timed(slow), timed(fast)
        if same(their_result) != same(our_result):
            sys.exit("pmn and python-chess disagree")
        rounds.append((their_time, our_time))
    return [statistics.median(times) for times in zip(*rounds)]


def row(work, times, count, unit, most):
    ratio = times[1] / times[0]
    print(f"{work:<44}{f'{times[1] * 1e9 / count:.0f} ns a {unit}':>18}   "
          f"{f'{ratio:.3f} x the time of python-chess':<36}at most {most}"
          f"{'' if ratio <= most else ': MISSED'}", flush=True)


def boards_of(games):
    return [(len(moves), list(map(placement, fens))) for moves, fens in games]


class Tabulator(chess.pgn.BaseVisitor):
    def __init__(self):
        self.rows, self.move = [], None

    def visit_move(self, board, move):
        self.move = board.san(move), board.piece_at(move.from_square).symbol()

    def visit_board(self, board):
        if self.move:
            self.rows.append((*self.move, board.is_check(), board.fen()))

    def result(self):
        return self.rows


def each_game(path, read):
    with path.open() as file:
        yield from iter(lambda: read(file), None)


def race_rows(path):
    return race(
        lambda: list(each_game(path, lambda file: chess.pgn.read_game(file, Visitor=Tabulator))),
        lambda: [[(row.san, row.piece[0], row.check, row.fen) for row in record.rows]
                 for record in pmn.read(path, rows=True)])


def race_tags(path):
    return race(lambda: list(each_game(path, chess.pgn.read_headers)),
                lambda: list(pmn.read_tags(path)), lambda games: list(map(dict, games)))


def race_squares(boards):
    games = [pmn.Game("chess", board.fen()) for board in boards]
    return race(
        lambda: [board.piece_at(square) for board in boards for square in chess.SQUARES],
        lambda: [game.piece_at(square) for game in games for square in chess.SQUARE_NAMES],
        lambda pieces: [piece and str(piece)[0] for piece in pieces])


def main():
    games = 1000
    boards = list(playouts(games))
    text, moves = as_pgn(boards), sum(board.ply() for board in boards)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "games.pgn")
        path.write_text(text)
        for work, each in ("the last position", False), ("every position", True):
            times = race(lambda: theirs(path, each), lambda: ours(path, each), boards_of)
            row(f"pmn.read, moves and {work}", times, moves, "move", 0.05)
        row("Python, rows with SAN, piece, check and FEN", race_rows(path), moves, "move", 0.05)
        row("Python, the piece on a square", race_squares(boards), 64 * games, "call", 2)
        path.write_text(text * 10)
        row("Python, tags alone", race_tags(path), 10 * games, "game", 0.5)
        for copies in 6, 60:
            path.write_text(text * copies)
            peak = subprocess.check_output([sys.executable, "-c", PEAK, path, str(games * copies)])
            print(f"{f'pmn.read and write, {len(text) * copies / 1e6:.0f} MB of PGN':<44}"
                  f"{int(peak) / 1024:8.1f} MB at most")


if __name__ == "__main__":
    main()
