#include <algorithm>
#include <cstddef>
#include <optional>
#include <tuple>

#include "conformance/runner/board.hpp"
#include "conformance/runner/generators/playing.hpp"

namespace pmn::conform {
namespace {

/// A suffix for a piece that is `before` and truly becomes `after`, or none.
std::optional<Piece> any_suffix(const Game& game, Piece before, Piece after, Random& random) {
  const Piece bare = after.with(State::normal);
  const Piece renamed =
      Piece::from_parts({random.pick(std::string_view("QRBNKPTEFS")), after.side()}).value();
  // A marker that the piece neither has nor gets is a question that no reading answers.
  const Piece restated = &game.rules() == &shogi()
                             ? after.with(after == bare ? State::enhanced : State::normal)
                             : renamed;
  return random.pick<std::optional<Piece>>({std::nullopt, std::nullopt, before, after,
                                            bare.with(opponent(bare.side())), renamed, restated});
}

/// For the three forms that have no destination.
Move misspelled_in_place(const Game& game, Move::Parts parts, Random& random) {
  using enum Form;
  if (parts.form == pass_move) {
    const Board board = board_of(game.position());
    const auto own = std::find_if(board.pieces.begin(), board.pieces.end(), [&](const auto& piece) {
      return piece && piece->side() == game.position().turn();
    });
    if (own == board.pieces.end()) return {};
    const auto place = static_cast<std::size_t>(own - board.pieces.begin());
    parts = {.form = in_place_mutation, .square = square_of(board, place), .piece = *own};
    return Move::from_parts(parts).value();
  }
  const Piece piece = *game.position().at(*parts.square);
  const bool keeps_form = !random.one_in(3);
  if (keeps_form && parts.form == static_capture) {
    parts.captured = any_suffix(game, piece, piece, random);
  } else if (keeps_form) {
    parts.piece = any_suffix(game, piece, *parts.piece, random).value_or(piece);
  } else if (parts.form == static_capture) {
    parts = {.form = drop_quiet, .destination = parts.square};
  } else {
    parts = {.form = random.pick({move_quiet, move_capture, move_special}),
             .source = parts.square,
             .destination = parts.square,
             .actor = parts.piece};
  }
  return Move::from_parts(parts).value();
}

}  // namespace

Move misspelled(const Game& game, const Move& move, Random& random) {
  using enum Form;
  Move::Parts parts = move.parts();
  if (!parts.destination) return misspelled_in_place(game, parts, random);
  const Position& position = game.position();
  const Piece actor = parts.source ? *position.at(*parts.source) : *parts.piece;
  const std::size_t part = random.below(3);
  if (part == 0) {
    const Form other_drop = parts.form == drop_quiet ? drop_capture : drop_quiet;
    parts.form = parts.source ? random.pick({move_quiet, move_capture, move_special}) : other_drop;
    if (parts.form == move_quiet || parts.form == drop_quiet) parts.captured.reset();
  } else if (part == 1 || parts.form == move_quiet || parts.form == drop_quiet) {
    Game after = game;
    std::ignore = after.play(move);
    // A blast leaves no Actor on the board.
    const Piece landed =
        after.position().at(*parts.destination).value_or(parts.actor.value_or(actor));
    parts.actor = any_suffix(game, actor, landed, random);
  } else {
    const Piece taken =
        position.at(*parts.destination).value_or(actor.with(opponent(actor.side())));
    parts.captured =
        any_suffix(game, taken, parts.captured.value_or(taken.with(State::normal)), random);
  }
  return Move::from_parts(parts).value();
}

}  // namespace pmn::conform
