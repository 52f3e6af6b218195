"""What is different on Windows: streams, names, the console and the DLL."""

import contextlib
import os
import pty
import re
import select
import subprocess
import termios
import tty
from pathlib import Path

from exported import C_FUNCTIONS, is_public
from support import PMN, ROOT, CommandTest

PREFIX = Path(os.environ["PMN_PREFIX"])
NAME = "将棋 é😀.pmn"


def headers_of(file):
    return subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", PREFIX / "bin" / file],
                                   text=True)


class Streams(CommandTest):
    def test_the_byte_0x1a_does_not_end_the_input(self):
        text = b"e2-e4 {\x1a}\ne7-e5\n"
        for arguments in [], [self.write("game.pmn", text)]:
            self.assertEqual(self.check(text, *arguments, status=0)[1]["moves"], 2)

    def test_line_ends_are_not_rewritten(self):
        self.assertEqual(self.pmn("convert", "--to", "pmn", text="e2-e4 e7-e5").stdout,
                         "e2-e4\ne7-e5\n")

    def test_a_file_has_any_name(self):
        self.assertIn(f"{NAME}:1:", self.pmn("check", self.write(NAME, "e2-"), status=1).stdout)
        self.write("rules é将.toml", (ROOT / "docs/examples/minishogi.toml").read_bytes())
        self.assertEqual(len(self.pmn("moves", "--rules", "rules é将.toml").stdout.split()), 14)
        self.pmn("conform", "--export", "é将")
        self.assertTrue((self.folder / "é将/pmn/drop.json").is_file())
        self.assertEqual(self.pmn("conform", "--list", "--corpus", "é将").stdout,
                         self.pmn("conform", "--list").stdout)

    def test_a_pattern_names_files(self):
        self.write("a.pmn", "e2-e4")
        self.write(NAME, "d2-d4")
        self.assertIn("2 games", self.pmn("check", "*.pmn").stdout)
        self.assertIn("drop-quiet", self.pmn("parse", "P*e5").stdout)

    def test_the_console_is_unicode(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        termios.tcsetwinsize(theirs, (24, 80))
        tty.setraw(theirs)  # What is typed then waits, unchanged, until Wine reads it.
        child = subprocess.Popen([PMN, "convert", "--to", "pmn", "--keep"], start_new_session=True,
                                 stdin=theirs, stdout=theirs, stderr=theirs)
        self.addCleanup(child.kill)
        os.close(theirs)
        os.write(ours, "{é将} e2-e4\r\x1a\r".encode())
        shown = b""
        with contextlib.suppress(OSError):  # The terminal has closed.
            while select.select([ours], [], [], 60)[0] and (chunk := os.read(ours, 4096)):
                shown += chunk
        # The first is the echo of what was typed.
        self.assertRegex(re.sub(r"\x1b\[[0-9;?]*\w|\s", "", shown.decode()), "é将.*é将")
        self.assertEqual(child.wait(60), 0, shown)


class Conformance(CommandTest):
    def test_the_adapter_passes_the_corpus(self):
        report = subprocess.check_output(
            [os.environ["PMN_RUNNER"], "conform", "--timeout", "120", "--", PMN, "adapter"],
            text=True)
        self.assertRegex(report, r"\d{4} passed, 0 failed")

    def test_the_runner_says_that_it_needs_posix(self):
        self.assertIn("needs a POSIX system", self.pmn("conform", "--", "adapter", status=2).stderr)


class Binaries(CommandTest):
    def test_the_dll_exports_the_public_interface_alone(self):
        table = headers_of("libpmn.dll").partition("[Ordinal/Name Pointer] Table")[2]
        mangled = re.findall(r"\[ *\d+\] (\w+)", table.partition("\n\n")[0])
        names = subprocess.check_output("c++filt", input="\n".join(mangled), text=True).splitlines()
        self.assertEqual([name for name in names if not is_public(name)], [])
        self.assertEqual({name for name in names if name.startswith("pmn_")}, C_FUNCTIONS)

    def test_they_need_only_what_windows_has(self):
        for file in "libpmn.dll", "pmn.exe":
            self.assertEqual(set(re.findall("DLL Name: (.*)", headers_of(file))),
                             {"KERNEL32.dll", "msvcrt.dll"})
