#include <type_traits>

#include "tests/unit/games.hpp"

namespace pmn::test {
namespace {

// The counts are Fairy-Stockfish's.
TEST(Game, MeetsThePublishedCounts) {
  expect_counts(Game(chess()), {20, 400, 8902});
  expect_counts(
      Game(chess(), position("r3k^2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K^2R / C/c")),
      {48, 2039, 97862});
  expect_counts(Game(chess(), position("8/2p5/3p4/K^P5r/1R3p1k^/8/4P1P1/8 / C/c")),
                {14, 191, 2812, 43238});
  expect_counts(Game(shogi()), {30, 900, 25470});
  expect_counts(
      Game(shogi(),
           position("l6nl/5+P1gk^/2np1S3/p1p4Pp/3P2Sp1/1PPb2P1P/P5GS1/R8/LN4bK^L GR/5pgns s/S")),
      {207, 28684});
  expect_counts(Game(shogi(), position("R8/2K^1S1SSk^/4B4/9/9/9/9/9/1L1L1L3 BGLNPRS/17p3g3n S/s")),
                {593});
  expect_counts(Game(xiangqi()), {44, 1920, 79666});
}

TEST(Game, SaysWhyAMoveOfChessIsIllegal) {
  constexpr std::string_view kHome = "r3k^2r/8/8/8/8/8/8/R3K^2R / C/c";
  expect_verdicts(chess(),
                  {{"", "e2-e4 d2-d4", "it is the second player's turn, and the P on d2"},
                   {"", "e2-e5", "the P on e2 does not move so"},
                   {"", "a1-a3", "the R on a1 is blocked by the P on a2"},
                   {"", "d1+e1", "may not take the K^ on e1, which is of its own side"},
                   {"", "f2-f3 e7-e5 g2-g4 d8-h4 a2-a3", "in check from the q on h4"},
                   {"", "e2-e4 e7-e5 e4+e5", "cannot capture on e5"},
                   {"", "e2-e3 a7-a6 e3-e5", "does not move so"},
                   {"", "...", "no pass"},
                   {"", "+e7", "captured only by a move"},
                   {"", "e2-e2", "must go to another square"},
                   {"4k^3/8/8/8/8/8/8/4K^3 Q/ C/c", "Q*a1", "no drops"},
                   {kHome, "e1~g1 e8~c8", "legal"},
                   {kHome, "h1-h2 h8-h7 h2-h1 h7-h8 e1~g1", "lost the right"},
                   {kHome, "h1-h2 h8-h7 h2-h1 h7-h8 e1~c1 e8~g8", "lost the right"},
                   {kHome, "e1-e2 a8-a7 e2-e1 a7-a8 e1~c1", "lost the right"},
                   {kHome, "a1-d1 e8~c8", "the R on d1 attacks d8"},
                   {kHome, "a1-b1 e8~c8", "legal"},
                   {"4r1k^1/8/8/8/8/8/8/4K^2R / C/c", "e1~g1", "in check from the r on e8"},
                   {"4k^3/8/8/8/8/8/8/RN2K^3 / C/c", "e1~c1", "blocked by the N on b1"},
                   {"", "e2-e4 a7-a6 e4-e5 d7-d5 e5~d6", "legal"},
                   {"", "e2-e4 d7-d5 e4-e5 a7-a6 e5~d6", "has not just stepped two"},
                   {"8/2p5/8/K^P5r/8/8/8/7k^ / c/C", "c7-c5 b5~c6", "in check from the r on h5"}});
}

TEST(Game, TakesItsFirstRightsFromMarkersOrElseFromTheBoard) {
  expect_verdicts(chess(), {{"4k^3/8/8/8/8/8/8/+R3K^2R / C/c", "e1~c1", "legal"},
                            {"4k^3/8/8/8/8/8/8/-R3K^2R / C/c", "e1~c1", "legal"},
                            {"4k^3/8/8/8/8/8/8/+R3K^2R / C/c", "e1~g1", "lost the right"},
                            {"4k^3/8/8/3pPp2/8/8/+P7/4K^3 / C/c", "e5~f6", "legal"},
                            {"4k^3/5n2/8/3pPp2/8/8/8/4K^3 / C/c", "e5~f6", "not just stepped"},
                            {"4k^3/8/8/3-pPp2/8/8/8/4K^3 / C/c", "e5~f6", "not just stepped"}});
}

TEST(Game, KnowsShogisDrops) {
  constexpr std::string_view kHolding = "4k^4/9/9/9/9/9/P+P7/9/4K^4 LNP/ S/s";
  constexpr std::string_view kCornered = "k^8/2G6/1G7/9/9/9/9/9/9 LP/ S/s";
  expect_verdicts(shogi(), {{kHolding, "P*a5", "on the file of the P on a3"},
                            {kHolding, "P*b5", "legal"},
                            {kHolding, "L*c9", "could never move from c9"},
                            {kHolding, "N*c8", "could never move from c8"},
                            {kHolding, "N*c7", "legal"},
                            {kHolding, "P*e8", "legal"},
                            {kCornered, "P*a8", "so as to mate"},
                            {kCornered, "L*a8", "legal"}});
}

TEST(Game, KnowsXiangqisBoard) {
  expect_verdicts(xiangqi(),
                  {{"", "b3+b10", "legal"},
                   {"", "b3+b8", "cannot capture on b8"},
                   {"", "b1-d2", "blocked by the E on c1"},
                   {"", "a4-b4", "does not move so"},
                   {"4g^4/9/9/9/P8/9/9/9/9/3G^5 / X/x", "a6-b6", "legal"},
                   {"4g^4/9/9/9/9/2E6/9/9/9/3G^5 / X/x", "c5-e7", "out of its bounds"},
                   {"4g^4/9/9/9/9/2E6/1P7/9/9/3G^5 / X/x", "c5-a3", "blocked by the P on b4"},
                   {"4g^4/9/9/9/9/9/9/9/9/3G^5 / X/x", "d1-c1", "out of its bounds"},
                   {"4g^4/9/9/9/9/9/9/9/9/3G^5 / X/x", "d1-e1", "in check from the g^ on e10"}});
}

TEST(Game, RefusesAMisspelledMoveAsApplyDoes) {
  EXPECT_TRUE(verdict(Game(chess()), "e2+e4").starts_with("e2+e4 nothing-to-capture: e2-e4"));
}

TEST(Game, RefusesAPositionThatItCannotJudge) {
  const std::vector<std::pair<std::string_view, std::string_view>> table{
      {"k^2/3/K^2 / C/c", "board of 8 by 8"},
      {"k^7/8/8/8/8/8/8/K^6F / C/c", "do not know the piece F on h1"},
      {"k^7/8/8/8/8/8/8/K^6K^ / C/c", "the first player has 2 royal"},
      {"8/8/8/8/8/8/8/R7 / C/c", "neither player has a royal"}};
  for (const auto& [feen, reason] : table) {
    const Game game(chess(), position(feen));
    ASSERT_FALSE(game.status()) << feen;
    EXPECT_NE(game.status().error().message.find(reason), std::string::npos) << feen;
    EXPECT_EQ(verdict(game, "a1-a2"), "a1-a2 bad-position: " + game.status().error().message);
    EXPECT_TRUE(game.legal_moves().empty());
  }
}

TEST(Game, UndoesNoFurtherThanItRemembers) {
  Game game(chess());
  EXPECT_EQ(said(game.undo().error()), "nothing-to-undo");
  ASSERT_TRUE(game.play(move_of("e2-e4")));
  const Position kept = game.position();
  game.clear_history();
  ASSERT_TRUE(game.play(move_of("e7-e5")));
  EXPECT_TRUE(game.undo());
  EXPECT_EQ(said(game.undo().error()), "nothing-to-undo");
  EXPECT_EQ(game.position(), kept);
}

class Silent final : public RuleSystem {
 public:
  Position start() const override { return position("P1 / C/c"); }
};

static_assert(std::is_constructible_v<Game, const Silent&>);
static_assert(!std::is_constructible_v<Game, Silent>);
static_assert(!std::is_constructible_v<Game, Silent, Position>);

TEST(Game, NeedsRulesThatSayWhatIsLegal) {
  const Silent rules;
  EXPECT_TRUE(verdict(Game(rules), "a-b").starts_with("a-b rules-needed"));
}

}  // namespace
}  // namespace pmn::test
