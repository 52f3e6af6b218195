"""Projects that build the library themselves, on a system with none of its dependencies.

Compiling it is slow, so they take turns in one folder, where the second finds the first's objects.
"""

import json
import os
import shutil
import tempfile
import unittest
from pathlib import Path

import releases
from manual import example
from shared import SharedLibraryChecks
from user import PrefixChecks, UserTest, build_project, compile_commands, copy_checkout
from user import library_folder, pkg_config, run, write_project

WORKSHOP = Path(tempfile.mkdtemp(prefix="pmn-")).resolve()
unittest.addModuleCleanup(shutil.rmtree, WORKSHOP)
PROJECT = WORKSHOP / "app"
RELEASES = releases.in_place_of_the_system(WORKSHOP)


class FetchContent(PrefixChecks, SharedLibraryChecks, UserTest):
    """From a git URL, as a shared library, and then installed."""

    options = ["-DCMAKE_DISABLE_FIND_PACKAGE_tl-expected=ON"]

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        origin = copy_checkout(cls.home / "origin")
        run("sh", "-ec", "git init; git add .; git -c user.name=test -c user.email= commit -m test",
            cwd=origin, GIT_CONFIG_GLOBAL=os.devnull)
        commit = run("git", "rev-parse", "HEAD", cwd=origin).strip()
        fetching = example("cmake", "FetchContent").code.replace(
            " GIT_TAG", f" SOURCE_DIR {PROJECT}/pmn BINARY_DIR {PROJECT}/build/pmn GIT_TAG")
        cls.built = build_project(
            write_project(PROJECT, fetching), f"-DPMN_URL={origin.as_uri()}",
            f"-DPMN_COMMIT={commit}", "-DBUILD_SHARED_LIBS=ON", "-DPMN_INSTALL=ON", *RELEASES)
        cls.prefix = cls.install(cls.built)
        cls.library = library_folder(cls.prefix) / "libpmn.so"

    def test_the_programs_work(self):
        self.assert_work(self.built)

    def test_the_releases_are_used_and_the_command_stays_out(self):
        commands = compile_commands(self.built)
        [parser] = [words for file, words in commands.items() if file.match("notation/parse.cpp")]
        for package in "tl-expected", "pegtl", "nlohmann_json", "tomlplusplus":
            self.assertIn(f"{WORKSHOP}/{package}/include", parser)
        self.assertFalse([file for file in commands if {"cli", "tests"} & set(file.parts)])

    def test_the_notices_are_those_of_the_releases(self):
        notice = (self.prefix / "share/doc/pmn/NOTICE").read_text()
        for package in "tl-expected", "pegtl", "nlohmann_json", "tomlplusplus":
            self.assertIn(f"The licence of {package}.", notice)

    def test_the_fetched_expected_is_installed_and_used(self):
        bundled = self.prefix / "include/pmn/bundled"
        self.assertTrue((bundled / "tl/expected.hpp").is_file())
        flags = pkg_config(self.prefix, "--cflags")
        self.assertIn(str(bundled), [os.path.normpath(flag[2:]) for flag in flags])
        [words] = compile_commands(self.find_package("bundled", "C")).values()
        self.assertIn(str(bundled), words)


class Subdirectory(UserTest):
    """It gives the library, static, and nothing else of ours."""

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        write_project(PROJECT, example("cmake", "add_subdirectory").code
                      + "link_libraries(pmn::core)")
        if not (PROJECT / "pmn").exists():
            copy_checkout(PROJECT / "pmn")
        cls.built = build_project(PROJECT, "-DBUILD_TESTING=ON", "-DPMN_WERROR=ON", *RELEASES)

    def test_the_programs_work(self):
        self.assert_work(self.built)
        self.assertNotIn("libpmn", run("objdump", "-p", self.built / "app"))

    def test_no_command_and_no_test(self):
        folders = {part for file in compile_commands(self.built) for part in file.parts}
        self.assertEqual(folders & {"notation", "cli", "conformance", "tests"}, {"notation"})
        listing = json.loads(run("ctest", "--show-only=json-v1", cwd=self.built))
        self.assertEqual(listing["tests"], [])

    def test_no_warning_flag_and_no_build_type(self):
        for file, words in compile_commands(self.built).items():
            flags = {word for word in words if word.startswith(("-W", "-O"))}
            self.assertEqual(flags, set(), file)

    def test_only_the_public_headers_are_in_reach(self):
        words = compile_commands(self.built)[PROJECT / "app.cpp"]
        self.assertEqual([word for word in words if word.startswith(("-I", "-D"))],
                         [f"-I{PROJECT}/pmn/src/include"])

    def test_nothing_is_installed(self):
        run("cmake", "--install", self.built, "--prefix", self.home / "prefix")
        self.assertFalse((self.home / "prefix").exists())


if __name__ == "__main__":
    unittest.main()
