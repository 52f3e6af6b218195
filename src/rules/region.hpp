#pragma once

#include <string_view>
#include <vector>

#include <pmn/board_game.hpp>

#include "src/rules/grid.hpp"

namespace pmn::detail {

/// One player's set of squares. By default it has none.
class Region {
 public:
  /// The squares that a side's text names, or `otherwise` if the region is not given.
  static Result<Region> parse(const BoardGame::Region& given, Side side, const Grid& grid,
                              const Region& otherwise);

  static Region all() { return {{}, Side::first, true}; }

  /// Those whose index in one dimension, as a player counts it, lies between two bounds. A negative
  /// bound counts from the far end, so that a band fits a board of any size.
  static Region band(Side side, std::size_t axis, int low, int high);

  Region() = default;

  bool contains(const Grid& grid, const Point& point) const noexcept;

 private:
  struct Box {
    Point low;
    Point high;
  };

  Region(std::vector<Box> boxes, Side side, bool is_outside)
      : boxes_(std::move(boxes)), side_(side), is_outside_(is_outside) {}

  static Result<Box> parse_box(std::string_view word, const Grid& grid);

  std::vector<Box> boxes_;
  Side side_ = Side::first;
  bool is_outside_ = false;
};

inline bool is_given(const BoardGame::Region& region) noexcept {
  return !region.first.empty() || !region.second.empty();
}

}  // namespace pmn::detail
