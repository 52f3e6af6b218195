#include "tests/unit/support.hpp"

namespace pmn::test {
namespace {

TEST(Hands, HoldAsManyKindsAsThereAreSquares) {
  // Every piece has one name, so all compete for one place in the table.
  Position now = position("-A+AA-a/+aaA^A' / C/c");
  for (unsigned round = 0; round < 3; ++round) {
    for (Cell cell = 0; cell < 8; ++cell) {
      ASSERT_TRUE(perform(now, {{.from = now.square(cell)}}));
      ASSERT_TRUE(apply(now, Move()));
    }
    const std::vector<Holding> hand = now.hand(Side::first);
    ASSERT_EQ(hand.size(), 8U);
    EXPECT_EQ(now, position(to_string(now)));
    for (Cell cell = 0; cell < 8; ++cell) {
      const Piece renamed = piece(std::string(1, static_cast<char>('B' + 8 * round + cell)));
      ASSERT_TRUE(
          perform(now, {{.to = now.square(cell), .piece = hand[cell].piece, .becomes = renamed}}));
      ASSERT_TRUE(apply(now, Move()));
    }
  }
  EXPECT_EQ(to_string(now), "VWXY/RSTU / C/c");
}

TEST(Position, NeverOutgrowsItsFeen) {
  const std::string feen = std::string(kMaxFeenBytes - 7, 'P') + " / C/c";
  EXPECT_EQ(play(feen, "a=+P").size(), kMaxFeenBytes);
  EXPECT_EQ(play(feen, "a=+P b=+P"), "limit-exceeded");
}

TEST(Position, KeepsItsLimitThroughMovesThatAreNotMeasured) {
  const std::string feen = std::string(kMaxFeenBytes - 6 - 260, 'P') + " / C/c";
  Position now = position(feen);
  // Each Mutation adds three bytes, so 86 of them fit in 260.
  for (Cell cell = 0; cell <= 86; ++cell) {
    const Action grow{.from = now.square(cell), .to = now.square(cell), .becomes = piece("+P^'")};
    EXPECT_EQ(perform(now, {grow}).has_value(), cell < 86) << cell;
  }
}

}  // namespace
}  // namespace pmn::test
