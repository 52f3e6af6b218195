#include <array>
#include <set>

#include "tests/unit/games.hpp"

namespace pmn::test {
namespace {

const RuleSystem& named(std::string_view name) { return *find_rules(name); }

Game game_at(const RuleSystem& rules, std::string_view start) {
  return start.empty() ? Game(rules) : notations::read_game(start, rules).value();
}

BoardGame parsed(std::string_view text) { return BoardGame::parse(text).value(); }

std::set<std::string> legal(const Game& game) {
  std::set<std::string> moves;
  for (const Move& move : game.legal_moves()) moves.insert(to_string(move));
  return moves;
}

struct Count {
  std::string_view rules;
  std::string_view fen;
  std::array<std::uint64_t, 3> sequences;
};

// The counts are Fairy-Stockfish's.
TEST(AnyGame, MeetsTheCountsOfFairyStockfish) {
  const std::vector<Count> table{
      {"chess960",
       "bqnb1rkr/pp3ppp/3ppn2/2p5/5P2/P2P4/NPP1P1PP/BQ1BNRKR w HFhf - 2 9",
       {21, 528, 12189}},
      {"chess960", "1rk3r1/8/8/8/8/8/8/RK5R w HAgb - 0 1", {3, 75, 1663}},
      {"crazyhouse", "r3k2r/1P6/8/3pP3/8/8/8/Q~3K2R[Nb] w Kkq d6 0 1", {93, 6500, 354238}},
      {"atomic", "r3k2r/2n1p3/2bK4/3pP3/8/8/1p6/R6R w kq d6 0 1", {2, 82, 1940}},
      {"atomic",
       "rn2kb1r/1pp1p2p/p2q1pp1/3P4/2P3b1/4PN2/PP3PPP/R2QKB1R b KQkq - 0 1",
       {40, 1238, 45237}},
      {"antichess", "8/1P4k1/8/2pP4/8/8/5p2/K7 w - c6 0 1", {1, 13, 117}},
      {"horde", "4k2r/pp4pp/8/8/1p6/8/P5P1/1P2P2P w k - 0 1", {10, 171, 1569}},
      {"kingofthehill", "8/8/4k3/8/8/2K5/4P3/8 w - - 0 1", {10, 69, 503}},
      {"racingkings", "8/1k4K1/8/8/8/8/1r4R1/8 w - - 0 1", {18, 322, 3974}},
      {"threecheck", "r3k2r/8/8/8/8/8/8/R3K2R w KQkq - 1+2 0 1", {26, 562, 13567}},
      {"capablanca", "r4k3r/1P8/10/10/10/10/10/R1A2K1C1R w KQkq - 0 1", {59, 1126, 64771}},
      {"makruk", "3k4/8/2s5/1P2P3/3p4/8/1M6/3K3R w - - 0 1", {22, 224, 4944}},
      {"sittuyin", "7k/8/2P5/3P1p2/4p3/8/8/K5R1[] w - - 0 1", {23, 119, 2583}},
      {"sittuyin",
       "8/8/4pppp/pppp4/4PPPP/PPPP4/8/8[KSSFRRNNkssfrrnn] w - - 0 1",
       {88, 7744, 580096}},
      {"kyotoshogi", "p1k2/5/2+s2/1+N3/2K1P[LSn] w - - 0 1", {86, 3476, 152101}},
  };
  for (const auto& [rules, fen, sequences] : table) {
    const Game game = game_at(named(rules), fen);
    expect_counts(game, {sequences[0], sequences[1]});
    EXPECT_EQ(game.count_sequences(3), sequences[2]) << rules << ' ' << fen;
  }
}

TEST(AnyGame, HasTheFirstMovesThatCanBeCountedByHand) {
  EXPECT_EQ(Game(named("raumschach")).count_sequences(1), 61U);
  EXPECT_EQ(Game(named("go")).count_sequences(2), 361U * 361U + 362U);
  EXPECT_EQ(Game(named("brandub")).count_sequences(1), 40U);
  EXPECT_EQ(Game(named("airdrop")).count_sequences(1), 5U + 14U);
}

struct UnusualMove {
  std::string_view rules;
  std::string_view before;
  std::string_view move;
  std::string_view after;
};

TEST(AnyGame, SpellsItsUnusualMoves) {
  const std::vector<UnusualMove> table{
      {"chess960", "4k3/8/8/8/8/8/8/5KR1 w G - 0 1", "f1+g1", "4k^3/8/8/8/8/8/8/5RK^1 / c/C"},
      {"crazyhouse", "1r2k^3/P7/8/8/8/8/8/4K^3 / C/c", "a7-a8=+Q b8+a8/p",
       "r3k^3/8/8/8/8/8/8/4K^3 /p C/c"},
      {"atomic", "4k^3/2n5/2pp4/8/8/8/8/3RK^3 / C/c", "d1+d6", "4k^3/8/2p5/8/8/8/8/4K^3 npR/ c/C"},
      {"antichess", "8/P7/8/8/8/8/8/7k / C/c", "a7-a8=K", "K7/8/8/8/8/8/8/7k / c/C"},
      {"capablanca", "5k^4/10/10/10/10/10/10/5K^3R / C/c", "f1~i1",
       "5k^4/10/10/10/10/10/10/7RK^1 / c/C"},
      {"makruk", "4k^3/8/8/P7/8/8/8/3K^4 / M/m", "a5-a6=M", "4k^3/8/M7/8/8/8/8/3K^4 / m/M"},
      {"sittuyin", "7k^/8/8/3P4/8/8/8/K^7 / B/b", "d5=F", "7k^/8/8/3F4/8/8/8/K^7 / b/B"},
      {"sittuyin", "7k^/8/8/3P4/8/8/8/K^7 / B/b", "d5-c6=F", "7k^/8/2F5/8/8/8/8/K^7 / b/B"},
      {"kyotoshogi", "2k^2/5/5/5/2K^2 S/ S/s", "S*c3=+S", "2k^2/5/2+S2/5/2K^2 / s/S"},
      {"brandub", "7/7/1Pp4/3k^3/7/7/3P3 / T/t", "d1-e1 d4-b4 e1-e5 b4-b3 e5~d5",
       "7/7/1P1P3/7/1k^5/7/7 p/ t/T"},
      {"rifle", "4k^3/8/8/3p4/4P3/8/8/4K^3 / C/c", "+d5", "4k^3/8/8/8/4P3/8/8/4K^3 p/ c/C"},
      {"airdrop", "2k^2/5/2s2/5/2K^2 S/ A/a", "S.c3", "2k^2/5/2S2/5/2K^2 s/ a/A"},
  };
  for (const auto& [rules, before, moves, outcome] : table) {
    EXPECT_EQ(to_string(after(game_at(named(rules), before), moves).position()), outcome) << rules;
  }
}

TEST(AnyGame, GoHasNoSuicideAndNoKoAtOnce) {
  const RuleSystem& go = named("go");
  const std::string_view ko = "S*b1 s*c1 S*a2 s*d2 S*b3 s*c3 S*c2 s*b2";
  EXPECT_EQ(after(Game(go), ko).position().at(square("c2")), std::nullopt);
  EXPECT_FALSE(legal(after(Game(go), ko)).contains("S*c2"));
  EXPECT_TRUE(legal(after(after(Game(go), ko), "S*k10 s*k11")).contains("S*c2"));
  EXPECT_FALSE(legal(after(Game(go), "S*a2 ... S*b1")).contains("s*a1"));
}

struct End {
  std::string_view rules;
  std::string_view start;
  std::string_view moves;
  Ending ending;
};

TEST(AnyGame, EndsInItsOwnWayAndThenHasNoMove) {
  using enum Ending::Kind;
  const std::vector<End> table{
      {"go", "", "S*d4 ... ...", {passes}},
      {"kingofthehill", "4k3/8/8/8/8/4K3/8/8 w - - 0 1", "e3-e4", {goal, Side::first}},
      {"racingkings", "8/k5K1/8/8/8/8/8/8 w - - 0 1", "g7-g8 a7-a8", {goal}},
      {"threecheck", "4k3/8/8/8/8/8/8/R3K3 w - - 1+3 0 1", "a1-a8", {checks, Side::first}},
      {"horde", "4k3/4P3/8/8/8/8/8/8 b - - 0 1", "e8+e7", {extinction, Side::second}},
      {"antichess", "8/8/8/8/8/8/r7/R7 w - - 0 1", "a1+a2", {extinction, Side::second}},
      {"atomic", "4k3/3p4/8/8/8/8/8/3RK3 w - - 0 1", "d1+d7", {extinction, Side::first}},
      {"brandub", "7/7/7/k^6/7/7/3P3 / t/T", "a4-a1", {goal, Side::second}},
      {"brandub", "7/7/1Pk^4/7/3P3/7/3P3 / T/t", "d3~d5", {extinction, Side::first}},
  };
  for (const auto& [rules, start, moves, ending] : table) {
    const Game game = after(game_at(named(rules), start), moves);
    EXPECT_EQ(game.ending(), ending) << rules << ' ' << moves;
    EXPECT_TRUE(game.legal_moves().empty()) << rules << ' ' << moves;
  }
}

TEST(AnyGame, AFileThatIsPrintedIsTheSameGame) {
  for (const std::string_view name : rules_names()) {
    const BoardGame copy = parsed(rules_text(name));
    EXPECT_EQ(copy.rules_name(), name);
    EXPECT_EQ(legal(Game(copy)), legal(Game(named(name)))) << name;
  }
  EXPECT_EQ(rules_text("draughts"), "");
}

TEST(AnyGame, APawnThatStepsAsideCanBeTakenEnPassant) {
  const BoardGame berolina = parsed(R"(
    start = "k^4/5/1p3/5/P4/4K^ / X/x"
    pieces = { "K^" = "K", P = "mfFcefWimfnA" })");
  EXPECT_EQ(to_string(after(Game(berolina), "a2-c4 b4~b3").position()), "k^4/5/5/1p3/5/4K^ /P X/x");
}

TEST(AnyGame, APawnMustPromoteWhereItsRanksEnd) {
  const BoardGame rules = parsed(R"(
    start = "2/2/P1/2 / X/x"
    promotion_zone = 2
    pieces = { P = { moves = "fW", promotions = "R", ranks = 3 }, R = "R" })");
  EXPECT_EQ(legal(Game(rules)), std::set<std::string>{"a2-a3=R"});
}

TEST(AnyGame, AKingThatIsNotRoyalCastles) {
  const BoardGame rules = parsed(R"(
    start = "4k3/8/4K2R / X/x"
    castling = true
    pieces = { K = "K", R = "R" })");
  EXPECT_EQ(to_string(after(Game(rules), "e1~g1").position()), "4k3/8/5RK1 / x/X");
}

}  // namespace
}  // namespace pmn::test
