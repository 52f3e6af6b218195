"""Every C++ and C block of the README and docs/ is a program that prints what its page says."""

import os
import re
import unittest

from manual import PAGES, ROOT, blocks
from user import BUILD, UserTest, library_folder, pkg_config, run

COMPILERS = {"cpp": [os.environ["CXX"], "-std=c++20", "-xc++"],
             "c": [os.environ["CC"], "-std=c99", "-xc"]}


class Docs(UserTest):
    def test_each_program(self):
        prefix = self.install(BUILD)
        flags = pkg_config(prefix, "--cflags", "--libs")
        programs = [block for page in PAGES for block in blocks(page)
                    if block.language in COMPILERS]
        fences = [re.findall(r"```(?:c|cpp|c\+\+)\s", page.read_text("utf-8")) for page in PAGES]
        self.assertEqual(len(programs), sum(map(len, fences)))
        self.assertTrue(programs)
        for block in programs:
            with self.subTest(block.place):
                run(*COMPILERS[block.language], "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-",
                    *flags, "-o", self.home / "program", stdin=block.code)
                printed = run(self.home / "program", cwd=ROOT,
                              LD_LIBRARY_PATH=library_folder(prefix))
                if block.output is not None:
                    self.assertEqual(printed, block.output)


if __name__ == "__main__":
    unittest.main()
