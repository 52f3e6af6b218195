"""What `cmake -S . -B DIR` sets out to build."""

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


if __name__ == "__main__":
    unittest.main()
