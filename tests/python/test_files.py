"""read, check and convert."""

import gc
import gzip
import io
import itertools
import multiprocessing
import operator
import os
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
import weakref
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pmn
from manual import ROOT
from playouts import as_pgn, placement, playouts

ANNOTATED = ROOT / "tests/games/annotated.pgn"
MATE = ["e2-e4", "e7-e5", "f1-c4", "b8-c6", "d1-h5", "g8-f6", "h5+f7"]
FAULTY = b"position startpos\ne2-e4\nposition startpos\nd2-d4=P\nposition startpos\nc2-c4\n"


class Endless:
    def __init__(self, text=b"1. e2-e4 e7-e5 *\n"):
        self.text, self.given = text, 0

    def read(self, size):
        self.given += size
        return self.text * (size // len(self.text))


class Trickle(io.BytesIO):
    def read(self, size):
        return super().read(1)


def threads():
    return set(os.listdir("/proc/self/task"))


def run(program, *arguments):
    done = subprocess.run([sys.executable, "-c", program, *arguments], capture_output=True,
                          timeout=120)
    return done.returncode, done.stdout, done.stderr


class Read(unittest.TestCase):
    def test_a_record(self):
        [record] = pmn.read(ANNOTATED)
        self.assertEqual((record.number, record.line, record.rules), (1, 1, "chess"))
        self.assertEqual((record.moves, record.result, record.positions), (MATE, "1-0", None))
        self.assertEqual(record.moves[-1].destination, "f7")
        self.assertEqual(record.tags["Site"], "Café de la Régence")
        self.assertEqual(record.comments,
                         {0: "Composed: the scholar's mate.", 5: "Too early.", 6: "g6 holds"})
        self.assertEqual(str(record.position),
                         "r1bqk^b1r/pppp1Qpp/2n2n2/4p3/2B1P3/8/PPPP1PPP/RNB1K^1NR p/ c/C")
        self.assertEqual(pmn.Game.from_record(record).ending.kind, "checkmate")

    def test_every_kind_of_source(self):
        data, expected = ANNOTATED.read_bytes(), list(pmn.read(ANNOTATED))
        with tempfile.TemporaryDirectory() as folder:
            packed = Path(folder, os.fsdecode(b"\xff.pgn.gz"))
            packed.write_bytes(gzip.compress(data))
            for file in ANNOTATED.open("rb"), ANNOTATED.open(encoding="utf-8"), gzip.open(packed):
                with file:
                    self.assertEqual(list(pmn.read(file)), expected)
                    self.assertFalse(file.closed)
            self.assertRaisesRegex(pmn.FileError, "encoding", list, pmn.read(packed))
        for source in (data, bytearray(data), memoryview(data), data.decode().encode("utf-16"),
                       io.StringIO(data.decode()), Trickle(data), str(ANNOTATED)):
            self.assertEqual(list(pmn.read(source, format="pgn")), expected)

    def test_it_agrees_with_python_chess(self):
        boards = list(playouts(150))
        records = list(pmn.read(as_pgn(boards).encode(), format="pgn", positions=True))
        self.assertEqual(len(records), len(boards))
        for record, board in zip(records, boards):
            self.assertEqual(record.position, record.positions[-1])
            for move, position in reversed(list(zip(record.moves, record.positions, strict=True))):
                self.assertEqual(placement(position), board.board_fen())
                self.assertEqual(move.source + move.destination, board.pop().uci()[:4])
            self.assertEqual(board.move_stack, [])

    def test_the_content_tells_the_format_and_the_rules(self):
        for text, rules, move in [("1. e4 *", "chess", "e2-e4"),
                                  ("position startpos moves 7g7f", "shogi", "c3-c4")]:
            [record] = pmn.read(io.StringIO(text))
            self.assertEqual((record.rules, record.moves), (rules, [move]))

    def test_advice_names_an_argument_and_no_flag(self):
        for call, advice in [
                (lambda: list(pmn.read(ANNOTATED, format="pmn")), "format='pgn'"),
                (lambda: list(pmn.read(b"e2-e4", positions=True)), "position="),
                (lambda: list(pmn.read(gzip.compress(b"e2-e4"))), "open it with gzip"),
                (lambda: pmn.convert(b"1. e4 *\n1. d4 *", "pcn-toml"), "to='pcn'")]:
            self.assertRaisesRegex(pmn.FileError, advice, call)

    def test_a_start_keeps_its_rights(self):
        fen = "r3k2r/8/8/8/8/8/8/R3K2R w - - 0 1"
        [record] = pmn.read(f'[FEN "{fen}"]\n*'.encode(), format="pgn")
        self.assertEqual(record.fen, fen)
        self.assertEqual(len(pmn.Game.from_record(record).legal_moves()), 24)

    def test_a_record_has_the_rules_of_a_file(self):
        rules = pmn.Rules(ROOT / "docs/examples/minishogi.toml")
        [record] = pmn.read(b"a2-a3", rules=rules)
        self.assertEqual((record.rules, record.start), (rules, rules.start))

    def test_what_is_unknown_is_none(self):
        [record] = pmn.read(b"e2-e4")
        self.assertEqual((record.rules, record.start, record.position, record.result), (None,) * 4)
        self.assertRaises(pmn.FileError, list, pmn.read(b"e2-e4", positions=True))

    def test_an_error_is_raised_after_the_games_before_it(self):
        records = pmn.read(FAULTY, rules="chess")
        self.assertEqual(next(records).moves, ["e2-e4"])
        with self.assertRaises(pmn.FileError) as caught:
            next(records)
        error = caught.exception
        self.assertEqual((error.code, error.line, error.column, error.offset, error.fix),
                         ("no-op-mutation", 4, 6, 5, "d2-d4"))

    def test_with_a_reporter_an_error_costs_only_its_game(self):
        found = []
        records = pmn.read(FAULTY, rules="chess", report=found.append)
        self.assertEqual([(record.number, record.moves) for record in records],
                         [(1, ["e2-e4"]), (3, ["c2-c4"])])
        self.assertEqual([one.code for one in found], ["no-op-mutation"])

    def test_a_move_that_pmn_cannot_say_is_an_error(self):
        swap = b'position AB2 / C/c\n["a", "c", "A", "b", "d", "B"] ["a"]'
        with self.assertRaisesRegex(pmn.FileError, "not-representable"):
            list(pmn.read(swap, format="flat"))

    def test_a_warning_is_logged(self):
        with self.assertLogs("pmn") as logged:
            self.assertEqual(len(list(pmn.read(b"1. e4 -- *"))), 1)
        self.assertIn("[illegal-move]", logged.output[0])

    def test_an_illegal_move_is_an_error(self):
        with self.assertRaisesRegex(pmn.FileError, "legality=False"):
            list(pmn.read(b"e7-e5 e2-e4", rules="chess"))
        [record] = pmn.read(b"e7-e5 e2-e4", rules="chess", legality=False)
        self.assertEqual(record.moves, ["e7-e5", "e2-e4"])

    def test_a_tag_that_is_given_twice_keeps_both_values(self):
        [record] = pmn.read(b'[A "1"]\n[A "2"]\n1. e4 *', report=lambda found: None)
        self.assertEqual(record.tags, {"A": "1\n2"})

    def test_text_is_in_the_encoding_that_is_named(self):
        text = '[White "Łoś"] 1. e4 *'
        data = text.encode("cp1250")
        for source in data, io.StringIO(text):
            [record] = pmn.read(source, encoding="windows-1250")
            self.assertEqual(record.tags["White"], "Łoś")
        with self.assertRaisesRegex(pmn.FileError, "windows-1252.*encoding="):
            list(pmn.read(data))
        self.assertEqual(pmn.check(data, format="pgn").warnings, 1)
        self.assertEqual(pmn.check(data, format="pgn", encoding="cp1250").warnings, 0)
        self.assertIn("Łoś", pmn.convert(data, "pgn", encoding="cp1250").text)
        self.assertRaises(ValueError, pmn.read, data, encoding="klingon")

    def test_a_failure_to_read_is_not_the_end_of_the_file(self):
        self.assertRaises(FileNotFoundError, list, pmn.read("absent.pgn"))
        cut = gzip.GzipFile(fileobj=io.BytesIO(gzip.compress(b"e2-e4 " * 100_000)[:-20]))
        self.assertRaises(EOFError, list, pmn.read(cut))


class Streaming(unittest.TestCase):
    def test_it_reads_no_more_than_it_needs(self):
        source = Endless()
        self.assertEqual(len(list(itertools.islice(pmn.read(source), 1000))), 1000)
        self.assertLess(source.given, 200_000)

    def test_no_thread_is_started(self):
        before, seen = threads(), []

        def report(found):
            seen.append(threads() - before)

        list(pmn.read(FAULTY, rules="chess", report=report))
        pmn.check(FAULTY, rules="chess", report=report)
        pmn.convert(FAULTY, "pgn", rules="chess", report=report)
        self.assertEqual(seen, [set()] * 3)

    def test_what_the_callers_functions_raise_is_passed_on(self):
        class Broken:
            def read(self, size):
                raise KeyError("read")

            def write(self, data):
                raise KeyError("write")

        def report(found):
            raise KeyError("report")

        for call in (lambda *given, **named: list(pmn.read(*given, **named)), pmn.check,
                     lambda source, **named: pmn.convert(source, "pgn", **named)):
            self.assertRaisesRegex(KeyError, "read", call, Broken())
            self.assertRaisesRegex(KeyError, "report", call, FAULTY, rules="chess", report=report)
        self.assertRaisesRegex(KeyError, "write", pmn.convert, ANNOTATED, "pgn", output=Broken())

    def test_a_second_thread_is_refused_while_one_reads(self):
        inside, go = threading.Event(), threading.Event()

        class Slow(io.BytesIO):
            def read(self, size):
                inside.set()
                go.wait()
                return super().read(size)

        records = pmn.read(Slow(b"1. e4 *\n1. d4 *"))
        with ThreadPoolExecutor(1) as pool:
            first = pool.submit(next, records)
            inside.wait()
            try:
                self.assertRaisesRegex(ValueError, "already executing", next, records)
            finally:
                go.set()
        self.assertEqual((first.result().moves, next(records).moves), (["e2-e4"], ["d2-d4"]))

    def test_a_reader_in_a_cycle_is_collected(self):
        class Owner:
            def __init__(self):
                self.records = pmn.read(Endless(), report=lambda found: self)
                next(self.records)

        owner = weakref.ref(Owner())
        gc.collect()
        self.assertIsNone(owner())

    def test_a_small_stack_is_enough(self):
        program = """import pmn, threading
def work():
    for text, format in [("1. e4 " + "(1. d4 " * 2000, "pgn"), ('{"a":' + "[" * 2000, "pcn"),
                         ("a = " + "[" * 2000, "pcn-toml"), ("[" * 2000, "tuple")]:
        named = {"format": format, "report": lambda found: None}
        list(pmn.read(text.encode(), **named))
        pmn.check(text.encode(), **named)
        pmn.convert(text.encode(), "pcn", **named)
    print("done")
threading.stack_size(128 * 1024)  # What musl gives a thread.
threading.Thread(target=work).start()"""
        self.assertEqual(run(program), (0, b"done\n", b""))

    def test_other_threads_run_meanwhile(self):
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)  # A thread now keeps the GIL until it lets go of it.
        go, ran = threading.Event(), []
        threading.Thread(target=lambda: ran.append(go.wait())).start()
        go.set()
        pmn.check(b"e2-e4 " * 5_000_000)
        self.assertEqual(ran, [True])

    def test_processes_take_records_and_give_errors(self):
        data = b"position startpos\ne2-e4 d7-d5 e4+d5\n" * 5000
        for method in "fork", "spawn":
            records = pmn.read(data, rules="chess")
            first = next(records)
            with multiprocessing.get_context(method).Pool(2) as pool:
                positions = pool.map(operator.attrgetter("position"), records)
                self.assertRaises(pmn.Error, pool.apply, pmn.parse, ["e2"])
            self.assertEqual(positions, [first.position] * 4999)

    def test_the_child_of_a_fork_is_refused_and_does_not_hang(self):
        program = """import os, pmn
records = pmn.read(b"1. e2-e4 *\\n" * 100_000)
next(records)
if os.fork() == 0:
    list(records)
os.wait()
print(len(list(records)))"""
        _, output, errors = run(program)
        self.assertEqual(output, b"99999\n")
        self.assertIn(b"RuntimeError", errors)

    def test_python_exits_while_a_daemon_thread_reads(self):
        # The thread goes on only once the interpreter is exiting, which then waits for it to try.
        program = """import os, pmn, sys, threading, time
class Last:
    def __del__(self, write=os.write, sleep=time.sleep):
        write(self.pipe, b"1. e4 *\\n" * 100)
        sleep(0.1)
sys.last = Last()
pipe, sys.last.pipe = os.pipe()
source = sys.argv[1] if sys.argv[1:] else open(pipe, "rb", buffering=0)
def work():
    while True:
        CALL
threading.Thread(target=work, daemon=True).start()
time.sleep(0.1)"""
        with tempfile.NamedTemporaryFile(suffix=".pgn") as file:
            file.write(b"1. e4 e5 2. Nf3 -- *\n" * 100_000)
            file.flush()
            for call, path in itertools.product(
                    ["all(pmn.read(source, report=id))", "pmn.check(source, report=id)",
                     "pmn.convert(source, 'pgn', report=id)"], [[file.name], []]):
                with self.subTest(call=call, path=path):
                    self.assertEqual(run(program.replace("CALL", call), *path), (0, b"", b""))

    def test_ctrl_c_stops_a_read_that_never_ends(self):
        for call in "next(pmn.read(file))", "pmn.check(file)", "pmn.convert(file, 'pan')":
            program = f"""import pmn, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
file = sys.stdin.buffer
{call}"""
            with subprocess.Popen([sys.executable, "-c", program], bufsize=0,
                                  stdin=subprocess.PIPE, stderr=subprocess.PIPE) as child:
                child.stdin.write(b"\n" * 1_000_000)  # More than a pipe holds, so it has begun.
                child.send_signal(signal.SIGINT)
                with self.assertRaises(BrokenPipeError):
                    for _ in range(1000):
                        child.stdin.write(b"\n" * 1_000_000)
                self.assertIn(b"KeyboardInterrupt", child.stderr.read())


