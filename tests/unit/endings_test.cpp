#include "tests/unit/games.hpp"

namespace pmn::test {
namespace {

Game game_at(std::string_view fen) { return uci::read_game(fen, chess()).value(); }

/// `none`, or the kind and the result: `checkmate 1-0`.
std::string ending_of(const Game& game) {
  const std::optional<Ending> ending = game.ending();
  if (!ending) return "none";
  return std::string(to_string(ending->kind)) + ' ' + std::string(result_of(*ending));
}

void expect_endings(const RuleSystem& rules, const std::vector<Play>& table) {
  for (const auto& [feen, moves, outcome] : table) {
    const Game start = feen.empty() ? Game(rules) : Game(rules, position(feen));
    ASSERT_TRUE(start.status()) << feen;
    EXPECT_EQ(ending_of(after(start, moves)), outcome) << moves << " from " << feen;
  }
}

constexpr std::string_view kKnightsReturn = "g1-f3 g8-f6 f3-g1 f6-g8";

TEST(Endings, OfChess) {
  expect_endings(chess(), {{"", "", "none"},
                           {"", "f2-f3 e7-e5 g2-g4 d8-h4", "checkmate 0-1"},
                           {"", "e2-e4 f7-f5 d1-h5", "none"},
                           {"7k^/5Q2/6K^1/8/8/8/8/8 / c/C", "", "stalemate 1/2-1/2"},
                           {"k^7/8/8/8/8/8/8/K^7 / C/c", "", "insufficient 1/2-1/2"},
                           {"k^7/8/8/8/8/8/8/K^6N / C/c", "", "insufficient 1/2-1/2"},
                           {"k^1b5/8/8/8/8/8/8/K^4B1B / C/c", "", "insufficient 1/2-1/2"},
                           {"k^b6/8/8/8/8/8/8/K^6B / C/c", "", "none"},
                           {"k^n6/8/8/8/8/8/8/K^6N / C/c", "", "none"},
                           {"k^7/8/8/8/8/8/8/K^5NN / C/c", "", "none"},
                           {"k^7/8/8/8/8/8/P7/K^7 / C/c", "", "none"},
                           // Stalemate too, which comes later in chess and earlier in Sanki.
                           {"k^7/8/1K^6/4B3/8/8/8/8 / c/C", "", "insufficient 1/2-1/2"}});
  expect_endings(sanki(), {{"k^7/8/1K^6/4B3/8/8/8/8 / w/W", "", "stalemate 1/2-1/2"}});
}

TEST(Endings, CheckIsToldApartFromMate) {
  EXPECT_FALSE(Game(chess()).in_check());
  EXPECT_TRUE(after(Game(chess()), "e2-e4 f7-f5 d1-h5").in_check());
  EXPECT_TRUE(Game(xiangqi(), position("4g^4/9/9/9/9/9/9/9/9/4G^4 / X/x")).in_check());
}

TEST(Endings, TheFifthTimeEndsChessAndPlayGoesOn) {
  EXPECT_EQ(ending_of(after(Game(chess()), kKnightsReturn, 3)), "none");
  const Game drawn = after(Game(chess()), kKnightsReturn, 4);
  EXPECT_EQ(drawn.repetitions(), 5U);
  EXPECT_EQ(ending_of(drawn), "repetition 1/2-1/2");
  EXPECT_EQ(ending_of(after(drawn, "e2-e4")), "none");
}

TEST(Endings, ARepetitionNeedsTheSameRightsThatCanBeUsed) {
  constexpr std::string_view kKingsReturn = "e8-d8 e1-d1 d8-e8 d1-e1";
  const std::vector<std::pair<std::string_view, std::size_t>> table{
      {"4k3/8/8/8/8/8/8/4K2R b - - 0 1", 2},
      {"4k3/8/8/8/8/8/8/4K2R b K - 0 1", 1},
      {"4k3/8/8/8/8/8/8/4KB1R b K - 0 1", 1},
      {"4k3/8/8/8/P7/8/8/4K3 b - a3 0 1", 2},
      {"4k3/8/8/8/Pp6/8/8/4K3 b - a3 0 1", 1},
      {"4k3/8/8/8/3Pp3/8/4R3/4K3 b - d3 0 1", 2}};  // The pawn is pinned.
  for (const auto& [fen, times] : table) {
    EXPECT_EQ(after(game_at(fen), kKingsReturn).repetitions(), times) << fen;
  }
  // A king's marker is no right once its rooks have gone.
  const Game marked(chess(), position("4+k^3/8/8/8/8/8/+P7/4+K^3 / c/C"));
  EXPECT_EQ(after(marked, kKingsReturn).repetitions(), 2U);
}

TEST(Endings, TheMoveLimitOfChess) {
  const Game late = game_at("7k/8/6K1/8/8/n7/6P1/R7 w - - 149 90");
  EXPECT_EQ(ending_of(late), "none");
  EXPECT_EQ(ending_of(after(late, "a1-b1")), "movelimit 1/2-1/2");
  EXPECT_EQ(ending_of(after(late, "a1+a3")), "none");
  EXPECT_EQ(ending_of(after(late, "g2-g3")), "none");
  EXPECT_EQ(ending_of(after(game_at("7k/8/6K1/8/8/8/8/R7 w - - 149 90"), "a1-a8")),
            "checkmate 1-0");
}

TEST(Endings, OfShogiAndXiangqi) {
  expect_endings(shogi(), {{"4k^4/9/4P4/9/9/9/9/9/4K^4 G/ S/s", "G*e8", "checkmate 1-0"},
                           {"k^8/2G6/1G7/9/9/9/9/9/4K^4 / s/S", "", "stalemate 1-0"},
                           {"k^8/9/9/9/9/9/9/9/4K^4 / s/S", "", "none"}});
  expect_endings(xiangqi(), {{"3g^5/R8/9/9/9/9/9/9/9/4G^4 / x/X", "", "stalemate 1-0"},
                             {"R2g^5/R8/9/9/9/9/9/9/9/4G^4 / x/X", "", "checkmate 1-0"}});
  EXPECT_EQ(ending_of(after(Game(xiangqi()), "a1-a2 a10-a9 a2-a1 a9-a10", 9)), "none");
}

TEST(Endings, WhoeverRepeatsByCheckingAtEveryMoveLosesShogi) {
  const Game start(shogi(), position("k^8/9/9/9/9/9/9/9/1R6K^ / S/s"));
  constexpr std::string_view kChecks = "b1-a1 a9-b9 a1-b1 b9-a9";
  EXPECT_EQ(ending_of(after(start, kChecks, 2)), "none");
  EXPECT_EQ(ending_of(after(start, kChecks, 3)), "repetition 0-1");
  EXPECT_EQ(ending_of(after(after(start, "b1-c1 a9-a8 c1-b1 a8-a9"), kChecks, 2)),
            "repetition 1/2-1/2");
  // Here the fourth time is a position in which the winner is to move.
  EXPECT_EQ(ending_of(after(Game(shogi(), after(start, "b1-a1").position()),
                            "a9-b9 a1-b1 b9-a9 b1-a1", 3)),
            "repetition 0-1");
}

TEST(Endings, HavingNoMoveAtAllIsADrawInSanki) {
  expect_endings(sanki(), {{"K^P6/PP6/8/8/8/8/8/7k^ / W/w", "", "nomove 1/2-1/2"},
                           {"-K^Pr5/PPn5/8/8/8/8/8/7k^ / W/w", "", "checkmate 0-1"},
                           {"-K^F6/FFn5/8/8/8/8/8/7k^ / J/j", "", "nomove 1/2-1/2"},
                           // A drop is a move even where it leaves the royal attacked.
                           {"-K^F6/FFn5/8/8/8/8/8/7k^ F/ J/j", "", "checkmate 0-1"},
                           {"-K^F6/FFn5/8/8/8/8/8/7k^ N/ W/j", "", "nomove 1/2-1/2"},
                           {"K^FFFFFFF/FF6/8/8/8/8/8/7k^ F/ J/j", "", "nomove 1/2-1/2"}});
}

TEST(Endings, EachPairingOfSankiHasItsOwnMaterial) {
  expect_endings(sanki(), {{"k^7/8/8/8/8/8/8/K^6N Q/ W/w", "", "insufficient 1/2-1/2"},
                           {"k^7/8/8/8/8/8/8/K^7 / J/j", "", "none"},
                           {"g^7/8/8/8/8/8/8/1G^6 R/ C/c", "", "insufficient 1/2-1/2"},
                           {"g^7/8/8/8/8/8/8/1G^5N / C/c", "", "none"},
                           {"k^7/8/8/8/8/8/8/K^6N / W/j", "", "none"},
                           {"k^7/8/8/8/8/8/8/K^7 f/ W/j", "", "insufficient 1/2-1/2"},
                           {"k^7/8/8/8/8/8/8/K^7 /f W/j", "", "none"}});
}

TEST(Endings, TheCountsOfSanki) {
  EXPECT_EQ(ending_of(after(Game(sanki()), kKnightsReturn)), "none");
  EXPECT_EQ(ending_of(after(Game(sanki()), kKnightsReturn, 2)), "repetition 1/2-1/2");
  const Game start(sanki(), position("k^7/8/8/7T/8/8/6F1/K^7 F/ J/j"));
  const auto ending = [&](Game::Counters counters, std::string_view move) {
    return ending_of(after(Game(sanki(), start.position(), start.rights(), counters), move));
  };
  EXPECT_EQ(ending({200, 98}, "h5-h6"), "none");
  EXPECT_EQ(ending({200, 99}, "h5-h6"), "movelimit 1/2-1/2");
  EXPECT_EQ(ending({200, 99}, "F*c3"), "movelimit 1/2-1/2");
  EXPECT_EQ(ending({598, 99}, "g2-g3"), "none");
  EXPECT_EQ(ending({599, 99}, "g2-g3"), "movecap 1/2-1/2");
}

TEST(Endings, APositionThatCannotBeJudgedHasNone) {
  const Game game(chess(), position("k^2/3/K^2 / C/c"));
  EXPECT_FALSE(game.in_check());
  EXPECT_EQ(ending_of(game), "none");
}

TEST(Counters, AreReadKeptUpAndWritten) {
  Game game = after(game_at("4k3/8/8/8/8/8/P7/4K3 b - - 7 31"), "e8-d8");
  EXPECT_EQ(said(uci::write_game(game)), "3k4/8/8/8/8/8/P7/4K3 w - - 8 32");
  game = after(game, "a2-a3");
  EXPECT_EQ(said(uci::write_game(game)), "3k4/8/8/8/8/P7/8/4K3 b - - 0 32");
  ASSERT_TRUE(game.undo());
  EXPECT_EQ(game.counters(), (Game::Counters{.plies = 62, .since_reset = 8}));

  const Game second_begins(chess(), position("4k^3/8/8/8/8/8/P7/4K^3 / c/C"));
  EXPECT_TRUE(said(uci::write_game(second_begins)).ends_with(" 0 1"));
  EXPECT_TRUE(said(uci::write_game(after(second_begins, "e8-d8"))).ends_with(" 1 2"));

  const Game shogi_game = usi::read_game("4k4/9/9/9/9/9/9/9/4K4 w P 40", shogi()).value();
  EXPECT_EQ(said(usi::write_game(after(shogi_game, "e9-d9"))), "3k5/9/9/9/9/9/9/9/4K4 b P 41");
}

TEST(Counters, NeitherWrapNorFallBelowTheFirstMove) {
  EXPECT_EQ(game_at("4k3/8/8/8/8/8/P7/4K3 w - - 0 0").counters().plies, 0U);
  EXPECT_EQ(ending_of(game_at("4k3/8/8/8/8/8/P7/4K3 w - - 18446744073709551616 1")),
            "movelimit 1/2-1/2");
}

TEST(History, HasTheStartAndTheCanonicalMovesUntilItIsCleared) {
  Game game = after(Game(sanki()), "e2-e4=P d7-d5 e4+d5");
  EXPECT_EQ(game.start(), sanki().start());
  EXPECT_EQ(game.moves(), (std::vector{move_of("e2-e4"), move_of("d7-d5"), move_of("e4+d5")}));

  game = after(Game(chess()), kKnightsReturn, 2);
  game.clear_history();
  EXPECT_TRUE(game.moves().empty());
  EXPECT_EQ(game.repetitions(), 1U);
  EXPECT_EQ(game.counters(), (Game::Counters{8, 8}));
}

/// It has members of its own whose names a RuleSystem might have wanted.
class Unending : public RuleSystem {
 public:
  Position start() const override { return position("Pp1 / C/c"); }
  Result<Rights> initial_rights(const Position& /*position*/) const override { return 0; }

