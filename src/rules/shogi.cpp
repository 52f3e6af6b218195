#include <pmn/board_game.hpp>

#include <algorithm>
#include <array>
#include <cstdint>

#include "src/rules/gaits.hpp"
#include "src/rules/movement.hpp"
#include "src/rules/routine.hpp"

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

/// For an unpromoted P, L or N, the first cell of its far two ranks. For others, one off the board.
constexpr auto kFarRanks = [] {
  std::array<std::uint8_t, 1024> cells{};
  for (std::size_t bits = 0; bits < cells.size(); ++bits) {
    const Piece piece = detail::Access::piece(static_cast<detail::Bits>(bits));
    cells[bits] = piece.side() == Side::first ? 63 : 0;
    if (piece.state() != State::normal || !detail::is_among(piece, detail::letters("PLN"))) {
      cells[bits] = 81;
    }
  }
  return cells;
}();

class Shogi final : public BoardGame {
 public:
  Shogi()
      : BoardGame({.start = *Position::parse(
                       "lnsgk^gsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGK^GSNL / S/s"),
                   .pieces = shogi_pieces(),
                   .promotion_zone = 3,
                   .drops = true,
                   .name = "shogi",
                   .endings = {.stalemate = Endings::Outcome::loss,
                               .repetition = 4,
                               .perpetual_check = Endings::Outcome::loss}}) {}

  /// All that is plainly right, but for an unpromoted P, L or N on the far two ranks.
  Routine routine(const Position& position, std::span<const Step> direct) const noexcept override {
    using detail::is_among, detail::letters;
    if (!detail::has_board(position, 9) ||
        (direct.size() == 2 && direct[0].after != detail::turned(direct[0].before))) {
      return Routine::no;
    }
    const auto& [from, to, before, after] = direct.back();
    const auto advance = [side = before.side()](Cell cell) {
      return side == Side::first ? cell : 80 - cell;
    };
    const bool plain = after == before ? to - kFarRanks[detail::Access::bits(before)] >= 18
                                       : before.state() == State::normal &&
                                             after == before.with(State::enhanced) &&
                                             is_among(before, letters("PLNSBR")) &&
                                             std::max(advance(from), advance(to)) >= 54;
    return plain ? Routine::yes : Routine::no;
  }
};

}  // namespace

const RuleSystem& shogi() noexcept {
  static const Shogi kRules;
  return kRules;
}

}  // namespace pmn
