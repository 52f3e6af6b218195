#include <pmn/board_game.hpp>

#include "src/rules/gaits.hpp"
#include "src/rules/movement.hpp"

namespace pmn {
namespace {

std::vector<BoardGame::Kind> shogi_pieces() {
  using namespace detail::gaits;
  return {
      {"K^", {kOrthogonal, kDiagonal}},
      {"R", {kRook}, "+"},
      {"B", {kBishop}, "+"},
      {"G", gold()},
      {"S", {kForward, kDiagonal}, "+"},
      {"N", {Gait::step(1, 2)}, "+"},
      {"L", {Gait::slide(0, 1)}, "+"},
      {.name = "P", .gaits = {kForward}, .promotions = "+", .pawn = true},
      {"+R", {kRook, kDiagonal}},
      {"+B", {kBishop, kOrthogonal}},
      {"+S", gold()},
      {"+N", gold()},
      {"+L", gold()},
      {"+P", gold()},
  };
}

class Shogi final : public BoardGame {
 public:
  Shogi()
      : BoardGame({.start = *Position::parse(
                       "lnsgk^gsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGK^GSNL / S/s"),
                   .pieces = shogi_pieces(),
                   .promotion_zone = 3,
                   .drops = true}) {}

  /// On the usual board, all but a promotion, a wrongly held captive, and a move of P, L or N to
  /// the two ranks at the far end.
  bool is_routine(const Position& position, std::span<const Step> direct) const noexcept override {
    using detail::all_of;
    constexpr unsigned kMayDie = 1U << ('P' - 'A') | 1U << ('L' - 'A') | 1U << ('N' - 'A');
    const auto shape = position.shape();
    if (shape.size() != 2 || shape[0] != 9 || shape[1] != 9) return false;
    const auto& [from, to, before, after] = direct.back();
    const Cell advance = before.side() == Side::first ? to : 80 - to;
    return all_of(after == before, to != kHand,
                  !all_of(direct.size() == 2, direct[0].after != detail::turned(direct[0].before)),
                  !all_of((kMayDie >> (before.name() - 'A')) & 1U, advance >= 63));
  }
};

}  // namespace

const RuleSystem& shogi() noexcept {
  static const Shogi kRules;
  return kRules;
}

}  // namespace pmn
