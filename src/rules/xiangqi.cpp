#include <pmn/board_game.hpp>

#include "src/rules/gaits.hpp"

namespace pmn {
namespace {

std::vector<BoardGame::Kind> xiangqi_pieces() {
  using namespace detail::gaits;
  return {
      {.name = "G^", .gaits = {kOrthogonal, Gait::slide(0, 1).checking()}, .margin = 3, .ranks = 3},
      {.name = "A", .gaits = {kDiagonal}, .margin = 3, .ranks = 3},
      {.name = "E", .gaits = {Gait::step(2, 2).around().lame()}, .ranks = 5},
      {"H", {kKnight.lame()}},
      {"R", {kRook}},
      {"C", {kRook.quiet(), kRook.hopping().capturing()}},
      {"P", {kForward, Gait::step(1, 0).abroad()}},
  };
}

}  // namespace

const RuleSystem& xiangqi() noexcept {
  static const BoardGame kRules(
      {.start =
           *Position::parse("rheag^aehr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RHEAG^AEHR / X/x"),
       .pieces = xiangqi_pieces(),
       .name = "xiangqi",
       .endings = {.stalemate = BoardGame::Endings::Outcome::loss}});
  return kRules;
}

}  // namespace pmn
