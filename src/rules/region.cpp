// Regions: where a piece may stand, step two, promote, be dropped or win.

#include "src/rules/region.hpp"

#include <algorithm>
#include <utility>

#include "src/notation/message.hpp"
#include "src/text/text.hpp"

namespace pmn::detail {
namespace {

Result<Point> parse_corner(std::string_view text, const Grid& grid) {
  const Result<Square> square = Square::parse(text);
  if (!square) {
    return fail(Code::syntax,
                "expected a square or two corners, such as d1-f3, found " + quote(text));
  }
  Point point{};
  bool is_on_board = square->dimensions() == grid.dimensions();
  for (std::size_t axis = 0; is_on_board && axis < grid.dimensions(); ++axis) {
    const std::uint64_t index = square->index(axis).value_or(UINT64_MAX);
    is_on_board = index < static_cast<std::uint64_t>(grid.size(axis));
    point[axis] = static_cast<int>(index);
  }
  if (is_on_board) return point;
  return fail(Code::no_such_square, "the board has no square " + quote(text));
}

}  // namespace

Result<Region::Box> Region::parse_box(std::string_view word, const Grid& grid) {
  const std::size_t hyphen = word.find('-');
  const Result<Point> one = parse_corner(word.substr(0, hyphen), grid);
  if (!one) return fail(one);
  const Result<Point> other = parse_corner(word.substr(hyphen + 1), grid);
  if (!other) return fail(other);
  Box box{};
  for (std::size_t axis = 0; axis < grid.dimensions(); ++axis) {
    std::tie(box.low[axis], box.high[axis]) = std::minmax((*one)[axis], (*other)[axis]);
  }
  return box;
}

Result<Region> Region::parse(const BoardGame::Region& given, Side side, const Grid& grid,
                             const Region& otherwise) {
  const bool is_own = side == Side::second && !given.second.empty();
  std::string_view text = is_own ? given.second : given.first;
  if (text.empty()) return otherwise;
  if (text.size() > kMaxRegionBytes) return too_long("a region", kMaxRegionBytes);
  if (text == "all") return all();
  if (text == "none") return Region();
  const bool is_outside = text.starts_with("not ");
  if (is_outside) next_word(text);
  std::vector<Box> boxes;
  do {
    const Result<Box> box = parse_box(next_word(text), grid);
    if (!box) return fail(box);
    boxes.push_back(*box);
  } while (!trimmed(text).empty());
  return Region(std::move(boxes), is_own ? Side::first : side, is_outside);
}

Region Region::band(Side side, std::size_t axis, int low, int high) {
  Box box{};
  box.high.fill(-1);
  box.low[axis] = low;
  box.high[axis] = high;
  return {{box}, side, false};
}

bool Region::contains(const Grid& grid, const Point& point) const noexcept {
  const Point seen = grid.seen_by(side_, point);
  const auto holds = [&](const Box& box) {
    for (std::size_t axis = 0; axis < grid.dimensions(); ++axis) {
      const auto index = [&](int bound) { return bound < 0 ? bound + grid.size(axis) : bound; };
      if (seen[axis] < index(box.low[axis]) || seen[axis] > index(box.high[axis])) return false;
    }
    return true;
  };
  return std::any_of(boxes_.begin(), boxes_.end(), holds) != is_outside_;
}

}  // namespace pmn::detail
