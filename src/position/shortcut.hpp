#pragma once

#include <algorithm>
#include <array>
#include <span>

#include <pmn/rules.hpp>

#include "src/position/board.hpp"

namespace pmn::detail {

/// Plans the commonest moves in a fraction of a Plan's time: on a flat board and between squares
/// of two characters, a sound movement or quiet drop.
class Shortcut {
 public:
  /// `no` leaves the move, sound or not, to a Plan.
  Routine add(const Position& position, const Move& move, Rules rules) noexcept {
    if (!resolve(position, move)) return Routine::no;
    return rules ? rules->routine(position, steps()) : Routine::yes;
  }

  std::span<const Step> steps() const noexcept { return std::span(steps_.value).subspan(first_); }
  std::span<const Step> changes() const noexcept { return steps(); }

  void commit(Position& position) const noexcept {
    const auto& [capture, actor] = steps_.value;
    if (first_ == 0) Positions::put(position, kHand, capture.after);
    Positions::take(position, actor.from, actor.before);
    Positions::put_on_board(position, actor.to, actor.after);
    Positions::pass_turn(position);
  }

 private:
  bool resolve(const Position& position, const Move& move) noexcept {
    const Layout& layout = Access::layout(move);
    const auto shape = position.shape();
    if (shape.size() != 2 || !Positions::has_room(position, 2) || layout.end != layout.begin + 2) {
      return false;
    }
    const char* const text = move.text().data();
    const Cell to = locate_short(position, text + layout.begin);
    if (to == kNowhere) return false;
    const Piece target = Access::piece(Positions::board(position)[to]);
    auto& [capture, actor] = steps_.value;
    first_ = 1;

    if (layout.form == Form::drop_quiet) {
      const Piece piece = Access::piece(layout.piece);
      actor = {kHand, to, piece, piece};
      return target == kNoPiece && piece != kNoPiece && layout.actor == 0 &&
             Positions::held(position, piece) != 0;
    }
    const Cell from = layout.begin == 3 ? locate_short(position, text) : kNowhere;
    if (from == kNowhere) return false;
    const Piece piece = Access::piece(Positions::board(position)[from]);
    const Piece becomes = Access::piece(layout.actor);
    if (piece == kNoPiece || piece == becomes) return false;
    actor = {from, to, piece, becomes == kNoPiece ? piece : becomes};
    if (layout.form == Form::move_quiet) return target == kNoPiece;

    const Piece suffix = Access::piece(layout.captured);
    capture = {to, kHand, target, suffix == kNoPiece ? target : suffix};
    first_ = 0;
    return layout.form == Form::move_capture && target != kNoPiece && target != suffix &&
           from != to;
  }

  Unset<std::array<Step, 2>> steps_;
  std::size_t first_ = 1;
};

}  // namespace pmn::detail
