"""What `cmake -S . -B DIR` sets out to build."""

import shutil
import unittest

import releases
from manual import ROOT
from user import UserTest, compile_commands, run, write_project

MAIN = ROOT / "src/cli/main.cpp"
PARSER = ROOT / "src/notation/parse.cpp"


class Configure(UserTest):
    def configure(self, *options, source=ROOT):
        build = self.home / self.id()
        run("cmake", "-S", source, "-B", build, *options)
        return compile_commands(build)

    def has_tests(self, commands):
        return any(file.is_relative_to(ROOT / "tests") for file in commands)

    def test_the_default_is_optimised_and_has_tests(self):
        commands = self.configure()
        self.assertIn("-O3", commands[PARSER])
        self.assertNotIn("-Werror", commands[MAIN])
        self.assertTrue(self.has_tests(commands))

    def test_the_build_type_and_the_tests_can_be_chosen(self):
        commands = self.configure("-DBUILD_TESTING=OFF", "-DCMAKE_BUILD_TYPE=Debug")
        self.assertNotRegex(" ".join(commands[MAIN] + commands[PARSER]), " -O")
        self.assertFalse(self.has_tests(commands))

    def test_a_system_with_no_package_gets_releases_and_no_tests(self):
        commands = self.configure("-DCMAKE_DISABLE_FIND_PACKAGE_GTest=ON",
                                  *releases.in_place_of_the_system(self.home))
        for package in releases.HEADERS:
            self.assertIn(f"{self.home}/{package}/include", commands[MAIN] + commands[PARSER])
        self.assertFalse(self.has_tests(commands))

    def test_tests_that_are_asked_for_are_not_left_out_in_silence(self):
        with self.assertRaisesRegex(AssertionError, "The tests need GoogleTest"):
            self.configure("-DCMAKE_DISABLE_FIND_PACKAGE_GTest=ON", "-DBUILD_TESTING=ON")

    def test_an_enclosing_project_can_supply_a_dependency(self):
        project = write_project(self.home / "app", f"""
            add_library(mine INTERFACE)
            add_library(tl::expected ALIAS mine)
            target_compile_definitions(mine INTERFACE MINE)
            add_subdirectory("{ROOT}" pmn)""")
        commands = self.configure("-DPMN_INSTALL=ON", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
                                  source=project)
        self.assertIn("-DMINE", commands[PARSER])
        self.assertIn("-DMINE", commands[project / "app.cpp"])

    def pegtl_4(self, prefix):
        (prefix / "include/tao/pegtl").mkdir(parents=True)
        (prefix / "include/tao/pegtl.hpp").write_text("#error This is PEGTL 4.\n")
        (prefix / "include/tao/pegtl/version.hpp").write_text("#define TAO_PEGTL_VERSION_MAJOR 4\n")
        return prefix

    def test_pegtl_4_beside_another_dependency_is_not_used(self):
        prefix = self.pegtl_4(self.home / "prefix")
        shutil.copytree(releases.system_folder("tl/expected.hpp"), prefix / "include/tl")
        (prefix / "tl-expected-config-version.cmake").write_text(
            "set(PACKAGE_VERSION 1.1.0)\nset(PACKAGE_VERSION_COMPATIBLE TRUE)\n")
        (prefix / "tl-expected-config.cmake").write_text(f"""
            add_library(tl::expected INTERFACE IMPORTED)
            target_include_directories(tl::expected INTERFACE "{prefix}/include")""")
        fetching = [option for option in releases.in_place_of_the_system(self.home / "releases")
                    if "pegtl" in option.lower().partition("=")[0]]
        command = self.configure("-DPMN_CORE_ONLY=ON", f"-Dtl-expected_DIR={prefix}",
                                 *fetching)[PARSER]
        headers = run(*command[:command.index("-o")], "-M", PARSER).split()
        self.assertIn(f"{prefix}/include/tl/expected.hpp", headers)
        self.assertIn(f"{self.home}/releases/pegtl/include/tao/pegtl.hpp", headers)

    def test_the_pegtl_4_of_an_enclosing_project_is_refused_with_the_way_out(self):
        project = write_project(self.home / "newer", f"""
            add_library(pegtl INTERFACE)
            add_library(taocpp::pegtl ALIAS pegtl)
            target_include_directories(pegtl INTERFACE
              $<BUILD_INTERFACE:{self.pegtl_4(self.home / "theirs")}/include>)
            add_subdirectory("{ROOT}" pmn)""")
        with self.assertRaisesRegex(AssertionError, r"(?s)needs PEGTL 3.*is PEGTL 4.*Add\s+pmn"):
            self.configure(source=project)


if __name__ == "__main__":
    unittest.main()
