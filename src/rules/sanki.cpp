#include <pmn/board_game.hpp>

#include <algorithm>

#include "src/notation/message.hpp"
#include "src/position/plan.hpp"
#include "src/rules/gaits.hpp"
#include "src/rules/movement.hpp"

namespace pmn {
namespace {

using detail::fail;

std::vector<BoardGame::Kind> sanki_pieces() {
  using namespace detail::gaits;
  std::vector<BoardGame::Kind> pieces = chessmen();
  pieces.insert(
      pieces.end(),
      {
          {"I", {kBishop, kKnight}},
          {"T", gold()},
          BoardGame::Kind{
              .name = "F", .gaits = {kForward, kDoubleStep}, .promotions = "T", .pawn = true},
          {"G^", {kOrthogonal.quiet(), kRook.capturing()}},
          {"E", {kRook, kKnight}},
          {"S", {kForward, kDoubleStep, Gait::step(1, 0).abroad().en_passant()}, "RNBE"},
      });
  return pieces;
}

/// `W` for chess, `J` for ōgi and `C` for xiongqi.
char variant_of(const Position& position, Side side) noexcept {
  return detail::plain_piece(position.style(side)).name();
}

std::size_t royals_of(const Position& position, Side side) noexcept {
  // Sixteen bits wide throughout, this is a few vector instructions.
  const auto key = [](Piece piece) {
    return static_cast<detail::Bits>(detail::Access::bits(piece) >> 4U);
  };
  const detail::Bits king = key(detail::plain_piece('K').with(side));
  const detail::Bits general = key(detail::plain_piece('G').with(side));
  std::uint16_t count = 0;
  for (const detail::Bits bits : detail::Positions::board(position).first<64>()) {
    const detail::Bits piece = key(detail::Access::piece(bits));
    count =
        static_cast<std::uint16_t>(count + (piece == king ? 1 : 0) + (piece == general ? 1 : 0));
  }
  return count;
}

class Sanki final : public BoardGame {
 public:
  Sanki()
      : BoardGame({.start = *Position::parse("-rnbqk^bn-r/+p+p+p+p+p+p+p+p/8/8/8/8/"
                                             "+P+P+P+P+P+P+P+P/-RNBQK^BN-R / W/w"),
                   .pieces = sanki_pieces(),
                   .drops = true,
                   .castling = true,
                   .markers = Markers::status}) {}

  Result<void> admits(const Position& position) const override {
    if (!detail::Games::movement(*this).fits(position)) {
      return fail(Code::bad_position, "Sanki has a board of 8 by 8");
    }
    for (const Side side : {Side::first, Side::second}) {
      const char variant = variant_of(position, side);
      if (variant == 'W' || variant == 'J' || variant == 'C') continue;
      return fail(
          Code::bad_position,
          std::string("Sanki has the styles W (chess), J (ōgi) and C (xiongqi), not ") + variant);
    }
    const std::size_t first = royals_of(position, Side::first);
    const std::size_t second = royals_of(position, Side::second);
    if (std::max(first, second) != 1) return detail::miscounted_royals(first, second);
    return detail::done();
  }

  Piece captive(const Position& position, Piece piece) const override {
    const Side capturer = position.turn();
    const Piece foot_soldier = detail::plain_piece('F').with(piece.side());
    const Piece demoted = piece.name() == 'T' ? foot_soldier : piece;
    if (variant_of(position, capturer) != 'J') return demoted;
    return (variant_of(position, opponent(capturer)) == 'J' ? demoted : foot_soldier)
        .with(capturer);
  }

  /// A foot soldier promotes only when it moves forward.
  bool allows_mutation(const Position& position, const Action& action) const override {
    const bool sideways =
        action.to && (!action.from || action.from->text().back() == action.to->text().back());
    return sideways ? !action.becomes : BoardGame::allows_mutation(position, action);
  }

  Result<Rights> judge_move(const Position& position, Rights rights,
                            std::span<const Step> steps) const override {
    if (!steps.empty() && steps.back().from == kHand &&
        variant_of(position, position.turn()) != 'J') {
      return fail(Code::illegal_move, "only ōgi has drops");
    }
    return BoardGame::judge_move(position, rights, steps);
  }
};

}  // namespace

const RuleSystem& sanki() noexcept {
  static const Sanki kRules;
  return kRules;
}

}  // namespace pmn
