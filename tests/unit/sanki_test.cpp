#include "tests/unit/games.hpp"

namespace pmn::test {
namespace {

Position pairing(char first, char second) {
  const auto army = [](char style) -> std::array<std::string, 2> {
    if (style == 'W') return {"-RNBQK^BN-R", "+P+P+P+P+P+P+P+P"};
    if (style == 'J') return {"-RNBIK^BN-R", "+F+F+F+F+F+F+F+F"};
    return {"-RNBEG^BN-R", "+S+S+S+S+S+S+S+S"};
  };
  std::string far = army(second)[0] + '/' + army(second)[1] + second;
  for (char& c : far) c = static_cast<char>(std::tolower(c));
  return position(far.substr(0, far.size() - 1) + "/8/8/8/8/" + army(first)[1] + '/' +
                  army(first)[0] + " / " + first + '/' + far.back());
}

// The counts are those of Sashité's engine.
TEST(Sanki, MeetsThePublishedCountsInEveryPairing) {
  const std::vector<std::pair<std::string_view, std::vector<std::size_t>>> table{
      {"WW", {20, 400, 8902}},  {"WJ", {20, 440, 9792}},  {"WC", {20, 440, 9792}},
      {"JW", {22, 440, 10850}}, {"JJ", {22, 484, 11936}}, {"JC", {22, 484, 11936}},
      {"CW", {22, 440, 10729}}, {"CJ", {22, 484, 11801}}, {"CC", {22, 484, 11801}}};
  for (const auto& [styles, counts] : table) {
    expect_counts(Game(sanki(), pairing(styles[0], styles[1])), counts);
  }
}

TEST(Sanki, HasOneBoardAndThreeStyles) {
  expect_plays({{"k^2/3/K^2 / W/w", "a1-a2", "bad-position"},
                {"k^2/3/K^2 / W/w", "e2-e4", "bad-position"},
                {"k^7/8/8/8/8/8/8/K^7 / S/w", "a1-a2", "bad-position"},
                {"k^7/8/8/8/8/8/8/K^6G^ / W/w", "a1-a2", "bad-position"},
                {"8/8/8/8/8/8/8/R7 / W/w", "a1-a2", "bad-position"}},
               sanki());
}

TEST(Sanki, ACapturedPieceDependsOnBothVariants) {
  expect_plays({{"k^7/+f7/8/8/8/8/8/R6K^ / W/j", "a1+a7", "-k^7/R7/8/8/8/8/8/7K^ f/ j/W"},
                {"7k^/t7/8/8/8/8/8/R6G^ / C/j", "a1+a7", "missing-mutation: a1+a7/f"},
                {"7k^/t7/8/8/8/8/8/R6K^ / J/j", "a1+a7", "missing-mutation: a1+a7/F"},
                {"7k^/i7/8/8/8/8/8/R6K^ / J/j", "a1+a7", "missing-mutation: a1+a7/I"},
                {"7k^/q7/8/8/8/8/8/R6K^ / J/w", "a1+a7/F", "7k^/R7/8/8/8/8/8/7K^ F/ w/J"}},
               sanki());
}

TEST(Sanki, AFootSoldierPromotesWhenItMovesForward) {
  constexpr std::string_view kNear = "6S1/PFS5/8/8/8/8/k^7/7K^ / J/w";
  expect_plays({{kNear, "b7-b8", "missing-mutation: b7-b8=T"},
                {kNear, "c7-c8=E", "2E3S1/PF6/8/8/8/8/k^7/7K^ / w/J"},
                {kNear, "c7-c8=Q", "wrong-mutation"},
                {kNear, "a7-a8=E", "wrong-mutation"},
                {kNear, "g8-h8=E", "wrong-mutation: g8-h8"}},
               sanki());
}

TEST(Sanki, MarkersFollowThePosition) {
  constexpr std::string_view kRooks = "1r2k^3/8/8/8/8/8/8/+R3K^2+R / w/W";
  constexpr std::string_view kPassing = "k^7/5+f2/6S1/8/8/8/8/7G^ / j/C";
  expect_plays({{kRooks, "b8-d8", "3rk^3/8/8/8/8/8/8/-R3K^2+R / W/w"},
                {kRooks, "b8-b1", "4k^3/8/8/8/8/8/8/-Rr2-K^2-R / W/w"},
                {kRooks, "b8-b1 e1-e2", "4k^3/8/8/8/8/8/4K^3/Rr5R / w/W"},
                {kRooks, "b8-d8 h1-h2 d8-b8", "1r2k^3/8/8/8/8/8/7R/+R3K^3 / W/w"},
                {kPassing, "f7-f5", "k^7/8/6S1/5-f2/8/8/8/7G^ / C/j"},
                {kPassing, "f7-f5 g6~f6", "k^7/8/5S2/8/8/8/8/7G^ f/ j/C"},
                {kPassing, "f7-f5 g6-f6", "wrong-operator: g6~f6"},
                {kPassing, "f7-f5 h1-h2", "k^7/8/6S1/5f2/8/8/7G^/8 / j/C"},
                {kPassing, "f7-f5 h1-h2 a8-a7 g6~f6", "wrong-operator: g6-f6"},
                {"k^5r1/5+f2/6S1/8/8/8/8/6G^1 / j/C", "f7-f5", "k^5r1/8/6S1/5f2/8/8/8/6G^1 / C/j"},
                {"k^7/5+p2/8/6F1/8/8/8/7K^ / w/J", "f7-f5", "k^7/8/8/5pF1/8/8/8/7K^ / J/w"}},
               sanki());
}

TEST(Sanki, HasItsOwnLegalMoves) {
  constexpr std::string_view kGeneral = "7k^/8/4n3/8/8/8/+SS6/4G^2+R / C/w";
  expect_verdicts(sanki(), {{kGeneral, "e1+e6", "legal"},
                            {kGeneral, "e1-e3", "does not move so"},
                            {kGeneral, "e1~g1", "legal"},
                            {kGeneral, "a2-a4", "legal"},
                            {kGeneral, "b2-b4", "does not move so"},
                            {kGeneral, "b2-c2", "does not move so"},
                            {"7k^/8/8/8/8/8/8/4G^2-R / C/w", "e1~g1", "needs a rook marked +"},
                            {"7k^/8/8/8/8/8/8/K^7 N/ W/w", "N*e4", "only ōgi"},
                            {"7k^/8/8/8/8/8/+F7/K^7 F/ J/w", "F*a4", "on the file of"},
                            {"7k^/8/8/8/8/8/T7/K^7 F/ J/w", "F*a4", "legal"},
                            {"7k^/8/8/8/8/8/8/K^7 F/ J/w", "F*a8", "could never move"},
                            {"7k^/5T2/6T1/8/8/8/8/K^7 F/ J/w", "F*h7", "so as to mate"}});
}

constexpr std::string_view kMarked = "4k^3/3+p4/8/4P3/8/8/7+P/+R3+K^2+R / c/C";

TEST(Markers, UnderChessRecordRights) {
  expect_plays({{kMarked, "d7-d6", "4k^3/8/3p4/4P3/8/8/7+P/+R3+K^2+R / C/c"},
                {kMarked, "d7-d5", "4k^3/8/8/3-pP3/8/8/7+P/+R3+K^2+R / C/c"},
                {kMarked, "d7-d5 h2-h4", "4k^3/8/8/3pP3/7P/8/8/+R3+K^2+R / c/C"},
                {kMarked, "d7-d5 ...", "4k^3/8/8/3pP3/8/8/7+P/+R3+K^2+R / c/C"},
                {kMarked, "d7-d5 e5~d6", "4k^3/8/3P4/8/8/8/7+P/+R3+K^2+R p/ c/C"},
                {kMarked, "e8-f8 a1-a8", "R4k^2/3+p4/8/4P3/8/8/7+P/4+K^2+R / c/C"},
                {kMarked, "e8-f8 e1~g1", "5k^2/3+p4/8/4P3/8/8/7+P/R4RK^1 / c/C"},
                {"8/+P7/8/8/8/8/8/8 / C/c", "a7-a8=Q", "Q7/8/8/8/8/8/8/8 / c/C"},
                {"4k^3/3p4/8/4P3/8/8/8/4K^3 / c/C", "d7-d5", "4k^3/8/8/3pP3/8/8/8/4K^3 / C/c"}},
               chess());
}

TEST(Markers, ASuffixForOneIsAcceptedOnlyIfItIsTrue) {
  expect_plays({{kMarked, "d7-d6=p", play(kMarked, "d7-d6", chess())},
                {kMarked, "d7-d5=-p e5~d6/p", play(kMarked, "d7-d5 e5~d6", chess())},
                {kMarked, "d7-d5=p", "wrong-mutation: d7-d5"},
                {kMarked, "d7-d6=-p", "wrong-mutation: d7-d6"},
                {kMarked, "d7-d6=+p", "no-op-mutation: d7-d6"},
                {kMarked, "d7-d5 e5~d6/+p", "wrong-mutation: e5~d6"},
                {kMarked, "d7=p", "wrong-mutation"},
                {kMarked, "d7-d7=p", "wrong-mutation: d7-d7"},
                {"4k^3/8/8/8/8/8/+p7/4K^3 / C/c", ".a2/p", "wrong-mutation: +p.a2"},
                {kMarked, "... e1-g1=K^", "wrong-operator: e1~g1"}},
               chess());
}

TEST(Markers, ASuffixForOneGetsAWarningAndIsNeverEncoded) {
  const Position start = position("+r3k^3/1P6/8/8/8/8/8/+R3K^3 / C/c");
  const auto warned = [&](std::string_view text) {
    const std::optional<Error> found = warning(start, move_of(text), chess());
    return found ? said(*found) + " for " + std::string(text.substr(found->offset, found->length))
                 : "";
  };
  EXPECT_EQ(warned("a1-a2=R"), "marker-suffix: a1-a2 for =R");
  EXPECT_EQ(warned("a1+a8=R/r"), "marker-suffix: a1+a8 for =R/r");
  EXPECT_EQ(warned("b7+a8=Q/r"), "marker-suffix: b7+a8=Q for /r");
  EXPECT_EQ(warned("b7+a8=Q"), "");
  EXPECT_EQ(said(encode(start, {action("a1", "a2", "", "R")}, chess())), "a1-a2");
  EXPECT_EQ(said(encode(start, {action("a1", "d1", "", "R"), action("e1", "c1")}, chess())),
            "e1~c1");
  EXPECT_EQ(actions(start, move_of("a1-a2"), chess()).value(), Actions{action("a1", "a2", "+R")});
}

}  // namespace
}  // namespace pmn::test
