#include <algorithm>
#include <cstddef>
#include <string>

#include <nlohmann/json.hpp>

#include "conformance/automata/sampler.hpp"
#include "conformance/runner/generators/boards.hpp"
#include "conformance/runner/generators/oracle.hpp"
#include "conformance/runner/ops.hpp"
#include "conformance/runner/reference.hpp"
#include "conformance/runner/values.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

/// Chooses moves in one position. Most can be played, and the rest have one fault, as a rule.
class Mover {
 public:
  Mover(const Board& board, Random& random)
      : board_(board), position_(Position::parse(feen_of(board)).value()), random_(random) {}

  Move move() {
    using enum Form;
    Move::Parts parts{
        .form = random_.pick({move_quiet, move_quiet, move_capture, move_capture, static_capture,
                              drop_quiet, drop_capture, in_place_mutation})};
    if (random_.one_in(40)) return {};
    const Side side = position_.turn();
    if (parts.form == in_place_mutation) {
      parts.square = square_with(side);
      parts.piece = mutation(piece_on(*parts.square));
      return Move::from_parts(parts).value();
    }
    const bool quiet = parts.form == move_quiet || parts.form == drop_quiet;
    const Square target = square_with(quiet ? std::nullopt : std::optional(opponent(side)));
    (parts.form == static_capture ? parts.square : parts.destination) = target;
    if (!quiet && random_.one_in(2)) parts.captured = mutation(piece_on(target));
    if (parts.form == move_quiet || parts.form == move_capture) {
      parts.source = square_with(side);
      if (random_.one_in(3)) parts.actor = mutation(piece_on(*parts.source));
    } else if (parts.form != static_capture) {
      const Piece dropped = piece_in_hand();
      if (!random_.one_in(5)) parts.piece = dropped;
      if (random_.one_in(3)) parts.actor = mutation(dropped);
    }
    return Move::from_parts(parts).value();
  }

  /// A direct effect in which any Action may say what its piece becomes, changed or not.
  Actions effect(bool says_all) {
    Actions effect = actions(move());
    for (Action& action : effect) {
      if (action.becomes || !(says_all || random_.one_in(3))) continue;
      action.becomes =
          action.from ? piece_on(*action.from) : action.piece.value_or(piece_in_hand());
    }
    return effect;
  }

 private:
  /// One with a piece of that side, or an empty one.
  Square square_with(std::optional<Side> side) {
    const std::size_t size = board_.pieces.size();
    std::size_t place = random_.one_in(4) ? 0 : random_.below(size);
    const std::size_t step = random_.one_in(2) ? 1 : size - 1;
    for (std::size_t left = random_.one_in(12) ? 0 : size; left > 0; --left) {
      place = (place + step) % size;
      const std::optional<Piece>& piece = board_.pieces[place];
      if (piece ? piece->side() == side : !side) break;
    }
    std::vector<std::uint64_t> indices = indices_of(board_, place);
    if (random_.one_in(24)) {
      const std::size_t dimension = random_.below(indices.size());
      indices[dimension] = board_.shape[dimension];
    } else if (random_.one_in(60)) {
      indices.resize(1 + random_.below(indices.size() + 1));
    }
    return Square::from_indices(indices).value();
  }

  Piece piece_on(const Square& square) {
    return position_.at(square).value_or(random_piece(random_));
  }

  Piece piece_in_hand() {
    const auto hand =
        position_.hand(random_.one_in(12) ? opponent(position_.turn()) : position_.turn());
    if (hand.empty()) return random_piece(random_);
    const Piece piece = random_.pick(hand).piece;
    return random_.one_in(12) ? relative_of(piece, random_) : piece;
  }

  Piece mutation(Piece piece) {
    if (random_.one_in(8)) return piece;
    return random_.one_in(4) ? piece_in_hand() : relative_of(piece, random_);
  }

  const Board& board_;
  Position position_;
  Random& random_;
};

json label_of(const std::optional<Square>& square, bool flat) {
  if (square) return square->text();
  return flat ? json("*") : json();
}

/// The flat or tuple move for a direct effect whose every Action says what its piece becomes.
json steps_of(const Actions& effect, bool flat) {
  json move = json::array();
  json captured;
  for (const Action& action : effect) {
    const json piece = to_string(action.from || !action.piece ? *action.becomes : *action.piece);
    if (flat) {
      move.insert(move.end(), {label_of(action.from, flat), label_of(action.to, flat), piece});
    } else if (action.to) {
      move.push_back(
          json::array({label_of(action.from, flat), action.to->text(), piece, captured}));
    } else {
      captured = piece;
      if (effect.size() == 1) {
        move.push_back(json::array({action.from->text(), action.from->text(), nullptr, piece}));
      }
    }
  }
  return move;
}

/// Each step is chosen on the board that the last one left.
std::string random_move_of_steps(std::string_view notation, Board board, Random& random) {
  json move = json::array();
  for (std::size_t turns = random.pick({1U, 1U, 1U, 2U, 2U, 3U, 6U}), tries = 0;
       turns > 0 && tries < 12; ++tries) {
    Actions effect = Mover(board, random).effect(/*says_all=*/true);
    // In these notations a piece that is landed on need not be captured.
    if (effect.size() == 2 && random.one_in(4)) effect.erase(effect.begin());
    const json steps = steps_of(effect, notation == "flat");
    const auto next = reference_answer(notation, "apply",
                                       {{"position", feen_of(board)}, {"input", canonical(steps)}});
    if (!next && !random.one_in(3)) continue;
    move.insert(move.end(), steps.begin(), steps.end());
    if (!next || --turns == 0) break;
    const std::string turn = board.turn;
    board = board_of(Position::parse(next->get<std::string>()).value());
    board.turn = turn;
  }
  return canonical(move);
}

std::string random_actions(const Board& board, Random& random) {
  Mover mover(board, random);
  Actions effect = mover.effect(/*says_all=*/false);
  if (random.one_in(6)) {
    for (const Action& action : mover.effect(/*says_all=*/false)) effect.push_back(action);
  }
  if (random.one_in(10)) std::reverse(effect.begin(), effect.end());
  return canonical(value_of(effect));
}

}  // namespace

/// Moves on random boards, most of which can be played.
Stream moves_on_boards(const Source& source) {
  return [notation = source.notation, op = source.kind, random = Random(source.seed),
          sampler = Sampler(grammar_of("pmn"), ~source.seed)]() mutable {
    const Board board = random_board(random);
    Subject subject{notation, op, {}, feen_of(board)};
    if (notation != "pmn") {
      subject.input = random_move_of_steps(notation, board, random);
    } else if (op == "encode") {
      subject.input = random_actions(board, random);
    } else {
      subject.input = to_string(Mover(board, random).move());
      if (random.one_in(30)) subject.input = sampler.slip(subject.input);
    }
    return subject;
  };
}

}  // namespace pmn::conform
