#include "conformance/runner/board.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

namespace pmn::conform {

Board board_of(const Position& position) {
  const auto shape = position.shape();
  Board board{{shape.begin(), shape.end()},
              {},
              {position.hand(Side::first), position.hand(Side::second)},
              {position.style(position.turn()), '/', position.style(opponent(position.turn()))}};
  const auto size = std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies());
  for (std::size_t place = 0; place < size; ++place) {
    board.pieces.push_back(position.at(square_of(board, place)));
  }
  return board;
}

std::vector<std::uint64_t> indices_of(const Board& board, std::size_t place) {
  std::vector<std::uint64_t> indices;
  indices.reserve(board.shape.size());
  for (const std::size_t size : board.shape) {
    // Every dimension but the first counts down.
    indices.push_back(indices.empty() ? place % size : size - 1 - place % size);
    place /= size;
  }
  return indices;
}

Square square_of(const Board& board, std::size_t place) {
  return Square::from_indices(indices_of(board, place)).value();
}

void sort_hand(std::vector<Holding>& hand) {
  std::map<Piece, std::size_t> counts;
  for (const auto& [piece, count] : std::exchange(hand, {})) counts[piece] += count;
  for (const auto& [piece, count] : counts) {
    if (count > 0) hand.push_back({piece, count});
  }
  std::stable_sort(hand.begin(), hand.end(), [](const Holding& left, const Holding& right) {
    return left.count > right.count;
  });
}

std::string feen_of(const Board& board) {
  std::string text;
  std::size_t empty = 0;
  for (std::size_t written = 0; const std::optional<Piece>& piece : board.pieces) {
    const bool ends_rank = ++written % board.shape.front() == 0;
    if (!piece) ++empty;
    if (empty > 0 && (piece || ends_rank)) text += std::to_string(std::exchange(empty, 0));
    if (piece) text += to_string(*piece);
    if (written == board.pieces.size()) break;
    for (std::size_t dimension = 0, part = board.shape.front(); written % part == 0;) {
      text += '/';
      part *= board.shape[++dimension];
    }
  }
  for (char before = ' '; const std::vector<Holding>& hand : board.hands) {
    text += std::exchange(before, '/');
    for (const auto& [piece, count] : hand) {
      text.append(count == 1 ? "" : std::to_string(count)).append(to_string(piece));
    }
  }
  return text + ' ' + board.turn;
}

}  // namespace pmn::conform
