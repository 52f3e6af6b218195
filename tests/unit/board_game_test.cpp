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
  const Position line = position("P1 / C/c");
  const Position flat = position("2/P1 / C/c");
  const std::vector<BoardGame::Definition> faulty{
      {.start = line},
      {.start = position("27/P26 / C/c")},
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
