#include <concepts>
#include <set>
#include <unordered_set>

#include "tests/unit/support.hpp"

namespace pmn::test {
namespace {

template <typename T>
concept Value = std::copyable<T> && std::totally_ordered<T> && requires(const T& value) {
  std::hash<T>()(value);
  to_string(value);
  std::declval<std::ostream&>() << value;
};
static_assert(Value<Square> && Value<Piece> && Value<Move> && Value<Position>);

std::string printed(const auto& value) {
  std::ostringstream out;
  out << value;
  return out.str();
}

TEST(Square, HasAnIndexInEachDimension) {
  const std::vector<std::pair<std::string, std::vector<std::uint64_t>>> table{
      {"a", {0}},
      {"z", {25}},
      {"aa", {26}},
      {"iv", {255}},
      {"e4", {4, 3}},
      {"a1A", {0, 0, 0}},
      {"b2Bc", {1, 1, 1, 2}},
      {"zz999ZZzz9", {701, 998, 701, 701, 8}},
      {"a18446744073709551616", {0, UINT64_MAX}}};
  for (const auto& [text, indices] : table) {
    const Square parsed = square(text);
    std::vector<std::uint64_t> found;
    for (std::size_t d = 0; d < parsed.dimensions(); ++d) found.push_back(parsed.index(d).value());
    EXPECT_EQ(found, indices) << text;
    EXPECT_EQ(said(Square::from_indices(indices)), text);
  }
}

TEST(Square, HasNoIndexPastItsDimensionsOr64Bits) {
  EXPECT_FALSE(square("e4").index(2));
  EXPECT_FALSE(square("a18446744073709551617").index(1));
  EXPECT_FALSE(square("zzzzzzzzzzzzzz").index(0));
}

TEST(Square, CannotBeBuiltInvalid) {
  for (const char* text : {"", "A1", "a0", "a01", "aA", "a1a", "1", "e4 "}) {
    EXPECT_EQ(said(Square::parse(text)), "syntax") << text;
  }
  EXPECT_EQ(said(Square::from_indices({})), "syntax");
  EXPECT_EQ(said(Square::parse(std::string(1025, 'a'))), "limit-exceeded");
  EXPECT_EQ(said(Square::from_indices(std::vector<std::uint64_t>(1025))), "limit-exceeded");
}

TEST(Piece, ThereAre624) {
  std::set<Piece> ordered;
  std::unordered_set<Piece> hashed;
  std::string misread;
  for (const char letter :
       std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz")) {
    for (const std::string state : {"", "+", "-"}) {
      for (const char* marks : {"", "^", "'", "^'"}) {
        const std::string text = state + letter + marks;
        const Piece p = piece(text);
        const auto built =
            Piece::from_parts({p.name(), p.side(), p.state(), p.terminal(), p.derived()});
        if (said(built) != text) misread += text + ' ';
        ordered.insert(p);
        hashed.insert(p);
      }
    }
  }
  EXPECT_EQ(misread, "");
  EXPECT_EQ(ordered.size(), 624U);
  EXPECT_EQ(hashed.size(), 624U);
}

TEST(Piece, IsBuiltFromItsAttributes) {
  EXPECT_EQ(said(Piece::from_parts({'K', Side::second, State::enhanced, true, false})), "+k^");
  EXPECT_EQ(said(Piece::from_parts({'R', Side::first, State::diminished, false, true})), "-R'");
  EXPECT_EQ(said(Piece::from_parts({'k'})), "syntax");
  EXPECT_EQ(said(Piece::from_parts({'['})), "syntax");
  EXPECT_EQ(piece("+k^'").with(Side::first).with(State::normal), piece("K^'"));
  EXPECT_EQ(piece("Z").with(static_cast<Side>(2)).with(static_cast<State>(3)), piece("Z"));
}

TEST(Piece, SortsAsAHandIsListed) {
  std::set<Piece> pieces;
  for (const char* text : {"b", "A^", "-A", "a", "A'", "B", "+A", "A", "A^'"}) {
    pieces.insert(piece(text));
  }
  std::string listed;
  for (const Piece each : pieces) listed += printed(each) + ' ';
  EXPECT_EQ(listed, "-A +A A A' A^ A^' a B b ");
}

TEST(Move, HasThePartsOfItsForm) {
  const auto none = std::nullopt;
  const std::vector<std::pair<std::string, Move::Parts>> table{
      {"...", {}},
      {"e7-e8=Q", {Form::move_quiet, square("e7"), square("e8"), none, none, piece("Q")}},
      {"a-b", {Form::move_quiet, square("a"), square("b")}},
      {"b7+a8=+Q/-r",
       {Form::move_capture, square("b7"), square("a8"), none, none, piece("+Q"), piece("-r")}},
      {"e5~f6/p", {Form::move_special, square("e5"), square("f6"), none, none, none, piece("p")}},
      {"+d4", {Form::static_capture, none, none, square("d4")}},
      {"+d/p", {Form::static_capture, none, none, square("d"), none, none, piece("p")}},
      {"+d*e4", {Form::drop_quiet, none, square("e4"), none, piece("+d")}},
      {"*e5=p", {Form::drop_quiet, none, square("e5"), none, none, piece("p")}},
      {"a.b", {Form::drop_capture, none, square("b"), none, piece("a")}},
      {".b4/K^'", {Form::drop_capture, none, square("b4"), none, none, none, piece("K^'")}},
      {"e=+P", {Form::in_place_mutation, none, none, square("e"), piece("+P")}}};
  for (const auto& [text, parts] : table) {
    EXPECT_TRUE(move_of(text).parts() == parts) << text;
    EXPECT_EQ(said(Move::from_parts(parts)), text);
  }
}

TEST(Move, CannotBeBuiltInvalid) {
  const Square e2 = square("e2");
  const Piece p = piece("p");
  const Square vast = square(std::string(600, 'a'));
  for (const Move::Parts& parts : std::vector<Move::Parts>{
           {.form = Form::move_quiet, .source = e2, .destination = e2, .captured = p},
           {.form = Form::move_quiet, .source = e2},
           {.form = Form::pass_move, .actor = p},
           {.form = Form::static_capture, .square = e2, .actor = p},
           {.form = Form::drop_quiet, .source = e2, .destination = e2},
           {.form = Form::in_place_mutation, .square = e2}}) {
    EXPECT_EQ(said(Move::from_parts(parts)), "syntax") << to_string(parts.form);
  }
  EXPECT_EQ(said(Move::from_parts({Form::move_quiet, vast, vast})), "limit-exceeded");
}

TEST(Move, OwnsItsTextWhateverTheLength) {
  for (std::size_t size = 3; size <= kMaxMoveBytes; ++size) {
    const std::string original = std::string(size - 2, 'a') + "-b";
    std::string text = original;
    const Move parsed = move_of(text);
    text.assign(size, '?');
    ASSERT_EQ(printed(parsed), original);
    ASSERT_EQ(parsed.source()->text().size(), size - 2);
  }
  EXPECT_EQ(said(parse(std::string(kMaxMoveBytes - 1, 'a') + "-b")), "limit-exceeded");
}

TEST(Move, ComparesAndHashesByValue) {
  const std::unordered_set<Move> moves{move_of("e2-e4"), move_of("e2-e4"), move_of("e2+e4"),
                                       Move()};
  EXPECT_EQ(moves.size(), 3U);
  EXPECT_TRUE(moves.contains(move_of("...")));
  EXPECT_LT(move_of("a1-a2"), move_of("a1-a3"));
}

TEST(Move, ErrorOffsetIsTheLongestViablePrefix) {
  const std::vector<std::pair<std::string, std::size_t>> table{
      {"", 0},      {"e2-e04", 4}, {"e2-e4/p", 5}, {"..", 2},
      {"....", 3},  {" e2-e4", 0}, {"e2-e4\n", 5}, {"b7+a8/r=Q", 7},
      {"+d4=Q", 3}, {"P*e5/p", 4}, {"e4=P'^", 5},  {std::string("e2\0e4", 5), 2}};
  for (const auto& [text, offset] : table) EXPECT_EQ(parse(text).error().offset, offset) << text;
}

TEST(Move, IsValidExactlyIfItParses) {
  const std::string longest = "+" + std::string(kMaxMoveBytes - 1, 'a');
  EXPECT_TRUE(is_valid(longest));
  EXPECT_FALSE(is_valid(longest + 'a'));
  EXPECT_FALSE(is_valid({}));
  for (const char* text : {"...", "a-a", "e4+d5=Q/p", "+d/P", "+d*e4", "p^.a1A/Q", "e4=+P"}) {
    EXPECT_TRUE(is_valid(text)) << text;
  }
  for (const char* text : {"..", "e2-e4/p", "P*e5/p", "+d4=P", "e4=P/p", "e2-e4\n", "e2*e4"}) {
    EXPECT_FALSE(is_valid(text)) << text;
  }
}

TEST(Move, SaysWhatWasExpectedAndFound) {
  for (const auto& [text, message] :
       {std::pair{"e2-", "expected a letter a-z, found the end of the move"},
        {"e2_e4", "expected a digit 0-9, a letter A-Z, '+', '-', '=' or '~', found '_'"},
        {"e4=P\x01", R"(expected "'", '^' or the end of the move, found '\x01')"},
        {"..\u00E9", "expected '.', found '\u00E9'"}}) {
    EXPECT_EQ(parse(text).error().message, message);
  }
}

TEST(Move, WarnsOfTheSameSquare) {
  for (const char* text : {"e4-e4", "e4+e4", "a10~a10=Q"}) {
    EXPECT_EQ(said(warning(move_of(text)).value()), "same-square") << text;
  }
  for (const char* text : {"a11-a1", "a101-a111", "e4=Q", "e*e", "..."}) {
    EXPECT_FALSE(warning(move_of(text))) << text;
  }
}

TEST(Position, NamesItsSquaresFromTheLastRankAndLayer) {
  const Position cube = position("ab/cd//ef/gh / G/g");
  std::string pieces;
  for (const char* name : {"a2B", "b2B", "a1B", "b1B", "a2A", "b2A", "a1A", "b1A"}) {
    pieces += to_string(cube.at(square(name)).value());
  }
  EXPECT_EQ(pieces, "abcdefgh");
  for (const char* name : {"a1", "c1A", "a3A", "a1C", "a1Aa", "a99999999999999999999999A"}) {
    EXPECT_FALSE(cube.contains(square(name)) || cube.at(square(name))) << name;
  }
}

TEST(Position, HasOneToSixDimensions) {
  std::string board = "3";
  std::vector<std::size_t> shape{3};
  for (; shape.size() <= kMaxDimensions; shape.push_back(2)) {
    const Position parsed = position(board + " / G/g");
    EXPECT_EQ(std::vector(parsed.shape().begin(), parsed.shape().end()), shape);
    EXPECT_EQ(printed(parsed), board + " / G/g");
    board += std::string(shape.size(), '/') + board;
  }
  EXPECT_EQ(said(Position::parse(board + " / G/g")), "limit-exceeded");
}

TEST(Position, HasTwoHandsAndATurn) {
  const Position parsed = position("9 2PBb/+p s/C");
  const std::vector<Holding> first{{piece("P"), 2}, {piece("B"), 1}, {piece("b"), 1}};
  EXPECT_TRUE(parsed.hand(Side::first) == first);
  EXPECT_TRUE(parsed.hand(Side::second) == std::vector<Holding>({{piece("+p"), 1}}));
  EXPECT_EQ(parsed.turn(), Side::second);
  EXPECT_EQ((std::string{parsed.style(Side::first), parsed.style(Side::second)}), "Cs");
  EXPECT_NE(parsed, position("9 2PBb/+p C/s"));
  EXPECT_EQ(std::unordered_set<Position>({parsed, parsed, position("9 / C/s")}).size(), 2U);
}

TEST(Position, TakesOnlyTheCanonicalFeenOfARegularBoard) {
  for (const char* feen : {"", "8 /", "8  / C/c", "08 / C/c", "8 / C/C", "8 PP/ C/c", "8 1P/ C/c",
                           "8 B2P/ C/c", "2/3 / C/c", "rkr//PPP / C/c", "P P/ C/c"}) {
    EXPECT_EQ(said(Position::parse(feen)), "bad-position") << feen;
  }
}

TEST(Position, RefusesWhatIsPastItsLimits) {
  EXPECT_EQ(said(Position::parse("1000000 / C/c")), "1000000 / C/c");
  for (const std::string& board :
       std::vector<std::string>{"1000001", "500001/500001", "1000000000000000000",
                                "18446744073709551617", std::string(kMaxFeenBytes, 'p')}) {
    EXPECT_EQ(said(Position::parse(board + " / C/c")), "limit-exceeded") << board.substr(0, 20);
  }
}

}  // namespace
}  // namespace pmn::test
