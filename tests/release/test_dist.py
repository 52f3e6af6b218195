"""Checks the packages that scripts/release has made in $PMN_DIST."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import notices

DIST = Path(os.environ["PMN_DIST"]).resolve()
VERSION = os.environ["PMN_VERSION"]


def run(*command, **options):
    return subprocess.check_output(command, text=True, **options)


class Dist(unittest.TestCase):
    def package(self, pattern):
        [package] = DIST.glob(pattern.format(VERSION))
        return package

    def unpack(self, pattern, kind=None):
        folder = Path(tempfile.mkdtemp(prefix="pmn-"))
        self.addCleanup(shutil.rmtree, folder)
        if kind == "deb":
            run("dpkg-deb", "--extract", self.package(pattern), folder)
        else:
            shutil.unpack_archive(self.package(pattern), folder, kind)
        return folder

    def assert_notices(self, folder, words):
        [notice] = folder.rglob("NOTICE")
        self.assertEqual(notices.lacking(notice.read_text("utf-8"), words), [])
        self.assertIn(notices.MIT, notice.with_name("LICENSE").read_text())

    def assert_command(self, folder):
        [command] = folder.rglob("bin/pmn")
        self.assertEqual(run(command, "--version"), f"pmn {VERSION}\n")

    def test_the_checksums(self):
        checked = run("sha256sum", "--check", "SHA256SUMS", cwd=DIST).splitlines()
        self.assertEqual(len(checked), len(list(DIST.iterdir())) - 1)

    def test_the_archive(self):
        folder = self.unpack("pmn-{}-Linux.tar.gz")
        self.assert_command(folder)
        self.assert_notices(folder, notices.STATIC_COMMAND)

    def test_the_deb(self):
        folder = self.unpack("pmn_{}_*.deb", "deb")
        self.assert_command(folder)
        self.assert_notices(folder, notices.COMMAND)

    def test_the_zip(self):
        folder = self.unpack("pmn-{}-win64.zip")
        [command] = folder.rglob("bin/pmn.exe")
        with_wine = Path(__file__).parents[1] / "windows/with-wine.sh"
        self.assertEqual(run(with_wine, "wine64", command, "--version"), f"pmn {VERSION}\n")
        self.assert_notices(folder, notices.WINDOWS)

    def test_the_wheel_and_the_sdist(self):
        folder = self.unpack("portable_move_notation-{}-*.whl", "zip")
        self.assert_notices(folder, notices.WHEEL)
        self.assertEqual(run("python3", "-c", "import pmn; print(pmn.__version__)", cwd=folder),
                         f"{VERSION}\n")
        self.assertTrue(list(self.unpack("portable_move_notation-{}.tar.gz").glob("*/LICENSE")))

    def test_the_npm_package(self):
        folder = self.unpack("portable-move-notation-{}.tgz") / "package"
        self.assert_notices(folder, notices.WASM)
        self.assertEqual(json.loads((folder / "package.json").read_text())["version"], VERSION)
        self.assertNotRegex((folder / "README.md").read_text("utf-8"), r"\]\((?!https?:|#)")

    def test_the_playground(self):
        page = self.package("pmn-{}-playground.html").read_text("utf-8")
        self.assertEqual(notices.lacking(page, notices.PLAYGROUND), [])


if __name__ == "__main__":
    unittest.main()
