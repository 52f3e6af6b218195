// Each grammar is written twice, as EBNF and as PEGTL rules. These tests hold the two together.

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <gtest/gtest.h>
#include <tao/pegtl/contrib/analyze.hpp>

#include "conformance/automata/ebnf.hpp"
#include "conformance/automata/grammars.hpp"
#include "conformance/automata/w_method.hpp"
#include "twins.hpp"

namespace pmn::conform {
namespace {

namespace peg = tao::pegtl;

using Matcher = bool (*)(const std::string&);

struct Twin {
  std::size_t problems = 0;
  /// Every rule that the first one reaches, under its qualified name.
  std::map<std::string_view, Matcher> rules;
};

template <typename Rule>
bool matches(const std::string& text) {
  using Input = peg::memory_input<peg::tracking_mode::lazy, peg::eol::lf, const char*>;
  return peg::parse<peg::seq<Rule, peg::eof>>(Input(text, ""));
}

/// PEGTL's own `visit` compares every rule with every other, which is too much for the compiler.
template <typename... Rules>
void collect(Twin& twin, peg::type_list<Rules...> /*rules*/) {
  [[maybe_unused]] const auto add = [&]<typename Rule>(std::type_identity<Rule>) {
    if constexpr (peg::demangle<Rule>().find('<') == std::string_view::npos) {
      twin.rules.emplace(peg::demangle<Rule>(), matches<Rule>);
    }
    collect(twin, typename Rule::subs_t());
  };
  (add(std::type_identity<Rules>()), ...);
}

template <typename First>
Twin twin_of() {
  Twin twin{peg::analyze<First>(), {}};
  collect(twin, peg::type_list<First>());
  return twin;
}

const std::map<std::string, Twin>& twins() {
  static const std::map<std::string, Twin> all{PMN_TWINS};
  return all;
}

std::string replaced(std::string text, char from, char to) {
  std::replace(text.begin(), text.end(), from, to);
  return text;
}

/// The names in the lines `struct NAME : ...` of grammar/GRAMMAR.hpp, as the EBNF spells them.
std::vector<std::string> rule_names(const std::string& grammar) {
  std::ifstream header(PMN_GRAMMAR_DIR "/" + grammar + ".hpp");
  std::vector<std::string> names;
  for (std::string line; std::getline(header, line);) {
    constexpr std::string_view kStruct = "struct ";
    if (!line.starts_with(kStruct) || line.find(" : ") == std::string::npos) continue;
    line.erase(0, kStruct.size());
    names.push_back(replaced(line.substr(0, line.find(' ')), '_', '-'));
  }
  return names;
}

/// The W-method's suite grows with the squares of both the states and the classes of bytes, and a
/// file's grammar has too many of each.
std::vector<std::string> affordable_suite(const Automaton& automaton) {
  const bool small = automaton.size() * automaton.classes().size() <= 1000;
  return small ? w_method(automaton) : transition_suite(automaton);
}

class Twins : public testing::TestWithParam<std::string> {
 protected:
  static std::vector<std::string> production_names() {
    std::vector<std::string> names;
    for (const auto& [path, text] : embedded_grammars()) {
      if (path != GetParam() + ".ebnf") continue;
      const Grammar grammar = read_ebnf(text).value();
      for (const Production& production : grammar) names.push_back(production.name);
    }
    return names;
  }
};

TEST_P(Twins, PassTheAnalysisOfPegtl) { EXPECT_EQ(twins().at(GetParam()).problems, 0U); }

TEST_P(Twins, HaveTheSameNamesInTheSameOrder) {
  EXPECT_FALSE(production_names().empty());
  EXPECT_EQ(production_names(), rule_names(GetParam()));
}

TEST_P(Twins, HaveTheSameLanguageForEachProduction) {
  for (const std::string& name : production_names()) {
    const Automaton automaton = automaton_of(GetParam(), name).value();
    const std::string rule = "pmn::grammar::" + GetParam() + "::" + replaced(name, '-', '_');
    ASSERT_TRUE(twins().at(GetParam()).rules.contains(rule)) << rule << " is never used";
    const Matcher match = twins().at(GetParam()).rules.at(rule);
    for (const std::string& text : affordable_suite(automaton)) {
      ASSERT_EQ(match(text), automaton.accepts(text))
          << name << " on " << testing::PrintToString(text);
    }
  }
}

/// Taken from the folder, so that a file without a twin fails.
std::set<std::string> grammar_names() {
  std::set<std::string> names;
  for (const auto& file : std::filesystem::directory_iterator(PMN_GRAMMAR_DIR)) {
    const std::filesystem::path& path = file.path();
    if (path.extension() == ".ebnf" || path.extension() == ".hpp") names.insert(path.stem());
  }
  names.erase("common");
  return names;
}

INSTANTIATE_TEST_SUITE_P(Grammar, Twins, testing::ValuesIn(grammar_names()),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace pmn::conform
