"""pmn::core, built alone where no other dependency can be had, and as part of the whole library."""

import os
import re
import unittest

import releases
from manual import ROOT, example
from user import BUILD, UserTest, build_project, library_folder, run

PROGRAM = example("cpp", "pmn/core.hpp")
FINDING = example("cmake", "find_package").code
BOTH = "target_link_libraries(app PRIVATE pmn::pmn)"

# Every find_package and every download asks this first.
PROVIDER = """
macro(refuse_the_rest method name)
  if(NOT "${name}" MATCHES "^(pmn_)?(pegtl|tl-expected)$")
    message(FATAL_ERROR "the build looked for ${name}")
  endif()
endmacro()
cmake_language(SET_DEPENDENCY_PROVIDER refuse_the_rest
  SUPPORTED_METHODS FIND_PACKAGE FETCHCONTENT_MAKEAVAILABLE_SERIAL)
"""
OTHER_HEADERS = ["nlohmann/json.hpp", "nlohmann/json_fwd.hpp", "toml++/toml.h", "toml++/toml.hpp",
                 "CLI/CLI.hpp", "iconv.h", "gtest/gtest.h"]


def without_the_rest(folder):
    """The CMake options under which it is an error to seek, fetch or include another library."""
    for header in OTHER_HEADERS:
        (folder / header).parent.mkdir(parents=True, exist_ok=True)
        (folder / header).write_text("#error the core does not have this\n")
    (folder / "provider.cmake").write_text(PROVIDER)
    return [f"-DCMAKE_PROJECT_TOP_LEVEL_INCLUDES={folder}/provider.cmake",
            f"-DCMAKE_CXX_FLAGS=-I{folder}"]


def functions(library):
    """The public ones that it defines."""
    table = run("nm", "--demangle", "--defined-only", library)
    return {name for name in re.findall(r" T (pmn::.*)", table) if "detail::" not in name}


class CoreTest(UserTest):
    def assert_project_works(self, getting_pmn, *options, more=""):
        folder = self.home / self.id()
        folder.mkdir()
        (folder / "app.cpp").write_text(PROGRAM.code)
        (folder / "CMakeLists.txt").write_text("\n".join([
            "cmake_minimum_required(VERSION 3.25)", "project(app LANGUAGES CXX)", getting_pmn,
            example("cmake", "pmn::core").code, more]))
        self.assertEqual(run(build_project(folder, *options) / "app"), PROGRAM.output)

    def compile(self, source, *modules):
        lib = library_folder(self.prefix)
        flags = run("pkg-config", "--cflags", "--libs", *modules, PKG_CONFIG_PATH=lib / "pkgconfig")
        run(os.environ["CXX"], "-std=c++20", "-xc++", "-", *flags.split(), f"-Wl,-rpath,{lib}",
            "-o", self.home / "program", stdin=source)
        return self.home / "program"


class Alone(CoreTest):
    """A shared library, since that can be made to fail on any symbol that it lacks."""

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.bare = without_the_rest(cls.home / "bare")
        build = cls.home / "build"
        run("cmake", "-S", ROOT, "-B", build, "-DPMN_CORE_ONLY=ON", "-DBUILD_SHARED_LIBS=ON",
            "-DCMAKE_BUILD_TYPE=None", "-DCMAKE_SHARED_LINKER_FLAGS=-Wl,--no-undefined", *cls.bare,
            *releases.in_place_of_the_system(cls.home))
        run("cmake", "--build", build)
        cls.prefix = cls.install(build)

    def test_the_whole_library_cannot_be_built_in_the_same_way(self):
        with self.assertRaisesRegex(AssertionError, "the build looked for"):
            run("cmake", "-S", ROOT, "-B", self.home / "whole", *self.bare)

    def test_find_package(self):
        self.assert_project_works(FINDING, f"-DCMAKE_PREFIX_PATH={self.prefix}", self.bare[1],
                                  "-DCMAKE_DISABLE_FIND_PACKAGE_tl-expected=ON")

    def test_pkg_config(self):
        self.assertEqual(run(self.compile(PROGRAM.code, "pmn-core")), PROGRAM.output)

    def test_a_copy_in_the_tree(self):
        self.assert_project_works(f'set(PMN_CORE_ONLY ON)\nadd_subdirectory("{ROOT}" pmn)',
                                  *self.bare)

    def test_nothing_passes_for_the_whole_library(self):
        for pattern in "libpmn.*", "pmn.pc", "pmn.hpp", "pmn.h", "game.hpp", "records.hpp", "bin":
            self.assertEqual(list(self.prefix.rglob(pattern)), [])
        with self.assertRaisesRegex(AssertionError, "pmn::pmn"):
            self.assert_project_works(FINDING, f"-DCMAKE_PREFIX_PATH={self.prefix}", more=BOTH)

    def test_it_defines_the_free_functions_that_its_headers_declare(self):
        include = self.prefix / "include"
        text = run(os.environ["CXX"], "-std=c++20", "-E", "-DPMN_CORE_ONLY", f"-I{include}",
                   f"-I{include}/pmn/bundled", include / "pmn/core.hpp")
        declared = re.findall(r'^(?:\[\[\w+]] )?__attribute__\(\(visibility\("default"\)\)\) '
                              r"[^(;{]* (\w+)\(", text, re.M)
        defined = functions(library_folder(self.prefix) / "libpmn-core.so.1")
        self.assertIn("encode", declared)
        self.assertLessEqual(set(declared), {re.split(r"\W+", name)[1] for name in defined})

    def test_the_notices_are_of_its_two_dependencies(self):
        notice = (self.prefix / "share/doc/pmn/NOTICE").read_text()
        self.assertEqual(re.findall("=== (.*) ===", notice), ["tl-expected", "pegtl"])


class InTheWholeLibrary(CoreTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.prefix = cls.install(BUILD)

    def test_find_package(self):
        self.assert_project_works(FINDING, f"-DCMAKE_PREFIX_PATH={self.prefix}")

    def test_both_targets(self):
        self.assert_project_works(FINDING, f"-DCMAKE_PREFIX_PATH={self.prefix}", more=BOTH)

    def test_pkg_config(self):
        for modules in ["pmn-core"], ["pmn-core", "pmn"]:
            self.assertEqual(run(self.compile(PROGRAM.code, *modules)), PROGRAM.output)


if __name__ == "__main__":
    unittest.main()
