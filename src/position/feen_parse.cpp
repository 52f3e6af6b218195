#include <pmn/position.hpp>

#include <algorithm>
#include <charconv>
#include <utility>

#include "grammar/feen.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"
#include "src/position/board.hpp"

namespace pmn {
namespace {

namespace syntax = grammar::feen;

/// A count, or one past the limit on squares if it is any larger.
std::size_t read_count(std::string_view digits) {
  std::size_t count = kMaxSquares + 1;
  std::from_chars(digits.data(), digits.data() + digits.size(), count);
  return std::min(count, kMaxSquares + 1);
}

/// Gathers what the grammar matches and checks what the grammar cannot. It keeps no more than
/// the text holds, so a board is allocated only once it is known to be within the limits.
class Builder {
 public:
  explicit Builder(std::string_view feen) : feen_(feen) {}

  void empty_count(std::string_view token) { add_squares(read_count(token), token); }

  void board_piece(std::string_view token) {
    placed_.emplace_back(squares_, detail::matched_piece(token));
    ++pieces_;
    add_squares(1, token);
  }

  void separator(std::string_view token) {
    if (token.size() >= kMaxDimensions) {
      return refuse(Code::limit_exceeded, "a board may have at most 6 dimensions", token);
    }
    dimensions_ = std::max(dimensions_, token.size() + 1);
    close(token.size(), token);
  }

  void placement(std::string_view token) { close(dimensions_, token.substr(token.size())); }

  void hand_count(std::string_view token) { count_ = read_count(token); }

  void hand_item(std::string_view token) {
    const std::string_view piece = token.substr(token.find_first_not_of("0123456789"));
    const Holding holding{detail::matched_piece(piece), std::exchange(count_, 1)};
    std::vector<Holding>& hand = hands_[hands_read_];
    pieces_ += holding.count;
    if (error_) return;
    if (pieces_ > squares_) {
      refuse(Code::bad_position, "there are more pieces than squares", token);
    } else if (std::any_of(hand.begin(), hand.end(),
                           [&](const Holding& other) { return other.piece == holding.piece; })) {
      refuse(Code::bad_position, "a Hand lists " + std::string(piece) + " once, with a count",
             token);
    } else if (!hand.empty() && detail::listed_before(holding, hand.back())) {
      refuse(Code::bad_position,
             "this Hand is out of order: " + std::string(piece) + " comes before " +
                 to_string(hand.back().piece),
             token);
    }
    hand.push_back(holding);
  }

  void hand(std::string_view /*token*/) { ++hands_read_; }

  Result<Position> finish() const {
    if (error_) return tl::unexpected(*error_);
    Position position = detail::Positions::empty(std::span(shape_.data(), dimensions_), pieces_,
                                                 feen_[feen_.size() - 3], feen_.back());
    const std::size_t files = shape_[0];
    for (const auto& [written, piece] : placed_) {
      const std::size_t rank_start = squares_ - (written / files + 1) * files;
      detail::Positions::put(position, static_cast<Cell>(rank_start + written % files), piece);
    }
    for (const Side side : {Side::first, Side::second}) {
      for (const auto& [piece, count] : hands_[static_cast<std::size_t>(side)]) {
        detail::hands::add(detail::Positions::hands(position), detail::hands::key(side, piece),
                           static_cast<std::uint32_t>(count));
      }
    }
    return position;
  }

 private:
  void refuse(Code code, std::string message, std::string_view token) {
    if (error_) return;
    error_ = {code, std::move(message), static_cast<std::size_t>(token.data() - feen_.data()),
              token.size()};
  }

  void add_squares(std::size_t count, std::string_view token) {
    open_[0] += count;
    squares_ += count;
    if (squares_ > kMaxSquares) {
      refuse(Code::limit_exceeded, "a board may have at most 1000000 squares", token);
    }
  }

  /// Ends the innermost `depth` parts: the rank, the layer, and so on.
  void close(std::size_t depth, std::string_view token) {
    for (std::size_t dimension = 0; dimension < depth && !error_; ++dimension) {
      const std::size_t size = std::exchange(open_[dimension], 0);
      ++open_[dimension + 1];
      if (shape_[dimension] == 0) shape_[dimension] = size;
      if (dimension != 0 && size == 1) {
        refuse(Code::bad_position,
               "each part that " + std::string(dimension + 1, '/') + " divides must contain " +
                   std::string(dimension, '/'),
               token);
      } else if (size != shape_[dimension]) {
        refuse(Code::bad_position,
               std::string("only regular boards are supported, and this one is ragged: ") +
                   (dimension == 0 ? "a rank" : "a part") + " of size " + std::to_string(size) +
                   " follows one of size " + std::to_string(shape_[dimension]),
               token);
      }
    }
  }

  std::string_view feen_;
  std::optional<Error> error_;
  std::array<std::size_t, kMaxDimensions> shape_{};
  std::array<std::size_t, kMaxDimensions + 1> open_{};  // The size so far of each unfinished part.
  std::size_t dimensions_ = 1;
  std::size_t squares_ = 0;
  std::size_t pieces_ = 0;
  std::vector<std::pair<std::size_t, Piece>> placed_;  // By the order in which squares are written.
  std::array<std::vector<Holding>, 2> hands_;
  std::size_t hands_read_ = 0;
  std::size_t count_ = 1;
};

template <void (Builder::*Step)(std::string_view)>
struct Call {
  static void apply(const auto& match, Builder& builder) { (builder.*Step)(match.string_view()); }
};

// clang-format off
template <typename Rule> struct Build         : tao::pegtl::nothing<Rule> {};
template <> struct Build<syntax::placement>    : Call<&Builder::placement> {};
template <> struct Build<syntax::separator>    : Call<&Builder::separator> {};
template <> struct Build<syntax::empty_count>  : Call<&Builder::empty_count> {};
template <> struct Build<syntax::board_piece>  : Call<&Builder::board_piece> {};
template <> struct Build<syntax::hand>         : Call<&Builder::hand> {};
template <> struct Build<syntax::hand_item>    : Call<&Builder::hand_item> {};
template <> struct Build<syntax::hand_count>   : Call<&Builder::hand_count> {};
// clang-format on

}  // namespace

Result<Position> Position::parse(std::string_view feen) {
  if (feen.size() > kMaxFeenBytes) return detail::too_long("a FEEN", kMaxFeenBytes);
  Builder builder(feen);
  if (detail::matches<syntax::feen, Build>(feen, builder)) return builder.finish();
  return tl::unexpected(detail::mismatch<syntax::feen>(feen, "FEEN", Code::bad_position));
}

}  // namespace pmn
