"""What someone does with the library, by docs/linking.md, in a folder outside the checkout."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from manual import ROOT, example

BUILD = Path(os.environ["PMN_BUILD"])
VERSION = os.environ["PMN_VERSION"]

# Subclassing is what asks most of a shared library: its vtable and its type information.
PROGRAMS = {"app": ("app.cpp", example("cpp", ": public pmn::", "rules.md")),
            "app_c": ("app.c", example("c", "pmn_convert", "c.md"))}


def run(*command, cwd=None, stdin="", **environment):
    done = subprocess.run([str(word) for word in command], cwd=cwd, input=stdin, text=True,
                          env=os.environ | {key: str(value) for key, value in environment.items()},
                          capture_output=True, check=False)
    if done.returncode != 0:
        raise AssertionError(f"{command} gave {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def copy_checkout(folder):
    folder.mkdir(parents=True)
    for name in "CMakeLists.txt", "LICENSE":
        shutil.copy(ROOT / name, folder)
    for name in "conformance", "fuzz", "grammar", "src", "tests":
        if (ROOT / name).exists():
            shutil.copytree(ROOT / name, folder / name,
                            ignore=shutil.ignore_patterns("__pycache__", "node_modules"))
    return folder


def compile_commands(build):
    """The words of the command for each source file, be it alone or in a unity unit."""
    def sources(file):
        is_unit = file.parent.name == "Unity"
        return map(Path, re.findall('#include "(.*)"', file.read_text())) if is_unit else [file]

    entries = json.loads((build / "compile_commands.json").read_bytes())
    return {source: entry["command"].split()
            for entry in entries for source in sources(Path(entry["file"]))}


def library_folder(prefix):
    [description] = prefix.rglob("pmn-core.pc")
    return description.parents[1]


def pkg_config(prefix, *options):
    return run("pkg-config", *options, "pmn",
               PKG_CONFIG_PATH=library_folder(prefix) / "pkgconfig").split()


def write_project(folder, getting_pmn, languages="C CXX"):
    """Writes the manual's programs, and a CMakeLists.txt for them."""
    folder.mkdir(exist_ok=True)
    for file, block in PROGRAMS.values():
        (folder / file).write_text(block.code)
    linking = example("cmake", "target_link_libraries").code
    (folder / "CMakeLists.txt").write_text("\n".join([
        "cmake_minimum_required(VERSION 3.25)", f"project(app LANGUAGES {languages})",
        "enable_testing()", getting_pmn, linking if "CXX" in languages else "",
        linking.replace("(app", "(app_c").replace(".cpp", ".c")]))
    return folder


def build_project(folder, *options):
    build = folder / "build"
    run("cmake", "--fresh", "-S", folder, "-B", build, "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
        *options)
    run("cmake", "--build", build)
    return build


class UserTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.home = Path(tempfile.mkdtemp(prefix="pmn-")).resolve()
        cls.addClassCleanup(shutil.rmtree, cls.home)

    @classmethod
    def install(cls, build):
        """Installs, and moves the prefix."""
        run("cmake", "--install", build, "--prefix", cls.home / "installed")
        return (cls.home / "installed").rename(cls.home / "moved")

    def assert_work(self, folder, programs=PROGRAMS, **environment):
        for name in programs:
            self.assertEqual(run(folder / name, **environment), PROGRAMS[name][1].output)


class PrefixChecks:
    """What any installed `prefix` allows, given the CMake `options` of its user."""

    options = ()

    def find_package(self, name, languages):
        project = write_project(self.home / name, example("cmake", "find_package").code, languages)
        return build_project(project, f"-DCMAKE_PREFIX_PATH={self.prefix}", *self.options)

    def test_find_package(self):
        self.assert_work(self.find_package("both", "C CXX"))

    def test_find_package_in_a_project_without_cxx(self):
        self.assert_work(self.find_package("c", "C"), ["app_c"])

    def test_pkg_config(self):
        folder, lib = write_project(self.home / "pkg-config", ""), library_folder(self.prefix)
        self.assertEqual(pkg_config(self.prefix, "--modversion"), [VERSION])
        script = example("sh", "pkg-config").code
        script = script.replace("c++ ", '"$CXX" ').replace("cc ", '"$CC" ')
        run("sh", "-ec", script, cwd=folder, PKG_CONFIG_PATH=lib / "pkgconfig")
        self.assert_work(folder, LD_LIBRARY_PATH=lib)

    def test_no_description_names_the_machine_that_built_it(self):
        for file in [*self.prefix.rglob("*.cmake"), *self.prefix.rglob("*.pc")]:
            for path in ROOT, BUILD, tempfile.gettempdir():
                self.assertNotIn(f"{path}/", file.read_text(), file)
