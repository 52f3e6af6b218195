#include <pmn/picture.hpp>

#include <algorithm>
#include <array>
#include <initializer_list>
#include <string_view>
#include <utility>

#include "src/notation/message.hpp"
#include "src/position/board.hpp"

namespace pmn {
namespace {

/// Pieces, squares and numbers have no character that XML reserves, so nothing here is escaped.
class Picture {
 public:
  explicit Picture(const Position& position)
      : position_(position),
        cells_(static_cast<Cell>(detail::Positions::board(position).size())),
        files_(position.shape()[0]),
        ranks_(position.shape().size() > 1 ? position.shape()[1] : 1) {}

  std::string draw(const Move::Parts& last) && {
    const std::size_t width = std::max(left_of(cells_ - 1) + 2 * kSide, 6 * kSide);
    const std::size_t height = (ranks_ + 2) * kSide + kSide / 4;
    add(R"(<svg xmlns="http://www.w3.org/2000/svg" width="%" height="%" viewBox="0 0 % %" )"
        R"(font-family="sans-serif" font-size="13" text-anchor="middle">)"
        R"(<rect width="%" height="%" fill="#fff"/>)",
        {text(width), text(height), text(width), text(height), text(width), text(height)});
    for (Cell cell = 0; cell < cells_; ++cell) add_square(cell, last);
    add_player(Side::second, kSide / 2);
    add_player(Side::first, height - kSide / 4);
    return svg_ + "</svg>";
  }

 private:
  static constexpr std::size_t kSide = 40;

  static std::string text(std::size_t number) { return std::to_string(number); }

  /// Each `%` of the form takes the next value.
  void add(std::string_view form, std::initializer_list<std::string_view> values) {
    for (const std::string_view value : values) {
      const std::size_t blank = form.find('%');
      svg_.append(form.substr(0, blank)).append(value);
      form.remove_prefix(blank + 1);
    }
    svg_ += form;
  }

  std::size_t left_of(Cell cell) const noexcept {
    return (1 + cell % files_ + cell / files_ / ranks_ * (files_ + 1)) * kSide;
  }

  void add_square(Cell cell, const Move::Parts& last) {
    const Square square = *position_.square(cell);
    const std::size_t rank = cell / files_ % ranks_;
    const bool is_marked =
        square == last.source || square == last.destination || square == last.square;
    constexpr std::array<std::string_view, 4> kColours{"#b58863", "#f0d9b5", "#aaa23a", "#cdd26a"};
    add(R"svg(<g transform="translate(% %)" data-square="%">)svg"
        R"(<rect width="40" height="40" fill="%"/>)",
        {text(left_of(cell)), text((ranks_ - rank) * kSide), square.text(),
         kColours[(cell % files_ + rank) % 2 + (is_marked ? 2 : 0)]});
    const std::string_view name = square.text();
    const std::size_t digits = std::min(name.find_first_of("123456789"), name.size());
    const std::size_t layer = std::min(name.find_first_not_of("0123456789", digits), name.size());
    if (rank == 0) add(R"(<text x="20" y="56">%</text>)", {name.substr(0, digits)});
    if (cell % files_ == 0) {
      add(R"(<text x="-12" y="25">%</text>)", {name.substr(digits, layer - digits)});
      if (rank + 1 == ranks_) add(R"(<text x="20" y="-5">%</text>)", {name.substr(layer)});
    }
    if (const std::optional<Piece> piece = position_.on(cell)) add_piece(*piece);
    svg_ += "</g>";
  }

  /// The styles `C` and `W` have the figures of chess, but `C` is Chinese on xiangqi's nine files.
  void add_piece(Piece piece) {
    const std::size_t figure = std::string_view("KQRBNP").find(piece.name());
    const char style = detail::plain_piece(position_.style(piece.side())).name();
    const bool is_western = style == 'W' || (style == 'C' && files_ != 9);
    const std::string_view own = piece.side() == Side::first ? "#fff" : "#222";
    const std::string_view other = piece.side() == Side::first ? "#222" : "#fff";
    const std::string name = to_string(piece);
    add("<title>%</title>", {name});
    if (is_western && figure != std::string_view::npos && !piece.derived()) {
      // The selector after the figure keeps the pawn from becoming an emoji.
      return add(R"(<text x="20" y="32" font-size="36" fill="%" stroke="#222">&#%;&#65038;</text>)",
                 {own, text(U'♚' + figure)});
    }
    add(R"(<circle cx="20" cy="20" r="16" fill="%" stroke="#222"/>)"
        R"(<text x="20" y="26" font-size="16" fill="%">%</text>)",
        {own, other, name});
  }

  void add_player(Side side, std::size_t baseline) {
    std::string words = side == Side::first ? "First" : "Second";
    if (side == position_.turn()) words += ", to move";
    std::string_view gap = ": ";
    for (const Holding& held : position_.hand(side)) {
      words.append(std::exchange(gap, " ")).append(detail::hand_text({held}));
    }
    add(R"(<text x="40" y="%" text-anchor="start">%</text>)", {text(baseline), words});
  }

  const Position& position_;
  Cell cells_;
  std::size_t files_;
  std::size_t ranks_;
  std::string svg_;
};

}  // namespace

Result<std::string> to_svg(const Position& position, const std::optional<Move>& last) {
  if (detail::Positions::board(position).size() > kMaxPictureSquares) {
    return detail::fail(Code::limit_exceeded, "a picture may have at most 4,096 squares");
  }
  return Picture(position).draw(last ? last->parts() : Move::Parts());
}

}  // namespace pmn
