#include <pmn/position.hpp>

#include <algorithm>
#include <functional>
#include <numeric>
#include <ostream>

#include "src/notation/indices.hpp"
#include "src/position/board.hpp"
#include "src/position/explain.hpp"

namespace pmn {
namespace detail {

Position Access::Positions::empty(std::span<const std::size_t> shape, std::size_t pieces,
                                  char active, char waiting) {
  Position position;
  std::copy(shape.begin(), shape.end(), position.shape_.begin());
  position.dimensions_ = static_cast<std::uint8_t>(shape.size());
  position.board_.resize(
      std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies<>()));
  const std::size_t squares = position.board_.size();
  position.planes_.resize(words_for(squares));
  position.hands_.resize(hands::slots_for(squares));
  // At worst each rank also takes a count and five slashes.
  position.may_outgrow_ =
      pieces * kGrowth + squares / shape[0] * (7 + 5) + sizeof " / C/c" > kMaxFeenBytes;
  position.styles_ = {std::min(active, waiting), std::max(active, waiting)};
  position.turn_ = plain_piece(active).side();
  return position;
}

Cell locate_any(const Position& position, std::string_view square) noexcept {
  Indices indices(square);
  std::size_t cell = 0;
  std::size_t stride = 1;
  for (const std::size_t size : position.shape()) {
    const auto index = indices.done() ? std::nullopt : indices.next();
    if (!index || *index >= size) return kNowhere;
    cell += static_cast<std::size_t>(*index) * stride;
    stride *= size;
  }
  return indices.done() ? static_cast<Cell>(cell) : kNowhere;
}

Square square_at(const Position& position, Cell cell) {
  std::array<std::uint64_t, kMaxDimensions> indices{};
  std::size_t dimensions = 0;
  std::size_t rest = cell;
  for (const std::size_t size : position.shape()) {
    indices[dimensions++] = rest % size;
    rest /= size;
  }
  return *Square::from_indices(std::span(indices.data(), dimensions));
}

std::string cell_name(const Position& position, Cell cell) {
  return cell == kHand ? "the Hand" : to_string(square_at(position, cell));
}

Square last_square(const Position& position) {
  return square_at(position, static_cast<Cell>(Positions::board(position).size() - 1));
}

}  // namespace detail

namespace hands = detail::hands;

bool Position::contains(const Square& square) const noexcept {
  return detail::locate(*this, square.text()) != detail::kNowhere;
}

std::optional<Piece> Position::at(const Square& square) const noexcept {
  return on(detail::locate(*this, square.text()));
}

std::optional<Piece> Position::on(Cell cell) const noexcept {
  return cell < board_.size() ? detail::Access::maybe_piece(board_[cell]) : std::nullopt;
}

std::optional<Square> Position::square(Cell cell) const {
  return cell < board_.size() ? std::optional(detail::square_at(*this, cell)) : std::nullopt;
}

bool Position::equals(const Position& other) const noexcept {
  const auto within = [](const Position& some, const Position& all) {
    return std::all_of(some.hands_.begin(), some.hands_.end(), [&](hands::Slot slot) {
      return hands::count(slot) == 0 ||
             hands::count(slot) == hands::held(all.hands_, hands::key(slot));
    });
  };
  return shape_ == other.shape_ && board_ == other.board_ && styles_ == other.styles_ &&
         turn_ == other.turn_ && within(*this, other) && within(other, *this);
}

std::vector<Holding> Position::hand(Side side) const {
  std::vector<Holding> holdings;
  for (const hands::Slot slot : hands_) {
    if (hands::count(slot) == 0 || hands::owner(slot) != side) continue;
    holdings.push_back({hands::piece(slot), hands::count(slot)});
  }
  std::sort(holdings.begin(), holdings.end(), detail::listed_before);
  return holdings;
}

Result<std::optional<Piece>> piece_at(const Position& position, std::string_view square) {
  const Result<Square> parsed = Square::parse(square);
  if (!parsed) return tl::unexpected(parsed.error());
  const Cell cell = detail::locate(position, square);
  if (cell == detail::kNowhere) return tl::unexpected(detail::off_board(position, square));
  return position.on(cell);
}

std::ostream& operator<<(std::ostream& out, const Position& position) {
  return out << to_string(position);
}

}  // namespace pmn
