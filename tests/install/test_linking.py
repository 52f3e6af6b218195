"""What the linker takes from the installed library, and what it refuses."""

import os
import re
import unittest

from user import BUILD, UserTest, library_folder, pkg_config, run

PARSING = {
    "c++": """#include <pmn/move.hpp>
        int main(int, char** argv) { return !pmn::is_valid("...") || pmn::parse(argv[0]); }""",
    "c": """#include <pmn/pmn.h>
        int main(void) { pmn_move* move; return pmn_move_parse("...", 3, &move, 0); }"""}

# Release 1.0.0 as an object file knows it: by the names of its symbols, in which neither a
# class's members nor a function's return type appear.
RELEASED = """
#include <string>
#include <string_view>
namespace pmn {
class Move; class Square; class RuleSystem;
class Rules {};
class Position {
 public:
  static void parse(std::string_view);
  bool contains(const Square&) const noexcept;
};
void parse(std::string_view);
void apply(Position&, const Move&, Rules);
std::string to_string(const Position&);
const RuleSystem& chess() noexcept;
const RuleSystem& shogi() noexcept;
const RuleSystem& xiangqi() noexcept;
Rules find_rules(std::string_view) noexcept;
namespace uci { void parse_fen(std::string_view); }
namespace usi { void parse_sfen(std::string_view); }
}
"""

# Each way in which it could get or hand over a Position, be it as the start of a Rule System.
STALE = ["Position::parse", "Position::contains", "apply", "to_string", "chess", "shogi", "xiangqi",
         "find_rules", "uci::parse_fen", "usi::parse_sfen"]


class Linking(UserTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.prefix = cls.install(BUILD)

    def link(self, language, source):
        compiler = [os.environ["CC"]] if language == "c" else [os.environ["CXX"], "-std=c++20"]
        run(*compiler, f"-x{language}", "-", *pkg_config(self.prefix, "--cflags", "--libs"),
            "-o", self.home / "program", stdin=source, LC_ALL="C")
        return self.home / "program"

    def test_a_program_that_only_parses_moves_links_no_game_and_no_format(self):
        library = library_folder(self.prefix) / "libpmn.a"
        if not library.exists():
            self.skipTest("the build under test is shared")
        for language, source in PARSING.items():
            program = self.link(language, source)
            run(program)
            linked, available = (run("nm", "--demangle", file) for file in (program, library))
            for name in ("pmn::parse", "Position", "RuleSystem", "pmn::chess", "pmn::san::",
                         "records::", "pgn", "toml::", "nlohmann::"):
                with self.subTest(language=language, name=name):
                    self.assertIn(name, available)
                    self.assertEqual(name in linked, name == "pmn::parse")

    def test_an_object_with_the_released_position_fails_to_link(self):
        def using(names):
            uses = "".join(f"auto use{i} = &pmn::{name};\n" for i, name in enumerate(names))
            return RELEASED + uses + "int main() {}"

        self.link("c++", using(["parse"]))
        with self.assertRaises(AssertionError) as refusal:
            self.link("c++", using(STALE))
        missing = re.findall(r"undefined (?:reference to|symbol:) `?pmn::([\w:]+)",
                             str(refusal.exception))
        self.assertEqual(set(missing), set(STALE))


if __name__ == "__main__":
    unittest.main()
