#include <pmn/board_game.hpp>

namespace pmn {

const RuleSystem& shogi() noexcept {
  // NOLINTNEXTLINE(bugprone-unhandled-exception-at-new): built_in.hpp says why it is never freed.
  static const BoardGame& kRules = *new BoardGame({
      .start =
          *Position::parse("lnsgk^gsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGK^GSNL / S/s"),
      .pieces = {{"K^", *betza("K")},
                 {"R", *betza("R"), "+"},
                 {"B", *betza("B"), "+"},
                 {"G", *betza("WfF")},
                 {"S", *betza("FfW"), "+"},
                 {"N", *betza("ffN"), "+"},
                 {"L", *betza("fR"), "+"},
                 {.name = "P", .gaits = *betza("fW"), .promotions = "+", .pawn = true},
                 {"+R", *betza("RF")},
                 {"+B", *betza("BW")},
                 {"+S", *betza("WfF")},
                 {"+N", *betza("WfF")},
                 {"+L", *betza("WfF")},
                 {"+P", *betza("WfF")}},
      .promotion_zone = 3,
      .drops = true,
      .name = "shogi",
      .endings = {.stalemate = BoardGame::Endings::Outcome::loss,
                  .repetition = 4,
                  .perpetual_check = BoardGame::Endings::Outcome::loss},
  });
  return kRules;
}

}  // namespace pmn
