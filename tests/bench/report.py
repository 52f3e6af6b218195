"""Runs the benchmarks and prints each ratio beside its guard.

Usage: report.py FOLDER_OF_BINARIES [library|perft|plies|check|convert|memory|trees|conform]...
"""

import json
import os
import random
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

PATTERNS = Path(__file__).with_name("patterns.txt")
ROUNDS = 5
MEGABYTES = 32

# The work, its benchmark, that of its baseline, and the most that their ratio may be.
LIBRARY = [
    ("re2c, valid input", "re2c", "re2c", None),
    ("RE2, valid input", "re2", "re2c", None),
    ("is_valid, valid input", "is_valid", "re2c", 1.7),
    ("is_valid, invalid input", "is_valid_invalid", "re2c_invalid", 1.7),
    ("parse", "parse", "re2c", 1.7),
    ("parse, rejecting with a message", "parse_invalid", "re2c_invalid", 30),
    ("parse, rejecting with advice and a fix", "parse_slips", "re2c_slips", 30),
    ("parse and apply, chess", "apply_chess", "re2c", 6),
    ("parse and apply, shogi", "apply_shogi", "re2c", 6),
    ("parse and Game::play, chess", "play_chess", "re2c", 30),
    ("parse and Game::play, shogi", "play_shogi", "re2c", 30),
    ("parse and Game::play, Sanki", "play_sanki", "re2c", 30),
    # A tenth allows for the noise of a run.
    ("parse and apply, a user's chess", "apply_users_chess", "apply_chess", 1.1),
    ("parse and Game::play, a user's chess", "play_users_chess", "play_chess", 1.1),
    ("read_move of SAN, with no notation named", "read_move", "san", 1.5),
]

# The rules, a depth, and Fairy-Stockfish's count of the sequences of so many moves.
PERFT = {"chess": (6, 119_060_324), "shogi": (5, 19_861_490), "xiangqi": (5, 133_312_995),
         "crazyhouse": (6, 120_812_942), "atomic": (6, 118_926_425)}

# Four moves that lead back to the start.
CYCLES = {"chess": ["g1-f3", "g8-f6", "f3-g1", "f6-g8"],
          "shogi": ["h2-g2", "b8-c8", "g2-h2", "c8-b8"]}


def tree(rules, moves, variations, depth):
    """A game of move text. Each of its first moves has one variation, nested `depth` deep."""
    cycle = CYCLES[rules]

    def nested(ply):
        steps = (f"({cycle[at % 4]} {cycle[(at + 1) % 4]} " for at in range(ply, ply + depth))
        return "".join(steps) + ")" * depth

    return "\n".join(f"{cycle[ply % 4]} {nested(ply) if ply < variations else ''}"
                     for ply in range(moves)).encode()


def row(work, figure, comparison, value=None, most=None, least=None):
    guard = ""
    if most or least:
        met = value <= most if most else value >= least
        guard = f"{'at most' if most else 'at least'} {most or least:,}{'' if met else ': MISSED'}"
    print(f"{work:<44}{figure:>18}   {comparison:<32}{guard}".rstrip(), flush=True)


def require(holds, what):
    if not holds:
        sys.exit(f"{what} gave a wrong result")


def children_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass
class Run:
    seconds: float
    wall_seconds: float
    megabytes: float
    output: Path  # Until the next run.


