#include <string>

#include <gtest/gtest.h>

#include <pmn/picture.hpp>

#include "tests/unit/support.hpp"

namespace pmn {
namespace {

using test::position;

/// The group that draws a square.
std::string square_in(const std::string& svg, const std::string& square) {
  const std::size_t start = svg.find("data-square=\"" + square + '"');
  return svg.substr(start, svg.find("</g>", start) - start);
}

bool has(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

TEST(Picture, ShowsEveryLayerAndTheHands) {
  const Position board = position("A1/2//2/1+b 2P/ x/X");
  const std::string svg = to_svg(board).value();
  for (const char* square : {"a1A", "a2A", "b1A", "b2A", "a1B", "a2B", "b1B", "b2B"}) {
    const std::optional<Piece> piece = piece_at(board, square).value();
    EXPECT_EQ(has(square_in(svg, square), piece ? '>' + to_string(*piece) + '<' : "<title>"),
              piece.has_value());
  }
  EXPECT_TRUE(has(svg, ">First: 2P<") && has(svg, ">Second, to move<")) << svg;
}

TEST(Picture, MarksOnlyTheSquaresOfTheLastMove) {
  const Position board = position("1A1 / C/c");
  const std::string plain = to_svg(board).value();
  const std::string marked = to_svg(board, test::move_of("a-b")).value();
  EXPECT_NE(square_in(plain, "a"), square_in(marked, "a"));
  EXPECT_NE(square_in(plain, "b"), square_in(marked, "b"));
  EXPECT_EQ(square_in(plain, "c"), square_in(marked, "c"));
}

TEST(Picture, RefusesABoardPastItsLimit) {
  std::string board = "64";
  for (int rank = 1; rank < 64; ++rank) board += "/64";
  EXPECT_TRUE(to_svg(position(board + " / C/c")));
  EXPECT_EQ(test::said(to_svg(position(board + "/64 / C/c"))), "limit-exceeded");
}

TEST(PieceAt, TellsAVacantSquareFromOneThatIsNotThere) {
  const Position board = position("A1/1b / C/c");
  EXPECT_EQ(piece_at(board, "a2").value(), test::piece("A"));
  EXPECT_EQ(piece_at(board, "a1").value(), std::nullopt);
  EXPECT_EQ(piece_at(board, "c1").error().code, Code::no_such_square);
  EXPECT_EQ(piece_at(board, "a01").error().code, Code::syntax);
}

}  // namespace
}  // namespace pmn
