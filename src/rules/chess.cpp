#include <pmn/board_game.hpp>

#include "src/rules/gaits.hpp"
#include "src/rules/routine.hpp"

namespace pmn {
namespace {

class Chess final : public BoardGame {
 public:
  Chess()
      : BoardGame({.start = *Position::parse("rnbqk^bnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQK^BNR / C/c"),
                   .pieces = detail::gaits::chessmen(),
                   .castling = true,
                   .markers = Markers::rights,
                   .name = "chess",
                   .endings = {.insufficient = Endings::Material::chess,
                               .repetition = 5,
                               .move_limit = 150,
                               .limit_reset_by = "P",
                               .order = {Ending::Kind::checkmate, Ending::Kind::insufficient,
                                         Ending::Kind::stalemate, Ending::Kind::movelimit}}}) {}

  Routine routine(const Position& position, std::span<const Step> direct) const noexcept override {
    if (!detail::has_board(position, 8) || direct.front().after != direct.front().before ||
        !detail::is_plain_chess(direct, detail::letters("K"), detail::letters("P"))) {
      return Routine::no;
    }
    const bool unmarked = detail::Positions::occupancy(position).marked().empty();
    return unmarked && direct.back().after.state() == State::normal ? Routine::yes
                                                                    : Routine::but_for_upkeep;
  }
};

}  // namespace

const RuleSystem& chess() noexcept {
  static const Chess kRules;
  return kRules;
}

}  // namespace pmn
