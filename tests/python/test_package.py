"""The distribution: what it holds, the ways to install it, and that it conforms."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tarfile
import tempfile
import unittest
import venv
from importlib import metadata
from pathlib import Path

import notices
import pmn
from manual import PAGES, ROOT, blocks

BIN = Path(sys.executable).parent
[SDIST] = (ROOT / "build/python").glob("*.tar.gz")


def run(*command, cwd=None, **environment):
    done = subprocess.run(command, cwd=cwd, env=os.environ | environment, text=True,
                          capture_output=True)
    if done.returncode != 0:
        raise AssertionError(f"{command} gave {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


class Installed(unittest.TestCase):
    def test_it_is_typed_has_the_commands_version_and_needs_nothing(self):
        distribution = metadata.distribution("portable-move-notation")
        self.assertEqual(distribution.version, pmn.__version__)
        self.assertEqual(run(os.environ["PMN"], "--version"), f"pmn {pmn.__version__}\n")
        self.assertFalse(distribution.requires)
        self.assertLessEqual({"pmn/py.typed", "pmn/_core.pyi"}, set(map(str, distribution.files)))
        self.assertNotRegex(distribution.read_text("METADATA"), r"\]\((?!https?:|#)")

    def test_it_has_the_notices(self):
        notice = metadata.distribution("portable-move-notation").read_text("licenses/NOTICE")
        self.assertEqual(notices.lacking(notice, notices.WHEEL), [])

    def test_the_stub_names_what_the_module_has(self):
        stub = Path(pmn.__file__).with_name("_core.pyi").read_text()
        declared = set(re.findall(r"^(?:    )?(?:def |class )?([A-Za-z]\w*)[(:]", stub, re.M))
        owners = [pmn._core, *(each for each in vars(pmn._core).values() if isinstance(each, type))]
        self.assertEqual(declared, {name for owner in owners for name in vars(owner)
                                    if not name.startswith("_")})

    def test_it_conforms(self):
        report = run(os.environ["PMN"], "conform", "--generate", "2000", "--", sys.executable,
                     Path(__file__).with_name("adapter.py"))
        self.assertRegex(report, r"\d{4} passed, 0 failed")

    def test_the_manual_is_true(self):
        programs = [block for page in PAGES for block in blocks(page)
                    if block.language == "python" and "import pmn" in block.code]
        self.assertTrue(programs)
        for block in programs:
            with self.subTest(block.place), tempfile.NamedTemporaryFile("w", suffix=".py") as file:
                print(block.code, file=file, flush=True)
                self.assertEqual(run(sys.executable, file.name, cwd=ROOT), block.output)


class Command(unittest.TestCase):
    def setUp(self):
        self.home = Path(tempfile.mkdtemp(prefix="pmn-"))
        self.addCleanup(shutil.rmtree, self.home)

    def assert_conforms(self, folder):
        """It has the whole corpus, and needs nothing from the checkout."""
        expected = run(os.environ["PMN"], "conform", "--", os.environ["PMN"], "adapter")
        self.assertRegex(expected, r"\d{4} passed, 0 failed")
        for name in "pmn", "portable-move-notation":
            self.assertEqual(run(folder / name, "conform", "--", folder / "pmn", "adapter",
                                 cwd=self.home), expected)

    def test_the_wheel(self):
        self.assert_conforms(BIN)

    def test_the_long_name_becomes_the_command_even_through_a_link(self):
        link = self.home / "link"
        link.symlink_to(BIN / "portable-move-notation")
        done = subprocess.run([link, "check", "--", "-"], input="e2-e04", text=True,
                              capture_output=True)
        self.assertEqual(done.returncode, 1)
        self.assertIn("<stdin>:1:5: error", done.stdout + done.stderr)
        with subprocess.Popen([link, "adapter"], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as adapter:
            os.write(adapter.stdin.fileno(), b'{"id":0,"op":"hello","protocol":1}\n')
            self.assertIn(b"notations", adapter.stdout.readline())
            self.assertTrue((BIN / "pmn").samefile(f"/proc/{adapter.pid}/exe"))
            adapter.terminate()
            self.assertEqual(adapter.wait(), -signal.SIGTERM)

    def test_only_under_uvx_does_its_own_folder_go_last_on_the_path(self):
        given = f"{BIN}:/usr/bin:/bin"
        for environment, expected in [({"UV": "uv"}, f"/usr/bin:/bin:{BIN}"),
                                      ({"UV": "uv", "VIRTUAL_ENV": str(BIN.parent)}, given),
                                      ({}, given)]:
            with self.subTest(environment):
                subprocess.run([BIN / "portable-move-notation", "conform", "--filter", "epin/*",
                                "--", "sh", "-c", 'printf %s "$PATH" >path; exec pmn adapter'],
                               cwd=self.home, env={"PATH": given, **environment}, check=True,
                               stdout=subprocess.DEVNULL)
                self.assertEqual((self.home / "path").read_text(), expected)

    def test_the_sdist_has_only_what_a_build_reads(self):
        with tarfile.open(SDIST) as sdist:
            names = {name.partition("/")[2] for name in sdist.getnames()}
        self.assertLessEqual({"LICENSE", "conformance/schema/corpus.schema.json"}, names)
        self.assertEqual({name.partition("/")[0] for name in names},
                         {"CHANGELOG.md", "CMakeLists.txt", "LICENSE", "PKG-INFO", "README.md",
                          "conformance", "docs", "grammar", "pyproject.toml", "src"})
        others = ("conformance/adapters/", "docs/", "src/web/")
        self.assertEqual({name for name in names if name.startswith(others)}, {"docs/python.md"})

    def assert_installs(self, what):
        """With the tools that scripts/python has fetched. Its ccache knows a file by its content,
        and by its path from the build folder if both are under the base."""
        venv.create(self.home / "venv", symlinks=True)
        python = self.home / "venv/bin/python"
        run(sys._base_executable, "-m", "pip", "--python", python, "install", "--no-index",
            "--no-cache-dir", "--no-build-isolation", what, cwd=self.home,
            TMPDIR=str(self.home), CCACHE_BASEDIR=str(self.home))
        self.assertEqual(run(python, "-I", "-c", "import pmn; print(pmn.Game('chess').play('Nf3'))",
                             cwd=self.home), "g1-f3\n")
        self.assert_conforms(python.parent)

    def test_the_sdist(self):
        self.assert_installs(SDIST)

    def test_a_git_url(self):
        origin = self.home / "origin"
        for name in run("git", "ls-files", "--cached", "--others", "--exclude-standard",
                        cwd=ROOT).splitlines():
            if (ROOT / name).is_file():
                (origin / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / name, origin / name)
        run("sh", "-ec", "git init; git add .; git -c user.name=test -c user.email= commit -m test",
            cwd=origin, GIT_CONFIG_GLOBAL=os.devnull)
        self.assert_installs(f"git+{origin.as_uri()}")
