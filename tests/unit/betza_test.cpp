#include <set>

#include "tests/unit/games.hpp"

namespace pmn::test {
namespace {

/// The destinations of an `X` that moves so, in order. By default it stands alone on d4 of 7 by 7.
std::string reach(std::string_view moves, std::string_view board = "7/7/7/3X3/7/7/7") {
  const auto gaits = betza(moves);
  if (!gaits) return said(gaits.error());
  const BoardGame rules(
      {.start = position(std::string(board) + " / A/a"), .pieces = {{"X", *gaits}, {"O"}}});
  std::set<std::string> squares;
  for (const Move& move : Game(rules).legal_moves()) squares.emplace(move.destination()->text());
  std::string text;
  for (const std::string& square : squares) text += (text.empty() ? "" : " ") + square;
  return text;
}

TEST(Betza, EachAtomLeapsEveryWay) {
  EXPECT_EQ(reach(""), "");
  EXPECT_EQ(reach("W"), "c4 d3 d5 e4");
  EXPECT_EQ(reach("F"), "c3 c5 e3 e5");
  EXPECT_EQ(reach("D"), "b4 d2 d6 f4");
  EXPECT_EQ(reach("N"), "b3 b5 c2 c6 e2 e6 f3 f5");
  EXPECT_EQ(reach("A"), "b2 b6 f2 f6");
  EXPECT_EQ(reach("H"), "a4 d1 d7 g4");
  EXPECT_EQ(reach("C"), "a3 a5 c1 c7 e1 e7 g3 g5");
  EXPECT_EQ(reach("Z"), "a2 a6 b1 b7 f1 f7 g2 g6");
  EXPECT_EQ(reach("G"), "a1 a7 g1 g7");
}

TEST(Betza, CompoundsAndDoubledAtomsAreTheSumsOfLeaps) {
  EXPECT_EQ(reach("K"), reach("WF"));
  EXPECT_EQ(reach("R"), reach("WDH"));
  EXPECT_EQ(reach("WW"), reach("WDH"));
  EXPECT_EQ(reach("B"), reach("FAG"));
  EXPECT_EQ(reach("Q"), reach("RB"));
  EXPECT_EQ(reach("NN", "7/7/7/7/7/7/X6"), "b3 c2 c5 d7 e3 g4");
}

// A knight's directions are as Fairy-Stockfish has them.
TEST(Betza, DirectionsChooseAmongTheLeaps) {
  EXPECT_EQ(reach("fW"), "d5");
  EXPECT_EQ(reach("bW"), "d3");
  EXPECT_EQ(reach("sW"), "c4 e4");
  EXPECT_EQ(reach("lrW"), "c4 e4");
  EXPECT_EQ(reach("vW"), "d3 d5");
  EXPECT_EQ(reach("fbW"), "d3 d5");
  EXPECT_EQ(reach("fsW"), "c4 d5 e4");
  EXPECT_EQ(reach("fF"), "c5 e5");
  EXPECT_EQ(reach("fK"), "c5 d5 e5");
  EXPECT_EQ(reach("ffN"), "c6 e6");
  EXPECT_EQ(reach("fN"), "c6 e6");
  EXPECT_EQ(reach("fsN"), "b5 f5");
  EXPECT_EQ(reach("bhN"), "b3 c2 e2 f3");
  EXPECT_EQ(reach("sN"), "b3 b5 f3 f5");
  EXPECT_EQ(reach("vN"), "c2 c6 e2 e6");
}

TEST(Betza, TraitsSayWhatMayBeInTheWay) {
  const std::string_view file = "o/1/o/1/X";
  EXPECT_EQ(reach("R", file), "a2 a3");
  EXPECT_EQ(reach("mR", file), "a2");
  EXPECT_EQ(reach("cR", file), "a3");
  EXPECT_EQ(reach("mcR", file), "a2 a3");
  EXPECT_EQ(reach("pR", file), "a4 a5");
  EXPECT_EQ(reach("mRcpR", file), "a2 a5");
  EXPECT_EQ(reach("kR", file), "");
  EXPECT_EQ(reach("nN", "3/O2/X2"), "c2");
  EXPECT_EQ(reach("ifW", "2/X1/1X"), "a3");
}

// The destinations are those that Fairy-Stockfish gives.
TEST(Betza, ReadsOddDirectionsAsFairyStockfishDoes) {
  EXPECT_EQ(reach("fsK"), "c4 c5 e4 e5");
  EXPECT_EQ(reach("bsK"), "c3 c4 e3 e4");
  EXPECT_EQ(reach("fhK"), "c4 c5 d5 e4 e5");
  EXPECT_EQ(reach("bhK"), "c3 c4 d3 e3 e4");
  EXPECT_EQ(reach("sfN"), "");
  EXPECT_EQ(reach("sfW"), "c4 d5 e4");
  EXPECT_EQ(reach("hrN"), "b5 c2 e6 f3");
  EXPECT_EQ(reach("lN"), "b3 b5");
  EXPECT_EQ(reach("rW"), "e4");
  EXPECT_EQ(reach("L"), reach("C"));
  EXPECT_EQ(reach("J"), reach("Z"));
}

TEST(Betza, ARangeLimitsASlide) {
  EXPECT_EQ(reach("R2"), reach("WD"));
  EXPECT_EQ(reach("W0"), reach("R"));
  EXPECT_EQ(reach("gR", "1/1/o/1/X"), "a4");
  EXPECT_EQ(reach("pR2", "1/1/1/o/X"), "a3 a4");
}

TEST(Betza, ALameLeapGoesStraightAndThenDiagonally) {
  EXPECT_EQ(reach("nZ", "3/3/3/X2"), "c4");
  EXPECT_EQ(reach("nZ", "3/3/O2/X2"), "");
  EXPECT_EQ(reach("nZ", "3/1O1/3/X2"), "");
  EXPECT_EQ(reach("nZ", "3/O2/1O1/X2"), "c4");
}

TEST(Betza, LeapsHaveNumbersInAnyDimensions) {
  EXPECT_EQ(reach("(1,2)"), reach("N"));
  EXPECT_EQ(reach("[-1,2]"), "c6");
  EXPECT_EQ(reach("(1,1,1)", "2/2//2/X1"), "b2B");
  EXPECT_EQ(reach("W", "2/2//2/X1"), "a1B a2A b1A");
  EXPECT_EQ(reach("fR", "1X2"), "c d");
}

TEST(Betza, NamesWhatNoGaitCanSay) {
  const std::vector<std::pair<std::string_view, std::string_view>> table{
      {"zQ", "modifier z"},
      {"nNN", "n on"},
      {"pW", "p or g on"},
      {"eR", "e on"},
      {"mkR", "k together"},
      {"f(1,1,1)", "a direction"},
      {"(1,0,0,0,0,0,1)", "six dimensions"}};
  for (const auto& [term, words] : table) {
    const Error error = betza("F" + std::string(term)).error();
    EXPECT_EQ(error.code, Code::not_representable) << term;
    EXPECT_NE(error.message.find(words), std::string::npos) << error.message;
    EXPECT_EQ(error.offset, 1U);
    EXPECT_EQ(error.length, term.size());
  }
  EXPECT_EQ(reach("WX"), "syntax");
  EXPECT_EQ(reach("Wf"), "syntax");
  EXPECT_EQ(reach(std::string(kMaxBetzaBytes + 1, 'W')), "limit-exceeded");
}

}  // namespace
}  // namespace pmn::test
