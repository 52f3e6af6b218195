#include <pmn/board_game.hpp>

namespace pmn {

const RuleSystem& chess() noexcept {
  // NOLINTNEXTLINE(bugprone-unhandled-exception-at-new): built_in.hpp says why it is never freed.
  static const BoardGame& kRules = *new BoardGame({
      .start = *Position::parse("rnbqk^bnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQK^BNR / C/c"),
      .pieces = {{"K^", *betza("K")},
                 {"Q", *betza("Q")},
                 {"R", *betza("R")},
                 {"B", *betza("B")},
                 {"N", *betza("N")},
                 {"P", *betza("fmWfceFifmnD"), "QRBN"}},
      .castling = true,
      .markers = BoardGame::Markers::rights,
      .name = "chess",
      .endings = {.insufficient = BoardGame::Endings::Material::chess,
                  .repetition = 5,
                  .move_limit = 150,
                  .limit_reset_by = "P",
                  .order = {Ending::Kind::checkmate, Ending::Kind::insufficient,
                            Ending::Kind::stalemate, Ending::Kind::movelimit}},
  });
  return kRules;
}

}  // namespace pmn
