// The one generator of moves.

#include <pmn/board_game.hpp>

#include "src/position/compose.hpp"
#include "src/rules/rights.hpp"

namespace pmn {
namespace detail {
namespace {

class Generator {
 public:
  Generator(const BoardGame& game, const Position& position)
      : game_(game),
        movement_(Games::movement(game)),
        position_(position),
        board_(movement_, position),
        side_(position.turn()) {}

  std::vector<Move> moves(Rights rights) && {
    for (Cell to = 0; to < movement_.cells(); ++to) {
      if (board_.vacant(to) || board_[to].side() != side_) add_arrivals(to, board_.arrival(to));
    }
    for (Cell file = 0; file < movement_.files() && movement_.ranks() > 3; ++file) {
      if ((rights & rights::en_passant(file)) == 0) continue;
      add_arrivals(movement_.cell(file, 2, opponent(side_)), Use::en_passant);
    }
    for (const Cell file : kRookFiles) {
      if ((rights & rights::castling(side_, file)) != 0) add_castling(file);
    }
    if (movement_.definition().drops) {
      for (const Holding& held : position_.hand(side_)) add_drops(held.piece);
    }
    return std::move(moves_);
  }

 private:
  void add(Form form, const Step& step, Piece captured = kNoPiece) {
    const std::string_view from =
        step.from == kHand ? std::string_view() : movement_.name(step.from);
    moves_.push_back(compose(form, from, movement_.name(step.to), step, captured));
  }

  void add_arrivals(Cell to, Use use) {
    Form form = use == Use::quiet ? Form::move_quiet : Form::move_special;
    if (use == Use::capture) form = Form::move_capture;
    board_.find(to, side_, use, [&](Cell from) {
      const Piece piece = board_[from];
      const Piece held = use == Use::capture ? held_as(game_, position_, board_[to]) : board_[to];
      const Piece suffix = held == board_[to] ? kNoPiece : held;
      const auto [may, must] = promotion(movement_, position_, {from, to, piece, piece});
      if (!must) add(form, {from, to, piece, piece}, suffix);
      if (!may) return false;
      for (const char choice : movement_.kind(piece).promotions) {
        add(form, {from, to, piece, promoted(piece, choice)}, suffix);
      }
      return false;
    });
  }

  void add_castling(Cell rook_file) {
    if (!board_.is_set_to_castle(side_, rook_file) ||
        board_.castling_obstacle(side_, rook_file) != kNowhere) {
      return;
    }
    const Cell home = movement_.cell(kRoyalFile, 0, side_);
    add(Form::move_special,
        {home, rook_file == 0 ? home - 2 : home + 2, board_[home], board_[home]});
  }

  void add_drops(Piece piece) {
    for (Cell to = 0; to < movement_.cells() && piece.side() == side_; ++to) {
      if (board_.vacant(to)) add(Form::drop_quiet, {kHand, to, piece, piece});
    }
  }

  const BoardGame& game_;
  const Movement& movement_;
  const Position& position_;
  const TrialBoard board_;
  const Side side_;
  std::vector<Move> moves_;
};

}  // namespace
}  // namespace detail

std::vector<Move> BoardGame::candidate_moves(const Position& position, Rights rights) const {
  if (!movement_->fits(position)) return {};
  return detail::Generator(*this, position).moves(rights);
}

}  // namespace pmn