  static int name() { return 0; }
  static int ending(const Game& /*game*/) { return 0; }
  static int in_check(const Position& /*position*/) { return 0; }
};

TEST(Endings, ARuleSystemHasNoneByDefault) {
  const Unending rules;
  const Game game = after(Game(rules), "a+b b-c c-b ... ...");
  EXPECT_EQ(rules.rules_name(), "");
  EXPECT_EQ(ending_of(game), "none");
  EXPECT_FALSE(game.in_check());
  EXPECT_EQ(game.repetitions(), 3U);
  EXPECT_EQ(game.counters(), (Game::Counters{.plies = 5, .since_reset = 4}));
  EXPECT_EQ(game.start(), rules.start());
}

class Race final : public Unending {
 public:
  std::optional<Ending> judge_ending(const Game& game) const override {
    const std::optional<Piece> home = game.position().on(2);
    return home ? std::optional(Ending{.winner = home->side()}) : std::nullopt;
  }
};

TEST(Endings, ARuleSystemMayHaveItsOwn) {
  const Race rules;
  expect_endings(rules, {{"", "", "none"}, {"", "b-c", "other 0-1"}});
}

TEST(Endings, ABoardGameHasMateAndStalemateAndWhatItsSwitchesAdd) {
  BoardGame::Definition definition{position("k^2/3/2K^ / C/c"),
                                   {{"K^", {Gait::step(0, 1).around(), Gait::step(1, 1).around()}},
                                    {"R", {Gait::slide(0, 1).around()}}}};
  expect_endings(BoardGame(definition), {{"", "", "none"},
                                         {"k^2/1R1/2K^ / c/C", "", "stalemate 1/2-1/2"},
                                         {"k^1R/3/K^2 / c/C", "", "checkmate 1-0"}});
  definition.endings = {.insufficient = BoardGame::Endings::Material::royals, .move_cap = 1};
  expect_endings(BoardGame(definition), {{"", "", "insufficient 1/2-1/2"},
                                         {"k^2/3/1RK^ / c/C", "a3-a2", "movecap 1/2-1/2"}});
}

TEST(Endings, TheBuiltInRulesKnowTheirNames) {
  for (const std::string_view name : {"chess", "shogi", "xiangqi", "sanki"}) {
    EXPECT_EQ(find_rules(name)->rules_name(), name);
  }
}

}  // namespace
}  // namespace pmn::test