class Bench:
    def __init__(self, binaries, folder, timed):
        """Has pmn_bench write its games, and time those of its benchmarks that match `timed`."""
        self.pmn, self.folder = binaries / "pmn", folder
        output = subprocess.check_output([
            binaries / "pmn_bench", "--benchmark_format=json", "--benchmark_repetitions=15",
            "--benchmark_min_time=0.05", "--benchmark_enable_random_interleaving=true",
            f"--benchmark_filter={timed}", folder])
        runs = json.loads(output)["benchmarks"]
        require(not any(run.get("error_occurred") for run in runs), "a benchmark")
        self.ns = {run["run_name"]: run["cpu_time"] / run["moves"]
                   for run in runs if run.get("aggregate_name") == "median"}
        self.games = {rules: [line.split() for line in (folder / f"{rules}.txt").open()]
                      for rules in ("chess", "shogi")}

    def run(self, *command, status=0, commands=""):
        # GNU time measures memory, since a child of this process would start with ours.
        memory, output = self.folder / "memory", self.folder / "output"
        with output.open("wb") as file:
            cpu, wall = children_seconds(), time.perf_counter()
            done = subprocess.run(["time", "-q", "-f", "%M", "-o", memory, *command], stdout=file,
                                  stderr=subprocess.PIPE, input=commands.encode(),
                                  env={**os.environ, "LC_ALL": "C"})
            cpu, wall = children_seconds() - cpu, time.perf_counter() - wall
        if done.returncode != status:
            sys.exit(f"{command} exited with {done.returncode}\n{done.stderr[-2000:].decode()}")
        return Run(cpu, wall, int(memory.read_text()) / 1024, output)

    def race(self, *runners):
        """The median CPU seconds of each, which take turns."""
        rounds = [[runner().seconds for runner in runners] for _ in range(ROUNDS)]
        return [statistics.median(times) for times in zip(*rounds)]

    def repeat(self, text, times, name="input"):
        with (self.folder / name).open("wb") as file:
            for _ in range(times):
                file.write(text)
        return self.folder / name

    def moves(self, rules):
        return sum(map(len, self.games[rules]))

    def written(self, rules, format):
        """The games of those rules as a file of that format."""
        lists = "".join(json.dumps(game) + "\n" for game in self.games[rules]).encode()
        if format == "json":
            return lists
        source = self.repeat(lists, 1)
        command = [self.pmn, "convert", "--rules", rules, "--to", format, source]
        return self.run(*command).output.read_bytes() + b"\n"

    def checked(self, moves, *arguments):
        run = self.run(self.pmn, "check", "--strict", *arguments)
        require(f" {moves} moves, 0 errors" in run.output.read_text(), f"pmn check {arguments}")
        return run

    def library(self):
        for work, name, baseline, most in LIBRARY:
            ratio = self.ns[name] / self.ns[baseline]
            against = "re2c" if baseline.startswith("re2c") else "chess()"
            against = "san::to_pmn" if baseline == "san" else against
            row(work, f"{self.ns[name]:.1f} ns a move", f"{ratio:.2f} x {against}", ratio, most)

    def perft(self):
        engine = shutil.which("fairy-stockfish") or "/usr/games/fairy-stockfish"

        def counted(rules, *command, commands=""):
            run = self.run(*command, commands=commands)
            require(run.output.read_text().split()[-1] == str(PERFT[rules][1]), command)
            return run

        for rules, (depth, count) in PERFT.items():
            # Debian's build has no atomic, so that is held against its rate in chess.
            variant = rules.replace("atomic", "chess")
            uci = (f"setoption name UCI_Variant value {variant}\nposition startpos\n"
                   f"go perft {depth}\nquit\n")
            theirs, ours = self.race(
                lambda: counted(variant, engine, commands=uci),
                lambda: counted(rules, self.pmn, "moves", "--rules", rules, "--depth", str(depth)))
            speed = (count / ours) / (PERFT[variant][1] / theirs)
            row(f"pmn moves --depth {depth}, {rules}", f"{ours:.2f} s",
                f"{speed:.1f} x Fairy-Stockfish's speed", speed, least=2)

    def plies(self):
        short, long = self.ns["shuffle_short"], self.ns["shuffle_long"]
        row("Game::play and ending, 5,000 plies of shogi", f"{long:.0f} ns a move",
            f"{long / short:.2f} x that of 500 plies", long / short, most=1.5)

    def check(self):
        mix = [move for games in self.games.values() for game in games for move in game]
        random.Random(1).shuffle(mix)
        copies = round(10_000_000 / len(mix))
        file = self.repeat("".join(f"{move}\n" for move in mix).encode(), copies)
        patterns = "|".join(PATTERNS.read_text().split())
        theirs, ours = self.race(lambda: self.run("grep", "-cvxE", patterns, file, status=1),
                                 lambda: self.checked(copies * len(mix), file))
        row("pmn check, 10 million moves", f"{ours:.3f} s", f"{ours / theirs:.2f} x grep's time",
            ours / theirs, most=1)

    def convert(self):
        moves = 10 * self.moves("chess")

        def converted(*command):
            run = self.run(*command)
            lines = [line.removeprefix("position startpos moves") for line in run.output.open()]
            words = [word for line in lines if not line.startswith(("[", "position"))
                     for word in line.split() if word[0].isalpha()]
            require(len(words) == moves, command)
            return run

        pgn = self.repeat(self.written("chess", "pgn"), 10, "games.pgn")
        uci = self.repeat(self.written("chess", "uci"), 10, "games.uci")
        extract = shutil.which("pgn-extract") or "/usr/games/pgn-extract"
        theirs, from_pgn, from_uci, to_uci, their_pgn, to_pgn = self.race(
            lambda: converted(extract, "-s", "-Wuci", pgn),
            lambda: converted(self.pmn, "convert", "--to", "pmn", "--bare", pgn),
            lambda: converted(self.pmn, "convert", "--to", "pmn", uci),
            lambda: converted(self.pmn, "convert", "--to", "uci", pgn),
            lambda: converted(extract, "-s", pgn),
            lambda: converted(self.pmn, "convert", "--to", "pgn", pgn))
        for name, ours, peer, most in [("PGN", to_pgn, their_pgn, 0.5),
                                       ("UCI", to_uci, theirs, 0.25)]:
            row(f"pmn convert, PGN to {name}", f"{ours * 1e9 / moves:.0f} ns a move",
                f"{ours / peer:.2f} x pgn-extract's time", ours / peer, most)
        speed = theirs / from_pgn
        row("pmn convert, a million moves of PGN", f"{from_pgn * 1e9 / moves:.0f} ns a move",
            f"{speed:.1f} x pgn-extract's speed", speed, least=4)
        ratio = from_uci * 1e9 / moves / self.ns["apply_chess"]
        row("pmn convert, a million moves of UCI", f"{from_uci * 1e9 / moves:.0f} ns a move",
            f"{ratio:.1f} x parse and apply")

    def stream(self, work, text, measure):
        """The peak memory of `measure` on 4 MB of `text` repeated, and on ten times that."""
        copies = -(-4_000_000 // len(text))
        small, large = (measure(self.repeat(text, times), times) for times in (copies, 10 * copies))
        row(work, f"{small:.1f} MB", f"{large:.1f} MB at ten times the size", max(small, large),
            most=MEGABYTES)

    def memory(self):
        self.stream("pmn check --rules chess, one game", b"g1-f3 g8-f6 f3-g1 f6-g8\n" * 1000,
                    lambda file, n: self.checked(4000 * n, "--rules", "chess", file).megabytes)
        for name in "pmn", "json", "pan", "flat", "tuple", "uci", "usi", "pgn", "pcn":
            rules = "shogi" if name == "usi" else "chess"
            format = name.replace("json", "pmn")
            options = ["--rules", rules, "--from", format]

            def peak(file, times):
                return max(self.checked(times * self.moves(rules), *options, file).megabytes,
                           self.run(self.pmn, "convert", *options, "--to", format, file).megabytes)

            self.stream(f"pmn check and convert, {name}", self.written(rules, name), peak)

        def decoded(file, _):
            return self.run(self.pmn, "convert", "--from", "pgn", "--encoding", "windows-1250",
                            "--to", "pgn", file).megabytes

        polish = self.written("chess", "pgn").replace(b'"?"', '"Łoś"'.encode("cp1250"))
        self.stream("pmn convert, pgn in windows-1250", polish, decoded)

    def trees(self):
        """Writes a tree and checks what was written, at one size and at ten times that."""
        shapes = {"moves": [(20_000, 0, 0), (200_000, 0, 0)],
                  "variations": [(5_000, 5_000, 1), (50_000, 50_000, 1)],
                  "depth": [(1_000, 1_000, 6), (1_000, 1_000, 60)]}
        for format in "pmn", "pgn", "pcn", "kif":
            rules = "shogi" if format == "kif" else "chess"

            def there_and_back(shape):
                source = self.repeat(tree(rules, *shape), 1)
                there = self.run(self.pmn, "convert", "--rules", rules, "--to", format, source)
                written = there.output.replace(self.folder / "tree")
                back = self.checked(shape[0], "--rules", rules, "--from", format, written)
                return there.seconds + back.seconds, max(there.megabytes, back.megabytes)

            for name, sizes in shapes.items():
                (seconds, megabytes), large = (min(there_and_back(shape) for _ in range(3))
                                               for shape in sizes)
                row(f"{format}, at ten times the {name}",
                    f"{large[1] / megabytes:.1f} x the memory",
                    f"{large[0] / seconds:.1f} x the time", large[0] / seconds, most=13)

    def conform(self):
        command = [self.pmn, "conform", "--generate", "10000", "--json", "--", self.pmn, "adapter"]
        runs = [self.run(*command) for _ in range(3)]
        passed = json.loads(runs[-1].output.read_text().splitlines()[-1])["passed"]
        rate = passed / statistics.median(run.wall_seconds for run in runs)
        row("pmn conform --generate 10000 -- pmn adapter", f"{passed:,} cases",
            f"{rate:,.0f} cases a second")


def main():
    sections = ["library", "perft", "plies", "check", "convert", "memory", "trees", "conform"]
    chosen = sys.argv[2:] or sections
    if len(sys.argv) < 2 or not set(chosen) <= set(sections):
        sys.exit(__doc__)
    timed = "." if "library" in chosen else "apply_chess|shuffle"
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(sys.argv[1]), Path(folder), timed)
        for section in chosen:
            getattr(bench, section)()


if __name__ == "__main__":
    main()
