"""Measures the installed package against python-chess, in CPU time, on the same PGN."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import chess.pgn

import pmn
from playouts import as_pgn, placement, playouts

ROUNDS = 5
LEAST = 20
PEAK = """import pmn, sys
assert sum(1 for _ in pmn.read(sys.argv[1], positions=True)) == int(sys.argv[2])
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
    with path.open() as file:
        return list(iter(lambda: chess.pgn.read_game(file, Visitor=lambda: Gatherer(each)), None))


def ours(path, each):
    return [(record.moves, list(map(str, record.positions if each else [record.position])))
            for record in pmn.read(path, positions=each)]


def timed(reader, path, each):
    start = time.process_time()
    games = reader(path, each)
    seconds = time.process_time() - start
    return seconds, [(len(moves), list(map(placement, fens))) for moves, fens in games]


def race(work, path, each):
    rounds = [[timed(reader, path, each) for reader in (theirs, ours)] for _ in range(ROUNDS)]
    if any(a[1] != b[1] for a, b in rounds):
        sys.exit("pmn and python-chess disagree")
    moves = sum(count for count, _ in rounds[0][0][1])
    slow, fast = (statistics.median(seconds for seconds, _ in runs) for runs in zip(*rounds))
    print(f"{work:<44}{fast * 1e9 / moves:8.0f} ns a move   {slow / fast:.1f} x python-chess's "
          f"speed   at least {LEAST}{'' if slow / fast >= LEAST else ': MISSED'}", flush=True)


def main():
    games = 1000
    text = as_pgn(playouts(games))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "games.pgn")
        path.write_text(text)
        race("pmn.read, moves and the last position", path, each=False)
        race("pmn.read, moves and every position", path, each=True)
        for copies in 6, 60:
            path.write_text(text * copies)
            peak = subprocess.check_output([sys.executable, "-c", PEAK, path, str(games * copies)])
            print(f"{f'pmn.read, {len(text) * copies / 1e6:.0f} MB of PGN':<44}"
                  f"{int(peak) / 1024:8.1f} MB at most")


if __name__ == "__main__":
    main()
