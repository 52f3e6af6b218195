#include <cstdlib>
#include <fstream>
#include <memory>
#include <new>

#include "tests/unit/support.hpp"

namespace {
std::size_t allocations = 0;
std::size_t bytes_allocated = 0;
}  // namespace

// Out of line, or g++ would pair the malloc that it sees with a delete that it does not.
[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  ++allocations;
  bytes_allocated += size;
  return std::malloc(size == 0 ? 1 : size);
}
[[gnu::noinline]] void* operator new(std::size_t size) {
  if (void* const memory = operator new(size, std::nothrow)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

namespace pmn::test {
namespace {

std::size_t allocations_in(const auto& work) {
  const std::size_t before = allocations;
  work();
  return allocations - before;
}

std::size_t allocations_to_play(Position now, const std::vector<std::string>& moves, Rules rules) {
  return allocations_in([&] {
    for (const std::string& text : moves) {
      EXPECT_TRUE(apply(now, parse(text).value(), rules)) << text;
    }
  });
}

std::vector<std::string> sample_game(const std::string& name) {
  std::ifstream file(PMN_GAMES_DIR "/" + name);
  std::vector<std::string> moves;
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line.substr(0, line.find('#')));
    for (std::string word; words >> word;) {
      if (word[0] < '0' || word[0] > '9') moves.push_back(word);
    }
  }
  return moves;
}

TEST(Allocation, NoneToParseUpTo31Bytes) {
  for (std::size_t size = 3; size <= 32; ++size) {
    const std::string text = std::string(size - 2, 'a') + "+b";
    EXPECT_EQ(allocations_in([&] { parse(text).value(); }) != 0, size == 32) << size;
  }
}

TEST(Allocation, NoneToValidateAndOneForAMessage) {
  for (const std::string& text : {std::string("e2_e4"), std::string(1000, 'a') + "-b"}) {
    EXPECT_EQ(allocations_in([&] { is_valid(text); }), 0U);
  }
  EXPECT_EQ(allocations_in([] { EXPECT_FALSE(parse("e2_e4")); }), 1U);
}

TEST(Allocation, NoneToKeepMarkers) {
  // Double steps, en passant, check and castling.
  const std::vector<std::string> moves{"e2-e4", "a7-a6", "e4-e5", "f7-f5", "e5~f6",
                                       "g8+f6", "f1-e2", "a6-a5", "e2-h5", "g7-g6",
                                       "g1-f3", "a5-a4", "e1~g1"};
  const Position marked =
      position("+rnbq+k^bn+r/+p+p+p+p+p+p+p+p/8/8/8/8/+P+P+P+P+P+P+P+P/+RNBQ+K^BN+R / C/c");
  EXPECT_EQ(allocations_to_play(marked, moves, chess()), 0U);
  EXPECT_EQ(allocations_to_play(sanki().start(), moves, sanki()), 0U);
}

TEST(Allocation, AnEightByEightPositionTakesUnder600BytesInAll) {
  for (const Position& kept :
       {sanki().start(), position("4k^3/8/8/8/8/8/8/4K^3 8p2b2n2rq/8P2B2N2RQ C/c")}) {
    const std::size_t before = bytes_allocated;
    const auto copy = std::make_unique<Position>(kept);
    EXPECT_LT(bytes_allocated - before, 600U) << *copy;
  }
}

TEST(Allocation, NoneToPlayTheSampleGames) {
  for (const auto& [name, rules] : {std::pair{"opera.pmn", "chess"},
                                    {"special.pmn", "chess"},
                                    {"shogi.pmn", "shogi"},
                                    {"xiangqi.pmn", "xiangqi"}}) {
    const std::vector<std::string> moves = sample_game(name);
    EXPECT_GE(moves.size(), 10U) << name;
    EXPECT_EQ(allocations_to_play(find_rules(rules)->start(), moves, find_rules(rules)), 0U)
        << name;
  }
}

TEST(Allocation, NoneToPlayAnyFormOnALargeBoard) {
  const std::vector<std::string> moves{"...",    "a2B-zz1A=+K^'", "zz1A+b2B=-Q^'/+R^'", "b2B=K",
                                       "*aaa1A", "+c2B/N",        ".aaa1A=n/-R^'"};
  EXPECT_EQ(allocations_to_play(position("Krn800/803//803/803 / G/g"), moves, {}), 0U);
}

}  // namespace
}  // namespace pmn::test
