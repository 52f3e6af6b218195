#include <pmn/board_game.hpp>

namespace pmn {

const RuleSystem& xiangqi() noexcept {
  // NOLINTNEXTLINE(bugprone-unhandled-exception-at-new): built_in.hpp says why it is never freed.
  static const BoardGame& kRules = *new BoardGame({
      .start =
          *Position::parse("rheag^aehr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RHEAG^AEHR / X/x"),
      .pieces = {{.name = "G^", .gaits = *betza("WkfR"), .margin = 3, .ranks = 3},
                 {.name = "A", .gaits = *betza("F"), .margin = 3, .ranks = 3},
                 {.name = "E", .gaits = *betza("nA"), .ranks = 5},
                 {"H", *betza("nN")},
                 {"R", *betza("R")},
                 {"C", *betza("mRcpR")},
                 {"P", *betza("fW", /*abroad=*/"sW")}},
      .name = "xiangqi",
      .endings = {.stalemate = BoardGame::Endings::Outcome::loss},
  });
  return kRules;
}

}  // namespace pmn
