"""Input and output that go wrong, and input that is very large."""

import gzip
import os
import random
import subprocess
import unittest

from support import GAMES, PMN, CommandTest

NOTATIONS = ["pmn", "pan", "flat", "tuple", "uci", "usi", "pgn", "pcn", "pcn-toml"]


class BadFiles(CommandTest):
    def test_an_unreadable_file_is_named_and_the_rest_are_read(self):
        (self.folder / "folder").mkdir()
        done = self.pmn("check", "--rules", "chess", "absent.pmn", "folder", GAMES / "opera.pmn",
                        status=2)
        self.assertEqual(done.stderr.splitlines(), [
            "pmn: cannot read absent.pmn: No such file or directory",
            "pmn: cannot read folder: Is a directory"])
        self.assertEqual(done.stdout, "1 game, 33 moves, 0 errors, 0 warnings\n")

    def test_binary_data_gets_a_few_errors_and_no_more(self):
        noise = random.Random(1).randbytes(1_000_000)
        for data in [noise, gzip.compress(noise), bytes(100_000), b"\x89PNG\r\n\x1a\n\0\0" + noise]:
            for notation in NOTATIONS:
                with self.subTest(notation=notation, start=data[:4]):
                    errors, _ = self.check(data, "--from", notation)
                    self.assertEqual(errors[-1]["code"], "encoding")
                    self.assertLess(len(errors), 20)

    def test_a_vast_board_is_refused(self):
        self.assertEqual(self.faults(f"position {10**18} / C/c\na-b a-"),
                         ["1:10 limit-exceeded", "2:7 syntax"])


class BadOutput(CommandTest):
    COMMANDS = [["check"], ["replay", "--each"], ["convert", "--to", "uci"]]

    def assert_cannot_write(self, output, cause):
        for command in self.COMMANDS:
            done = subprocess.run([PMN, *command, "--rules", "chess", GAMES / "opera.pmn"],
                                  stdout=output, stderr=subprocess.PIPE, text=True)
            self.assertEqual((done.returncode, done.stderr),
                             (2, f"pmn: cannot write to standard output: {cause}\n"))

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.assert_cannot_write(writer, "Broken pipe")
        os.close(writer)

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_full_disk(self):
        with open("/dev/full", "wb") as full:
            self.assert_cannot_write(full, "No space left on device")


@unittest.skipIf(os.environ.get("PMN_SANITIZED"), "sanitizers take far more address space")
class Streaming(CommandTest):
    """Each input is several times the 32 MB of address space that the command is given."""

    def stream(self, source, arguments, status):
        done = subprocess.run(
            ["sh", "-c", f'{{ {source}; }} | (ulimit -v 31250; exec "$0" {arguments})', PMN],
            capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout

    def test_a_gigabyte_that_is_one_token(self):
        report = self.stream(r"head -c 1000000000 /dev/zero | tr '\0' a; echo ' e2-'", "check", 1)
        self.assertRegex(report, r"(?s)limit-exceeded.*:1:1000000005: .*1 game, 2 moves, 2 errors")

    def test_a_long_line_of_moves(self):
        report = self.stream(r"yes e2-e4 | head -n 20000000 | tr '\n' ' '", "check", 0)
        self.assertEqual(report, "1 game, 20000000 moves, 0 errors, 0 warnings\n")

    def test_a_long_comment_position_line_tag_or_string(self):
        for notation, start, status in [("pmn", "#", 0), ("pmn", "position ", 1), ("pmn", "[ ", 1),
                                        ("uci", "[Event ", 1), ("flat", '["', 1),
                                        ("pgn", "{", 1), ("pgn", "(", 1), ("pgn", ";", 0),
                                        ("pmn", '["', 1), ("uci", "info ", 0)]:
            with self.subTest(start):
                source = rf"printf '{start}'; head -c 100000000 /dev/zero | tr '\0' p"
                self.stream(source, f"check --from {notation}", status)

    def test_a_long_game_is_judged_as_it_comes(self):
        source = "yes 'g1-f3 g8-f6 f3-g1 f6-g8' | head -n 1000000"
        self.assertEqual(self.stream(source, "check --rules chess", 0),
                         "1 game, 4000000 moves, 0 errors, 0 warnings\n")

    def test_many_games_pass_through_the_record_formats(self):
        source = f"""yes '[A "{"x" * 999}"] e4 {{a}} (d4) *' | head -n 60000"""
        limited = '| (ulimit -v 31250; exec "$0" convert {})'.format
        for step in ["--from pgn --to pcn", "--to pmn", "--rules chess --to pgn"]:
            source += limited(step)
        self.assertEqual(self.stream(source, "check --from pgn", 0),
                         "60000 games, 60000 moves, 0 errors, 0 warnings\n")

    def test_files_that_need_decoding(self):
        for game, options in [
                (f'[A "{"Łoś" * 333}"] e4 *'.encode("cp1250"), "--from pgn --encoding cp1250"),
                (f"V2.2\nN+{'表' * 500}\nPI\n+\n+7776FU\n%TORYO".encode("cp932"), "--from csa")]:
            path = self.folder / self.write("games", (game + b"\n") * 60_000)
            self.assertEqual(self.stream(f"cat {path}", f"check {options}", 0),
                             "60000 games, 60000 moves, 0 errors, 0 warnings\n")

    def test_a_long_game_is_converted_as_it_comes(self):
        source = r"echo 'position P1 / G/g'; yes 'a-b b-a' | head -n 2000000"
        self.stream(source, "convert --to flat >/dev/null", 0)
