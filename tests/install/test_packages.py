"""The packages that CPack makes of the build under test, unpacked."""

import os
import shutil
import sys
import tarfile
import unittest
from pathlib import Path

import notices
from user import BUILD, VERSION, UserTest, copy_checkout, library_folder, run


class Packages(UserTest):
    def pack(self, generator, pattern):
        run("cpack", "-G", generator, "-B", self.home / generator, cwd=BUILD)
        [package] = (self.home / generator).glob(pattern)
        return package

    def assert_complete(self, prefix, noticed):
        here = {"cwd": self.home, "PATH": f"{prefix / 'bin'}{os.pathsep}{os.defpath}"}
        self.assertEqual(shutil.which("pmn", path=here["PATH"]), str(prefix / "bin/pmn"))
        (self.home / "game.pmn").write_text("1. e2-e4 d7-d5 2. e4+d5\n")
        self.assertRegex(run("pmn", "check", "--rules", "chess", "game.pmn", **here),
                         "^1 games?, 3 moves, 0 errors, 0 warnings")
        (self.home / "game.pgn").write_bytes('[White "呂欽"] *'.encode("big5"))
        self.assertIn('[White "呂欽"]',
                      run("pmn", "convert", "--to=pgn", "--encoding=big5", "game.pgn", **here))
        self.assertRegex(run("pmn", "conform", "--", "pmn", "adapter", **here), r"\b0 failed")
        lib = library_folder(prefix)
        self.assertTrue(list(lib.glob("libpmn.*")))
        for file in (lib / "cmake/pmn/pmn-config.cmake", prefix / "include/pmn/pmn.h",
                     prefix / "include/pmn/pmn.hpp", prefix / "share/doc/pmn/LICENSE"):
            self.assertTrue(file.is_file(), file)
        if shutil.which("dpkg"):
            notice = (prefix / "share/doc/pmn/NOTICE").read_text("utf-8")
            self.assertEqual(notices.lacking(notice, noticed), [])

    @unittest.skipUnless(shutil.which("micromamba"), "needs micromamba, to fetch libiconv")
    def test_the_archive(self):
        shutil.unpack_archive(self.pack("TGZ", f"pmn-{VERSION}-*.tar.gz"), self.home / "archive")
        [prefix] = (self.home / "archive").iterdir()
        self.assert_complete(prefix, notices.STATIC_COMMAND)
        if sys.platform == "linux":
            self.assertNotRegex(run("objdump", "-p", prefix / "bin/pmn"), "INTERP|NEEDED")
            # GNU libiconv has its encodings built in, where the C library loads them.
            self.assertIn(b"CSHALFWIDTHKATAKANA", (prefix / "bin/pmn").read_bytes())

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "needs Debian's tools")
    def test_the_deb(self):
        package = self.pack("DEB", f"pmn_{VERSION}_*.deb")
        run("dpkg-deb", "--extract", package, self.home / "root")
        self.assert_complete(self.home / "root/usr", notices.COMMAND)
        depends = run("dpkg-deb", "--field", package, "Depends")
        self.assertIn("libc6", depends)
        bundled = (self.home / "root/usr/include/pmn/bundled").exists()
        self.assertEqual("libexpected-dev" in depends, not bundled)

    def test_the_source_wherever_it_lies(self):
        checkout = copy_checkout(self.home / "build/.git/c++ (1)")
        sources = {file.relative_to(checkout) for file in checkout.rglob("*") if file.is_file()}
        for name in ".git/HEAD", "build/run/log", "tests/__pycache__/manual.pyc":
            (checkout / name).parent.mkdir(parents=True, exist_ok=True)
            (checkout / name).touch()
        run("cmake", "-S", checkout, "-B", checkout / "out", "-DBUILD_TESTING=OFF")
        run("cpack", "--config", "CPackSourceConfig.cmake", cwd=checkout / "out")
        with tarfile.open(checkout / f"out/pmn-{VERSION}-Source.tar.gz") as archive:
            packed = {Path(*Path(file.name).parts[1:]) for file in archive if file.isfile()}
        self.assertEqual(packed, sources)


if __name__ == "__main__":
    unittest.main()
