#include <pmn/board_game.hpp>

#include "src/notation/message.hpp"
#include "src/position/plan.hpp"
#include "src/rules/endings.hpp"
#include "src/rules/gaits.hpp"
#include "src/rules/movement.hpp"
#include "src/rules/routine.hpp"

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

bool has_style(const Position& position, Side side) noexcept {
  return detail::is_among(detail::plain_piece(position.style(side)), detail::letters("WJC"));
}

/// True only if the position is Sanki's, which is nearly always plain to see.
bool is_plainly_sanki(const Position& position) noexcept {
  const detail::Occupancy occupancy = detail::Positions::occupancy(position);
  const std::uint64_t first = (occupancy.terminal() & occupancy.of(Side::first)).words[0];
  const std::uint64_t second = (occupancy.terminal() & occupancy.of(Side::second)).words[0];
  return detail::has_board(position, 8) && has_style(position, Side::first) &&
         has_style(position, Side::second) && first != 0 &&
         ((first & (first - 1)) | (second & (second - 1))) == 0;
}

class Sanki final : public BoardGame {
 public:
  Sanki()
      : BoardGame({.start = *Position::parse("-rnbqk^bn-r/+p+p+p+p+p+p+p+p/8/8/8/8/"
                                             "+P+P+P+P+P+P+P+P/-RNBQK^BN-R / W/w"),
                   .pieces = sanki_pieces(),
                   .drops = true,
                   .castling = true,
                   .markers = Markers::status,
                   .name = "sanki",
                   .endings = {.nomove = true,
                               .repetition = 3,
                               .move_limit = 100,
                               .limit_reset_by = "PFS",
                               .move_cap = 600}}) {}

  Result<void> admits(const Position& position) const override {
    if (is_plainly_sanki(position)) return detail::done();
    if (!detail::has_board(position, 8)) {
      return fail(Code::bad_position, "Sanki has a board of 8 by 8");
    }
    for (const Side side : {Side::first, Side::second}) {
      if (has_style(position, side)) continue;
      return fail(Code::bad_position,
                  std::string("Sanki has the styles W (chess), J (ōgi) and C (xiongqi), not ") +
                      variant_of(position, side));
    }
    return detail::check_royals(detail::Games::movement(*this), position);
  }

  [[gnu::flatten]] Routine routine(const Position& position,
                                   std::span<const Step> direct) const noexcept override {
    const bool plain =
        is_plainly_sanki(position) &&
        detail::is_plain_chess(direct, detail::letters("KG"), detail::letters("PFS")) &&
        (direct.size() == 1 ||
         direct[0].after == detail::held_as(*this, position, direct[0].before));
    return plain ? Routine::but_for_upkeep : Routine::no;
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

  /// Each pairing has a table of its own, and that of ōgi against ōgi is empty.
  bool lacks_mating_material(const Position& position) const override {
    const detail::Movement& movement = detail::Games::movement(*this);
    if (!movement.fits(position)) return false;
    const char variant = variant_of(position, Side::first);
    if (variant != variant_of(position, Side::second)) {
      return has_only_royals(movement, position) && !detail::has_piece_to_drop(position);
    }
    if (variant == 'W') return has_no_mating_chessmen(movement, position);
    return variant == 'C' && has_only_royals(movement, position);
  }
};

}  // namespace

const RuleSystem& sanki() noexcept {
  static const Sanki kRules;
  return kRules;
}

}  // namespace pmn
