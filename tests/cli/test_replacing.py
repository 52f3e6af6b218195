"""A file is replaced only on success, and only by all of itself."""

import os
import signal
import subprocess
import time
import unittest

from conform_support import ConformTest, cells
from support import CHESS, GAMES, PMN, ROOT, CommandTest

NOTES = f'# Mine\n[Event "x"]\nposition {CHESS}\ne2-e4 {{best}} (d2-d4)\n1-0\n'
LINE = "position startpos moves e2e4 e7e5\n"


class ReplacingTest(CommandTest):
    def names(self):
        return sorted(path.name for path in self.folder.iterdir())

    def text_of(self, name):
        return (self.folder / name).read_text()

    def shell(self, command):
        return subprocess.run(["sh", "-c", command.replace("pmn ", '"$0" ', 1), PMN],
                              cwd=self.folder, capture_output=True, timeout=60).returncode


class Inputs(ReplacingTest):
    def test_the_formatter_keeps_the_notes_of_its_file(self):
        self.write("g.pmn", NOTES.replace("\ne2", "\n1.   e2"))
        self.pmn("convert", "g.pmn", "--to", "pmn", "--rules", "chess", "-o", "g.pmn")
        self.assertEqual(self.text_of("g.pmn"), NOTES)

    def test_an_input_stays_under_any_name_if_anything_would_be_left_out(self):
        self.write("g.pmn", NOTES)
        self.write("first.pmn", "e2-e4")
        (self.folder / "soft").symlink_to("g.pmn")
        os.link(self.folder / "g.pmn", self.folder / "hard")
        for files in ["g.pmn -o g.pmn", "first.pmn g.pmn -o ./g.pmn", "g.pmn -o soft",
                      "soft -o g.pmn", "g.pmn -o hard", "-o g.pmn <g.pmn",
                      "--keep g.pmn -o g.pmn", "g.pmn -o /dev/fd/3 3>>g.pmn"]:
            with self.subTest(files):
                self.assertEqual(self.shell("pmn convert --to uci " + files), 2)
                self.assertEqual([self.text_of("g.pmn"), self.text_of("hard")], [NOTES] * 2)
                self.assertEqual(self.names(), ["first.pmn", "g.pmn", "hard", "soft"])
        done = self.pmn("convert", "--to", "uci", "g.pmn", "-o", "g.pmn", status=2)
        self.assertRegex(done.stderr, "left out: 1 tag.*\npmn: g.pmn is not replaced.*--bare")

    def test_with_bare_the_user_has_asked_for_that(self):
        self.write("g.pmn", NOTES)
        self.pmn("convert", "--to", "pmn", "--bare", "g.pmn", "-o", "g.pmn")
        self.assertEqual(self.text_of("g.pmn"), f"position {CHESS}\ne2-e4\n")

    def test_each_sample_keeps_all_that_it_had(self):
        for name, format in [("bishops.kifu", "kif"), ("handicap.ki2u", "ki2"), ("mate.csa", "csa"),
                             ("pcn-keys-2.json", "pcn"), ("move-text-3.pmn", "pmn")]:
            text = (GAMES / name).read_bytes()
            self.pmn("convert", "--to", format, self.write(name, text), "-o", name)
            self.assertEqual((self.folder / name).read_bytes(), text)

    def test_the_file_of_rules_stays(self):
        rules = (ROOT / "docs/examples/minishogi.toml").read_text()
        self.write("mine.toml", rules)
        for flags in [], ["--bare"]:
            self.pmn("convert", "--to", "pmn", "--rules", "mine.toml", *flags, "-o", "mine.toml",
                     text="e1-e2", status=2)
        self.assertEqual(self.text_of("mine.toml"), rules)

    def test_a_file_is_not_appended_to_itself(self):
        self.write("game.pgn", "1. e4 *\n")
        self.assertEqual(self.shell("pmn convert --to pgn game.pgn >>game.pgn 2>said"), 2)
        self.assertEqual(self.text_of("game.pgn"), "1. e4 *\n")
        self.assertIn("-o", self.text_of("said"))


