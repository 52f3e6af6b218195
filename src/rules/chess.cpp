#include <pmn/board_game.hpp>

#include "src/position/board.hpp"
#include "src/rules/gaits.hpp"

namespace pmn {
namespace {

class Chess final : public BoardGame {
 public:
  Chess()
      : BoardGame({.start = *Position::parse("rnbqk^bnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQK^BNR / C/c"),
                   .pieces = detail::gaits::chessmen(),
                   .castling = true,
                   .markers = Markers::rights}) {}

  /// On the usual board and without markers, all but a Mutation, a king's step of two files, and
  /// a pawn's move to an end rank or, without capturing, to another file.
  bool is_routine(const Position& position, std::span<const Step> direct) const noexcept override {
    using detail::all_of;
    const auto shape = position.shape();
    if (shape.size() != 2 || shape[0] != 8 || shape[1] != 8) return false;
    const auto& [from, to, before, after] = direct.back();
    const bool king = before.name() == 'K';
    const bool pawn = before.name() == 'P';
    return all_of(detail::Positions::unmarked(position), before.state() == State::normal,
                  after == before, direct.front().after == direct.front().before,
                  !all_of(king, to == from + 2), !all_of(king, from == to + 2),
                  !all_of(pawn, to - 8 >= 48),
                  !all_of(pawn, direct.size() == 1, from % 8 != to % 8));
  }
};

}  // namespace

const RuleSystem& chess() noexcept {
  static const Chess kRules;
  return kRules;
}

}  // namespace pmn