class CheckAndConvert(unittest.TestCase):
    def test_check(self):
        report = pmn.check(FAULTY, rules="chess")
        self.assertFalse(report)
        self.assertEqual((report.games, report.moves, report.errors), (3, 3, 1))
        [found] = report.diagnostics
        self.assertEqual((found.severity, found.word, found.fix), ("error", (4, 1, 7), "d2-d4"))
        self.assertRegex(str(found), "^<input>:4:6: error: ")
        self.assertTrue(pmn.check(ANNOTATED))
        self.assertEqual((report.syntax_only, pmn.check(b"e2-e4=P").syntax_only), (0, 1))

    def test_convert(self):
        self.assertEqual(pmn.convert(ANNOTATED, "pmn").left_out, "")
        self.assertRaises(ValueError, pmn.convert, ANNOTATED, "uci", keep=True, bare=True)
        done = pmn.convert(ANNOTATED, "pmn", bare=True)
        self.assertEqual(str(done).splitlines()[1:], MATE)
        self.assertRegex(done.left_out, "^10 tags, 3 comments")
        self.assertRaises(pmn.FileError, pmn.convert, FAULTY, "pgn")

    def test_convert_to_a_file_of_bytes_or_of_text(self):
        text = pmn.convert(ANNOTATED, "pgn").text
        self.assertIn("Café", text)
        for output, expected in (io.BytesIO(), text.encode()), (io.StringIO(), text):
            self.assertEqual(pmn.convert(ANNOTATED, "pgn", output=output).text, "")
            self.assertEqual(output.getvalue(), expected)

    def test_a_short_write_is_finished_or_raises(self):
        class Narrow(io.RawIOBase):
            def __init__(self, count):
                self.count, self.data = count, b""

            def write(self, data):
                self.data += data[:self.count]
                return self.count and min(self.count, len(data))

        output = Narrow(7)
        pmn.convert(ANNOTATED, "pgn", output=output)
        self.assertEqual(output.data.decode(), pmn.convert(ANNOTATED, "pgn").text)
        for count in 0, None:
            self.assertRaises(OSError, pmn.convert, ANNOTATED, "pgn", output=Narrow(count))

    def test_an_output_in_another_encoding_is_refused(self):
        output = io.TextIOWrapper(io.BytesIO(), encoding="cp932")
        with self.assertRaisesRegex(ValueError, "UTF-8"):
            pmn.convert(b"startpos moves 7g7f", "kif", output=output)
        self.assertEqual(output.tell(), 0)

    def test_every_format_reads_what_it_wrote(self):
        games = {"chess": ["e2-e4"], "shogi": ["c3-c4"], "xiangqi": ["h3-e3"], "sanki": ["e2-e4"]}
        for name in pmn.FORMATS:
            read = {}
            for rules, moves in games.items():
                try:
                    text = pmn.convert(" ".join(moves).encode(), name, rules=rules).text
                except pmn.Error:
                    continue  # The format is not for this game.
                [read[rules]] = pmn.read(io.StringIO(text), format=name, rules=rules)
                self.assertEqual(read[rules].moves, moves, name)
            self.assertTrue(read, name)