class Outputs(ReplacingTest):
    def test_a_link_stays_a_link_and_the_file_keeps_its_mode(self):
        path = self.folder / self.write("game.pgn", "e4 e5 *")
        path.chmod(0o640)
        (self.folder / "link.pgn").symlink_to("game.pgn")
        done = self.pmn("convert", "--to", "uci", "-o", "link.pgn", "game.pgn")
        self.assertEqual((done.stdout, path.read_text(), path.stat().st_mode & 0o777),
                         ("", LINE, 0o640))
        self.assertEqual(self.names(), ["game.pgn", "link.pgn"])

    def test_a_dangling_link_is_written_through(self):
        (self.folder / "link").symlink_to("absent")
        (self.folder / "loop").symlink_to("loop")
        self.pmn("convert", "--to", "uci", "-o", "link", text="e2-e4 e7-e5")
        self.pmn("convert", "--to", "uci", "-o", "loop", text="e2-e4 e7-e5", status=2)
        self.assertEqual([(self.folder / name).is_symlink() for name in ("link", "loop")],
                         [True, True])
        self.assertEqual(self.text_of("absent"), LINE)

    @unittest.skipUnless(os.geteuid() == 0, "only root may give a file away")
    def test_the_owner_and_the_group_stay(self):
        path = self.folder / self.write("old", "")
        os.chown(path, 1234, 5678)
        self.pmn("convert", "--to", "uci", "-o", "old", text="e2-e4 e7-e5")
        self.assertEqual((path.stat().st_uid, path.stat().st_gid, path.read_text()),
                         (1234, 5678, LINE))

    def test_what_is_no_regular_file_is_written_to(self):
        self.write("g.pmn", "e2-e4 e7-e5")
        os.mkfifo(self.folder / "pipe")
        (self.folder / "link").symlink_to("/dev/stdout")
        for output in ["/dev/stdout >>log", "/dev/fd/3 3>>log", "/dev/stderr 2>>log", "link >>log",
                       "pipe & cat pipe >>log; wait"]:
            self.write("log", "before\n")
            self.assertEqual(self.shell("pmn convert --to uci g.pmn -o " + output), 0)
            self.assertEqual(self.text_of("log"), "before\n" + LINE, output)
        self.shell("{ echo a; pmn convert --to uci g.pmn -o /dev/stdout; echo b; } >log")
        self.assertEqual(self.text_of("log"), f"a\n{LINE}b\n")

    def test_a_signal_leaves_no_draft(self):
        self.write("old", "kept")
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
            with subprocess.Popen([PMN, "convert", "--to", "pmn", "-o", "old"], cwd=self.folder,
                                  stdin=subprocess.PIPE,
                                  preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)
                                  ) as child:
                while len(self.names()) == 1 and child.poll() is None:
                    time.sleep(0.01)
                child.send_signal(number)
                self.assertEqual(child.wait(60), -number)
            self.assertEqual((self.names(), self.text_of("old")), (["old"], "kept"))

    def test_nothing_is_replaced_after_an_error(self):
        self.write("old.uci", "kept")
        for name in ["old.uci", "new.uci"]:
            done = self.pmn("convert", "--to", "uci", "--output", name, text="e2-e4 e7-", status=1)
            self.assertIn(f"{name} is not written", done.stderr)
            self.pmn("convert", "--to", "uci", "-o", name, "absent.pgn", status=2)
        self.assertEqual((self.names(), self.text_of("old.uci")), (["old.uci"], "kept"))

    def test_a_file_that_cannot_be_written_is_named(self):
        done = self.pmn("convert", "--to", "pmn", "-o", "absent/game.pmn", text="a-b", status=2)
        self.assertEqual(done.stderr,
                         "pmn: cannot write absent/game.pmn: No such file or directory\n")


class OfTheRunner(ConformTest):
    def test_a_list_that_is_revised_keeps_its_comments(self):
        known = self.folder / "known"
        known.write_text("# Ours.\ncell/t/17 # see the tracker\ncell/t/1 # mended\n# The end.\n")
        self.conform(cells("reject", "a17"), "--known-failures", "known", "--write-known-failures",
                     "known", status=1)
        self.assertEqual(known.read_text().splitlines()[1:], [
            "# Ours.", "cell/t/17 # see the tracker", "# cell/t/1 # mended", "# The end."])

    def test_no_report_replaces_what_the_run_reads(self):
        (self.folder / "known").write_text("cell/t/17\n")
        for flag, name in [("--junit", "known"), ("--junit", "corpus/t.json"),
                           ("--write-known-failures", "corpus/t.json")]:
            before = (self.folder / name).read_text()
            self.conform(cells(), "--known-failures", "known", flag, name, status=2)
            self.assertEqual((self.folder / name).read_text(), before)

    def test_a_report_to_standard_output_empties_no_log(self):
        log = self.folder / "log"
        for flag, written in ("--junit", "<testsuite"), ("--write-known-failures", "# Cases that"):
            log.write_text("before\n")
            with log.open("a") as output:
                subprocess.run([PMN, "conform", "--corpus", "corpus", flag, "/dev/stdout", "--",
                                *cells()], cwd=self.folder, stdout=output, check=True)
            self.assertRegex(log.read_text(), f"(?s)\\Abefore\n.*30 passed.*{written}")
