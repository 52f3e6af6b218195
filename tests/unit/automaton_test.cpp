#include "conformance/automata/automaton.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gtest/gtest.h>

#include "conformance/automata/ebnf.hpp"
#include "conformance/automata/grammars.hpp"
#include "conformance/automata/sampler.hpp"
#include "conformance/automata/w_method.hpp"
#include "conformance/runner/generators/shrink.hpp"

namespace pmn::conform {
namespace {

std::string repeated(std::string_view text, int count) {
  std::string all;
  for (int i = 0; i < count; ++i) all += text;
  return all;
}

std::string error_of(std::string_view ebnf) {
  const auto automaton = compile(ebnf);
  return automaton ? "no error" : automaton.error();
}

/// The sentences of up to four of the letters a, b and c, shortest first.
std::string sentences_of(std::string_view ebnf) {
  const Automaton automaton = compile(ebnf).value();
  std::vector<std::string> words{""};
  std::string sentences;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string word = words[i];
    if (automaton.accepts(word)) sentences += "<" + word + ">";
    if (word.size() < 4) words.insert(words.end(), {word + 'a', word + 'b', word + 'c'});
  }
  return sentences;
}

TEST(Ebnf, ReadsProductionsInOrderAsPostfix) {
  using Kind = Step::Kind;
  const Grammar grammar = read_ebnf(R"((* ; *) s = "a".."z" [ t-2 ] ; t-2 = "(*" ;)").value();
  ASSERT_EQ(grammar.size(), 2U);
  EXPECT_EQ(grammar[0].name, "s");
  const std::vector<Step> first{
      {Kind::range, "az"}, {Kind::name, "t-2"}, {Kind::option, ""}, {Kind::sequence, ""}};
  EXPECT_EQ(grammar[0].steps, first);
  EXPECT_EQ(grammar[1].name, "t-2");
  const std::vector<Step> second{{Kind::range, "(("}, {Kind::range, "**"}, {Kind::sequence, ""}};
  EXPECT_EQ(grammar[1].steps, second);
}

TEST(Ebnf, OperatorsMeanWhatTheyShould) {
  EXPECT_EQ(sentences_of(R"(s = "abc" ;)"), "<abc>");
  EXPECT_EQ(sentences_of(R"(s = "b".."c" ;)"), "<b><c>");
  EXPECT_EQ(sentences_of(R"(s = "a" "b" | "c" ;)"), "<c><ab>");
  EXPECT_EQ(sentences_of(R"(s = "a" ( "b" | "c" ) ;)"), "<ab><ac>");
  EXPECT_EQ(sentences_of(R"(s = [ "a" ] [ "b" ] ;)"), "<><a><b><ab>");
  EXPECT_EQ(sentences_of(R"(s = { "ab" } ;)"), "<><ab><abab>");
  EXPECT_EQ(sentences_of(R"(s = { [ "a" ] } "b" ;)"), "<b><ab><aab><aaab>");
  EXPECT_EQ(sentences_of(R"(s = t t ; t = "a" | "bc" ;)"), "<aa><abc><bca><bcbc>");
  EXPECT_EQ(sentences_of(R"(s = ( "a" | "ab" ) "c" ;)"), "<ac><abc>");
}

TEST(Ebnf, AnUndefinedNameIsTheFirstProductionOfItsFile) {
  const std::vector<EmbeddedFile> files{{"other.ebnf", R"(first = t ; t = "b" ;)"},
                                        {"loop.ebnf", "first = loop ;"},
                                        {"broken.ebnf", "first = ;"}};
  EXPECT_EQ(compile(R"(s = t other ; t = "a" ;)", {}, files), compile(R"(s = "ab" ;)"));
  EXPECT_EQ(compile(R"(s = other ; other = "c" ;)", {}, files), compile(R"(s = "c" ;)"));
  EXPECT_EQ(compile("s = loop ;", {}, files).error(), "first is recursive");
  EXPECT_TRUE(compile("s = broken ;", {}, files).error().starts_with("broken.ebnf:1:9: "));
  EXPECT_EQ(automaton_of("absent").error(), "absent is not defined");
  EXPECT_EQ(compile("s = kif.colon ;"), compile(R"(s = ":" | #xEF #xBC #x9A ;)"));
  EXPECT_EQ(compile("s = kif.absent ;").error(), "kif.absent is not defined");
}

TEST(Ebnf, ErrorsSayWhereAndWhat) {
  const std::vector<std::pair<std::string, std::string>> errors{
      {"", "1:1: expected the name of a production"},
      {R"(s "a" ;)", "1:3: expected '='"},
      {"s = \"a\"\n  = ;", "2:3: expected ';'"},
      {R"(s = [ "a" } ;)", "1:11: expected ']'"},
      {R"(s = "" ;)", "1:5: expected a name, a terminal or an opening bracket"},
      {"s = \"\xe9\" ;", "1:5: expected a name, a terminal or an opening bracket"},
      {R"(s = "z".."a" ;)", "1:5: this range is empty"},
      {"s = #x80..#x7F ;", "1:5: this range is empty"},
      {R"(s = "a" ; s = "b" ;)", "1:11: s is defined twice"},
      {"(* s", "1:5: expected the end of the comment"},
      {"s = t ;", "t is not defined"},
      {R"(s = "a" [ t ] ; t = s ;)", "s is recursive"},
  };
  for (const auto& [ebnf, error] : errors) EXPECT_EQ(error_of(ebnf), error) << ebnf;
}

TEST(Ebnf, EverySizeIsBounded) {
  const auto nested = [](int depth) {
    return "s = " + repeated("[", depth) + R"("a")" + repeated("]", depth) + ";";
  };
  EXPECT_EQ(error_of(nested(32)), "no error");
  EXPECT_EQ(error_of(nested(30'000)), "1:37: brackets nest too deeply");
  EXPECT_EQ(error_of(repeated(" ", 70'000)), "the grammar is over 64 KiB");
  EXPECT_EQ(error_of("s = \"" + repeated("a", 2048) + "\";"), "the grammar is too large");
  EXPECT_EQ(error_of(R"(s = { "a".."b" } "a")" + repeated(R"( "a".."b")", 20) + ";"),
            "the automaton has too many states");

  const auto chain = [](int length, int uses) {
    std::string ebnf;
    for (int i = 0; i < length; ++i) {
      ebnf += "p" + std::to_string(i) + "=" + repeated(" p" + std::to_string(i + 1), uses) + ";";
    }
    return ebnf + "p" + std::to_string(length) + R"(="a";)";
  };
  EXPECT_EQ(error_of(chain(60, 2)), "the grammar is too large");
  EXPECT_EQ(error_of(chain(100, 1)), "productions nest too deeply");
}

// Each count includes the dead state.
TEST(Automaton, IsMinimal) {
  EXPECT_EQ(compile(R"(s = { "a" | "b" } "abb" ;)")->size(), 5U);
  EXPECT_EQ(compile(R"(s = { "a".."b" } "a" "a".."b" "a".."b" ;)")->size(), 9U);
  EXPECT_EQ(automaton_of("cell")->size(), 5U);
  EXPECT_EQ(automaton_of("epin")->size(), 6U);
  EXPECT_EQ(compile(R"(s = "a" { "ba" } ;)"), compile(R"(s = { "ab" } "a" ;)"));
  EXPECT_NE(compile(R"(s = "a" { "ba" } ;)"), compile(R"(s = { "ab" } ;)"));
}

TEST(Automaton, TheErrorOffsetIsTheLongestViablePrefix) {
  const Automaton moves = automaton_of("pmn").value();
  EXPECT_EQ(moves.error_offset("e2-e4"), std::nullopt);
  EXPECT_EQ(moves.error_offset(""), 0U);
  EXPECT_EQ(moves.error_offset(".."), 2U);
  EXPECT_EQ(moves.error_offset("e2-e04"), 4U);
  EXPECT_EQ(moves.error_offset("e2-e4/p"), 5U);
  EXPECT_EQ(moves.error_offset("e2-\xE5"), 3U);
}

TEST(WMethod, TellsALanguageFromEveryNeighbourThatIsNoLarger) {
  const auto language = [](int variant) {
    const auto part = [&](int shift) {
      const std::vector<std::string> parts{R"("a")", R"(["a"])", R"({"b"})", R"("a".."b")"};
      return parts[static_cast<std::size_t>(variant >> shift) % parts.size()];
    };
    return compile("s = " + part(0) + part(2) + R"("-")" + part(4) + ";").value();
  };
  std::vector<Automaton> languages;
  languages.reserve(64);
  for (int variant = 0; variant < 64; ++variant) languages.push_back(language(variant));
  for (const Automaton& ours : languages) {
    const std::vector<std::string> suite = w_method(ours);
    for (const Automaton& theirs : languages) {
      if (theirs.size() > ours.size()) continue;
      const auto agree = [&](const auto& text) {
        return ours.accepts(text) == theirs.accepts(text);
      };
      ASSERT_EQ(std::all_of(suite.begin(), suite.end(), agree), ours == theirs);
    }
  }
}

TEST(WMethod, GoesOneStepFurtherForOneMoreState) {
  const std::vector<std::string> suite = w_method(compile(R"(s = { "a" } ;)").value());
  // Nothing shorter tells it from [ "a" ].
  EXPECT_NE(std::find(suite.begin(), suite.end(), "aa"), suite.end());
}

// The first outputs of mt19937_64 from its default seed are 14514284786278117030 and
// 4620546740167642908.
TEST(Random, DependsOnTheStandardEngineAlone) {
  Random random(5489);
  EXPECT_EQ(random.below(1000), 30U);
  EXPECT_EQ(random.pick(std::string_view("0123456789")), '8');
}

TEST(Sampler, FavoursTheEndsOfARangeAndTheirNeighbours) {
  Sampler sampler(compile(R"(s = "a".."z" ;)").value(), 1);
  std::map<std::string, int> counts;
  for (int i = 0; i < 4000; ++i) {
    ++counts[sampler.sentence()];
    ++counts[sampler.near_miss()];
  }
  for (const char* end : {"a", "z"}) EXPECT_GT(counts[end], 5 * counts["m"]);
  for (const char* neighbour : {"`", "{"}) EXPECT_GT(counts[neighbour], 10 * counts["|"] + 50);
}

TEST(Sampler, SentencesReachEveryLiveStateAndNearMissesMostlyMiss) {
  const Automaton moves = automaton_of("pmn").value();
  Sampler sampler(moves, 1);
  std::set<Automaton::State> reached{Automaton::kStart};
  int misses = 0;
  for (int i = 0; i < 2000; ++i) {
    Automaton::State state = Automaton::kStart;
    for (const char byte : sampler.sentence()) reached.insert(state = moves.next(state, byte));
    ASSERT_TRUE(moves.accepting(state));
    misses += moves.accepts(sampler.near_miss()) ? 0 : 1;
  }
  EXPECT_EQ(reached.size(), moves.size() - 1);
  EXPECT_GT(misses, 1000);
}

std::string shrink_text(std::string text, const std::function<bool(const std::string&)>& fails) {
  return shrink({"pmn", "text", std::move(text)},
                [&](const Subject& next) { return fails(next.input); })
      .input;
}

TEST(Shrink, CutsWholeCharactersAndLowersTheRest) {
  const auto has = [](std::string_view bytes) {
    return [=](const std::string& text) { return text.find_first_of(bytes) != std::string::npos; };
  };
  EXPECT_EQ(shrink_text("e2-e4=Q", has("=")), "=");
  EXPECT_EQ(shrink_text("e2\u2013e4", has("\x93")), "\u2013");
  EXPECT_EQ(shrink_text("xy7Q", [](const std::string& text) { return text.size() >= 4; }), "aa1A");
}

}  // namespace
}  // namespace pmn::conform
