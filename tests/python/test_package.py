"""The distribution: what it holds, the ways to install it, and that it conforms."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
import venv
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata
from pathlib import Path

import notices
import pmn
from manual import PAGES, ROOT, blocks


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


class FromSource(unittest.TestCase):
    def install(self, home, what):
        """Unoptimised, and with the tools that scripts/python has fetched."""
        venv.create(home, symlinks=True)
        python = home / "bin/python"
        run(sys._base_executable, "-m", "pip", "--python", python, "install", "--no-index",
            "--no-cache-dir", "--no-build-isolation", what, cwd=home,
            SKBUILD_CMAKE_BUILD_TYPE="None")
        return run(python, "-I", "-c", "import pmn; print(pmn.Game('chess').play('Nf3'))", cwd=home)

    def test_the_sdist_and_a_git_url(self):
        home = Path(tempfile.mkdtemp(prefix="pmn-"))
        self.addCleanup(shutil.rmtree, home)
        origin = home / "origin"
        for name in run("git", "ls-files", "--cached", "--others", "--exclude-standard",
                        cwd=ROOT).splitlines():
            if (ROOT / name).is_file():
                (origin / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / name, origin / name)
        run("sh", "-ec", "git init; git add .; git -c user.name=test -c user.email= commit -m test",
            cwd=origin, GIT_CONFIG_GLOBAL=os.devnull)
        [sdist] = (ROOT / "build/python").glob("*.tar.gz")
        with ThreadPoolExecutor() as pool:
            printed = pool.map(self.install, [home / "sdist", home / "git"],
                               [sdist, f"git+{origin.as_uri()}"])
            self.assertEqual(list(printed), ["g1-f3\n"] * 2)
