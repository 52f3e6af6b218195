#include "fuzz/inputs/model.hpp"

#include <algorithm>
#include <string_view>
#include <tuple>
#include <utility>

namespace pmn::fuzz {
namespace {

std::string write_letters(std::uint64_t index, char first) {
  std::string letters;
  for (;; index = index / 26 - 1) {
    letters.insert(0, 1, static_cast<char>(first + static_cast<char>(index % 26)));
    if (index < 26) return letters;
  }
}

std::string write_hand(const std::map<Piece, std::size_t>& hand) {
  const auto rank = [&](Piece piece) {
    return std::tuple(~hand.at(piece), piece.name(), piece.side() == Side::second,
                      piece.state() == State::normal, piece.state() == State::enhanced,
                      piece.terminal(), piece.derived());
  };
  std::vector<Piece> pieces;
  pieces.reserve(hand.size());
  for (const auto& holding : hand) pieces.push_back(holding.first);
  std::sort(pieces.begin(), pieces.end(), [&](Piece a, Piece b) { return rank(a) < rank(b); });
  std::string text;
  for (const Piece piece : pieces) {
    text += (hand.at(piece) > 1 ? std::to_string(hand.at(piece)) : "") + write_piece(piece);
  }
  return text;
}

std::optional<std::size_t> number_of(const Model& model, const Square& square) {
  if (square.dimensions() != model.shape.size()) return std::nullopt;
  std::size_t number = 0;
  for (std::size_t dimension = model.shape.size(); dimension-- != 0;) {
    const std::size_t size = model.shape[dimension];
    const std::uint64_t index = square.index(dimension).value_or(size);
    if (index >= size) return std::nullopt;
    number = number * size + (dimension == 0 ? index : size - 1 - index);
  }
  return number;
}

/// Takes an Action's piece from where it is.
tl::expected<Piece, Code> lift(Model& model, const Action& action) {
  if (action.from) {
    const auto piece = std::exchange(model.board[*number_of(model, *action.from)], std::nullopt);
    if (piece && action.piece.value_or(*piece) == piece) return *piece;
    return tl::unexpected(action.to ? Code::source_empty : Code::nothing_to_capture);
  }
  auto& hand = model.active_hand();
  if (!action.piece && hand.size() > 1) return tl::unexpected(Code::ambiguous_drop);
  const auto held = action.piece ? hand.find(*action.piece) : hand.begin();
  if (held == hand.end()) return tl::unexpected(Code::not_in_hand);
  const Piece piece = held->first;
  if (--held->second == 0) hand.erase(held);
  return piece;
}

std::optional<Code> perform_one(Model& model, const Action& action, NoOp no_op) {
  if (!action.from && !action.to) return Code::not_representable;
  const auto piece = lift(model, action);
  if (!piece) return piece.error();
  if (action.becomes == *piece && no_op == NoOp::refused) return Code::no_op_mutation;
  if (!action.to) {
    ++model.active_hand()[action.becomes.value_or(*piece)];
    return std::nullopt;
  }
  std::optional<Piece>& destination = model.board[*number_of(model, *action.to)];
  if (destination) return Code::destination_occupied;
  destination = action.becomes.value_or(*piece);
  return std::nullopt;
}

}  // namespace

Model observe(const Position& position) {
  Model model{
      .shape = {position.shape().begin(), position.shape().end()},
      .styles = {position.style(position.turn()), position.style(opponent(position.turn()))}};
  const std::size_t files = model.shape[0];
  const std::size_t rows = count_squares(position) / files;
  model.board.resize(rows * files);
  for (Cell cell = 0; cell < model.board.size(); ++cell) {
    model.board[(rows - 1 - cell / files) * files + cell % files] = position.on(cell);
  }
  for (const Holding& held : position.hand(Side::first)) model.hands[0][held.piece] = held.count;
  for (const Holding& held : position.hand(Side::second)) model.hands[1][held.piece] = held.count;
  return model;
}

std::size_t count_squares(const Position& position) {
  std::size_t squares = 1;
  for (const std::size_t size : position.shape()) squares *= size;
  return squares;
}

std::size_t count_pieces(const Model& model) {
  std::size_t count = 0;
  for (const auto& piece : model.board) count += piece ? 1 : 0;
  for (const auto& hand : model.hands) {
    for (const auto& holding : hand) count += holding.second;
  }
  return count;
}

Square square_of(const Model& model, std::size_t number) {
  std::array<std::uint64_t, kMaxDimensions> indices{};
  std::size_t dimension = 0;
  for (const std::size_t size : model.shape) {
    indices[dimension] = dimension == 0 ? number % size : size - 1 - number % size;
    number /= size;
    ++dimension;
  }
  return Square::from_indices(std::span(indices.data(), dimension)).value();
}

std::string write_cell(const std::vector<std::uint64_t>& indices) {
  std::string text;
  for (std::size_t dimension = 0; dimension < indices.size(); ++dimension) {
    const std::uint64_t index = indices[dimension];
    if (dimension % 3 == 1) {
      text += index == UINT64_MAX ? "18446744073709551616" : std::to_string(index + 1);
    } else {
      text += write_letters(index, dimension % 3 == 0 ? 'a' : 'A');
    }
  }
  return text;
}

std::string write_epin(const Piece::Parts& parts) {
  std::string text;
  if (parts.state == State::enhanced) text += '+';
  if (parts.state == State::diminished) text += '-';
  text += parts.side == Side::first ? parts.name : static_cast<char>(parts.name - 'A' + 'a');
  if (parts.terminal) text += '^';
  if (parts.derived) text += '\'';
  return text;
}

std::string write_piece(Piece piece) {
  return write_epin({piece.name(), piece.side(), piece.state(), piece.terminal(), piece.derived()});
}

std::string write_feen(const Model& model) {
  std::string text;
  text.reserve(128);
  std::size_t empty = 0;
  const auto end_run = [&] {
    if (empty != 0) text += std::to_string(std::exchange(empty, 0));
  };
  for (std::size_t number = 0; number < model.board.size(); ++number) {
    std::size_t part = 1;
    for (const std::size_t size : model.shape) {
      part *= size;
      if (number == 0 || number % part != 0) break;
      end_run();
      text += '/';
    }
    if (model.board[number]) {
      end_run();
      text += write_piece(*model.board[number]);
    } else {
      ++empty;
    }
  }
  end_run();
  text += ' ' + write_hand(model.hands[0]) + '/' + write_hand(model.hands[1]);
  return text + ' ' + model.styles[0] + '/' + model.styles[1];
}

std::string write_move(const Move::Parts& parts) {
  const auto square = [](const std::optional<Square>& part) {
    return part ? to_string(*part) : "";
  };
  const auto piece = [](const char* mark, std::optional<Piece> part) {
    return part ? mark + write_piece(*part) : "";
  };
  if (parts.form == Form::pass_move) return "...";
  if (parts.form == Form::in_place_mutation) return square(parts.square) + piece("=", parts.piece);
  const char mark = std::string_view(" -+~+*.").at(static_cast<std::size_t>(parts.form));
  return square(parts.source) + piece("", parts.piece) + mark + square(parts.destination) +
         square(parts.square) + piece("=", parts.actor) + piece("/", parts.captured);
}

Actions direct_effect(const Move::Parts& parts) {
  const Action actor{parts.source, parts.destination, parts.piece, parts.actor};
  switch (parts.form) {
    case Form::pass_move:
      return {};
    case Form::move_capture:
    case Form::drop_capture:
      return {{.from = parts.destination, .becomes = parts.captured}, actor};
    case Form::static_capture:
      return {{.from = parts.square, .becomes = parts.captured}};
    case Form::in_place_mutation:
      return {{.from = parts.square, .to = parts.square, .becomes = parts.piece}};
    default:
      return {actor};
  }
}

Model unmarked(Model model) {
  for (std::optional<Piece>& piece : model.board) {
    if (piece) piece = piece->with(State::normal);
  }
  for (auto& hand : model.hands) {
    for (const auto& [piece, count] : std::exchange(hand, {})) {
      hand[piece.with(State::normal)] += count;
    }
  }
  return model;
}

std::optional<Code> perform(Model& model, const Actions& actions, NoOp no_op) {
  const auto off_board = [&](const auto& square) { return square && !number_of(model, *square); };
  for (const Action& action : actions) {
    if (off_board(action.from) || off_board(action.to)) return Code::no_such_square;
  }
  for (const Action& action : actions) {
    if (const auto fault = perform_one(model, action, no_op)) return fault;
  }
  std::swap(model.styles[0], model.styles[1]);
  return std::nullopt;
}

}  // namespace pmn::fuzz
