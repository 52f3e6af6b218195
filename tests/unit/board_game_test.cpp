// Games that a user adds, through the public headers alone.

#include "tests/unit/games.hpp"

namespace pmn::test {
namespace {

BoardGame::Definition minishogi() {
  const Gait forward = Gait::step(0, 1);
  const Gait orthogonal = forward.around();
  const Gait diagonal = Gait::step(1, 1).around();
  const Gait rook = Gait::slide(0, 1).around();
  const Gait bishop = Gait::slide(1, 1).around();
  const std::vector<Gait> gold{orthogonal, Gait::step(1, 1)};
  return {.start = position("rbsgk^/4p/5/P4/K^GSBR / S/s"),
          .pieces = {{"K^", {orthogonal, diagonal}},
                     {"G", gold},
                     {"S", {forward, diagonal}, "+"},
                     {"B", {bishop}, "+"},
                     {"R", {rook}, "+"},
                     {.name = "P", .gaits = {forward}, .promotions = "+", .pawn = true},
                     {"+S", gold},
                     {"+B", {bishop, orthogonal}},
                     {"+R", {rook, diagonal}},
                     {"+P", gold}},
          .promotion_zone = 1,
          .drops = true};
}

TEST(BoardGame, MinishogiMeetsItsPublishedCounts) {
  const BoardGame rules(minishogi());
  expect_counts(Game(rules), {14, 181, 2512, 35401});
}

TEST(BoardGame, DerivesItsRoutineMovesFromItsDefinition) {
  struct Derived : BoardGame {
    using BoardGame::BoardGame;
  };
  const BoardGame rules(minishogi());
  const auto routine = [](const BoardGame& game, Cell from, Cell to, std::string_view name) {
    return game.routine(game.start(), std::array{Step{from, to, piece(name), piece(name)}});
  };
  EXPECT_EQ(routine(rules, 5, 10, "P"), Routine::yes);
  EXPECT_EQ(routine(rules, 15, 20, "P"), Routine::no) << "it must promote";
  EXPECT_EQ(routine(Derived(minishogi()), 5, 10, "P"), Routine::no) << "it may override anything";
}

TEST(BoardGame, NeverLetsARoyalBeCaptured) {
  const std::string_view feen = "4k^3/8/8/8/8/8/8/4R2K^ / C/c";
  expect_verdicts(chess(), {{feen, "e1+e8", "a royal is never captured"}});
  // The king has three moves, and the rook six along its file and six along its rank.
  expect_counts(Game(chess(), position(feen)), {15});
  expect_verdicts(shogi(), {{"4k^4/9/9/9/9/9/9/9/4L3K^ / S/s", "e1+e9=+L/K^", "never captured"}});
}

// The puzzle is Sashité's.
TEST(BoardGame, KeepsTheMarkOfAForeignStyleAndIgnoresIt) {
  const Position puzzle = position("3ik^'b2/3+f+f+f2/5n2/8/B7/2I5/8/4K^3 /13f4r3n2b J/j");
  Game game(sanki(), puzzle);
  for (const char* text : {"c3+f6/N", "f7+f6=f/i", "N*d6"}) ASSERT_TRUE(game.play(move_of(text)));
  EXPECT_EQ(game.position().at(square("e8")), piece("-k^'"));
  expect_plays({{"k^7/t'7/8/8/8/8/8/R6K^ / J/j", "a1+a7/F'", "-k^7/R7/8/8/8/8/8/7K^ F'/ j/J"}},
               sanki());
  expect_verdicts(chess(), {{"k^'7/7P'/8/8/8/8/8/K^7 / C/c", "h7-h8=Q' a8-b7", "legal"}});
}

/// A piece that arrives beside an enemy on its right captures it, and may not go to the first file.
/// Whatever moved last is marked.
class Nudge final : public BoardGame {
 public:
  Nudge()
      : BoardGame({.start = position("2r/3/1R1 / N/n"),
                   .pieces = {{"R", {Gait::slide(0, 1).around().quiet()}}, {"+R", {}}}}) {}

  void implicit_actions(const Position& now, const Action& actor, ActionSink& sink) const override {
    const Square beside = *Square::from_indices({*actor.to->index(0) + 1, *actor.to->index(1)});
    if (now.at(beside) && now.at(beside)->side() != now.turn()) sink.add({.from = beside});
  }

  void upkeep(const Position& /*now*/, std::span<const Step> steps,
              MarkerSink& sink) const override {
    for (const Step& step : steps) sink.mark(step.to, State::enhanced);
  }

  Result<Rights> judge_move(const Position& now, Rights rights,
                            std::span<const Step> steps) const override {
    if (steps.empty() || steps[0].to % 3 != 0) return BoardGame::judge_move(now, rights, steps);
    return tl::unexpected(Error{Code::illegal_move, "keep off the first file"});
  }
};

TEST(BoardGame, TakesRulesOfAUsersOwn) {
  const Nudge rules;
  Game game(rules);
  EXPECT_EQ(game.legal_moves(),
            (std::vector{move_of("b1-b2"), move_of("b1-c1"), move_of("b1~b3")}));
  expect_verdicts(rules, {{"", "b1-a1", "keep off"}, {"", "b1-c2", "does not move so"}});
  ASSERT_TRUE(game.play(move_of("b1~b3")));
  EXPECT_EQ(to_string(game.position()), "1+R1/3/3 r/ n/N");
  ASSERT_TRUE(game.undo());
  EXPECT_EQ(game.position(), rules.start());
}

TEST(BoardGame, RefusesAFaultyDefinition) {
  const Position flat = position("2/P1 / C/c");
  const std::vector<BoardGame::Definition> faulty{
      {.start = position("P1024 / C/c")},
      {.start = flat, .pieces = {{"P", {Gait::step({0, 1, 1})}}}},
      {.start = flat, .pieces = {{.name = "P", .goal = {"c1"}}}},
      {.start = flat, .pieces = {{"pawn"}}},
      {.start = flat, .pieces = {{"P", {Gait::slide(0, 0)}}}},
      {.start = flat, .pieces = {{"P", {}, "q"}}},
      {.start = flat, .pieces = std::vector<BoardGame::Kind>(53, {"P"})},
      {.start = position("1/1/P / C/c"), .pieces = {{"P", {Gait::slide(0, 1), Gait::step(0, 2)}}}},
      {.start = flat, .castling = true}};
  for (const BoardGame::Definition& definition : faulty) {
    const BoardGame rules(definition);
    EXPECT_NE(verdict(Game(rules), "a1-a2").find("defined wrongly"), std::string::npos);
    EXPECT_EQ(play(to_string(flat), "a1-a2", rules), "bad-position");
  }
}

}  // namespace
}  // namespace pmn::test
