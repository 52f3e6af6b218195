"""Checks the packages that scripts/release has made in $PMN_DIST."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import notices
from manual import ROOT

DIST = Path(os.environ["PMN_DIST"]).resolve()
VERSION = os.environ["PMN_VERSION"]
TOOLS = ROOT / "build/python"
WHEELS = {
    "3.10": "portable_move_notation-{}-cp310-cp310-manylinux_2_28_x86_64.whl",
    "3.11": "portable_move_notation-{}-cp311-cp311-manylinux_2_28_x86_64.whl",
    "3.12": "portable_move_notation-{}-cp312-abi3-manylinux_2_28_x86_64.whl",
}


def run(*command, **options):
    return subprocess.check_output(command, text=True, **options)


class Dist(unittest.TestCase):
    def package(self, pattern):
        [package] = DIST.glob(pattern.format(VERSION))
        return package

    def new_folder(self):
        folder = Path(tempfile.mkdtemp(prefix="pmn-"))
        self.addCleanup(shutil.rmtree, folder)
        return folder

    def unpack(self, pattern, kind=None):
        folder = self.new_folder()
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

    def test_the_wheels(self):
        self.assertEqual(len(list(DIST.glob("*.whl"))), len(WHEELS))
        for version, pattern in WHEELS.items():
            with self.subTest(version):
                folder = self.unpack(pattern, "zip")
                self.assert_notices(folder, notices.MANYLINUX_WHEEL)
                self.assertEqual(run(TOOLS / f"python{version}/bin/python", "-c",
                                     "import pmn; print(pmn.__version__)", cwd=folder),
                                 f"{VERSION}\n")
                [command], [module] = folder.glob("*.data/scripts/pmn"), folder.glob("pmn/*.so")
                for binary in command, module:
                    self.assert_portable(binary)

    def assert_portable(self, binary):
        headers = run("objdump", "--private-headers", binary)
        self.assertNotRegex(headers, r"RPATH|RUNPATH|libstdc\+\+")
        self.assertLessEqual(max(map(int, re.findall(r"GLIBC_2\.(\d+)", headers))), 28)

    def test_uvx_runs_the_command_whichever_python_it_picks(self):
        folder = self.new_folder()
        kifu = (ROOT / "tests/games/bishops.kifu").read_text("utf-8").replace("UTF-8", "Shift_JIS")
        (folder / "game.kif").write_text(kifu, "cp932")
        for version in WHEELS:
            with self.subTest(version):
                uvx = [TOOLS / "toolchain/bin/uvx", "--quiet", "--no-cache", "--offline",
                       "--no-index", "--no-build", "--find-links", DIST,
                       "--python", TOOLS / f"python{version}/bin/python", "portable-move-notation"]
                report = run(*uvx, "conform", "--", "sh", "-c",
                             "command -v python3 >python; exec pmn adapter", cwd=folder)
                self.assertRegex(report, rf"pmn {VERSION}: \d{{4}} passed, 0 failed, 0 skipped")
                self.assertEqual((folder / "python").read_text(), f"{shutil.which('python3')}\n")
                self.assertIn('[Event "練習対局"]', run(*uvx, "convert", "game.kif", "--to", "pmn",
                                                    cwd=folder, encoding="utf-8"))

    def test_the_sdist(self):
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
