#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "src/rules/rulebook.hpp"

namespace pmn::detail {

/// Each direction of some gaits that fits a board's dimensions, once, for one side.
std::vector<Stride> strides_of(const std::vector<Gait>& gaits, Side side, const Grid& grid);

/// Whether a stride may be taken from a cell of those Zones.
constexpr bool serves(const Stride& stride, unsigned zones) noexcept {
  return (!has(stride, Trait::kOpening) || (zones & kOpening) != 0) &&
         (!has(stride, Trait::kAbroad) || (zones & kAbroad) != 0);
}

/// How many steps a stride has from a point, on an empty board.
inline int steps_of(const Stride& stride, const Grid& grid, const Point& from) noexcept {
  const int room = grid.room(from, stride.way);
  if (!has(stride, Trait::kSlides)) return std::min(room, 1);
  return stride.range == 0 || has(stride, Trait::kHops) ? room : std::min(room, stride.range);
}

/// Fills in where the pieces of a Rulebook can go.
class RayTables {
 public:
  explicit RayTables(Rulebook& book) noexcept : book_(book) {}

  /// Refuses a kind whose tables would be too large, before any is made.
  std::optional<Flaw> make_room(const Kind& kind);

  /// The kind must have its zones.
  std::optional<Flaw> add(Kind& kind);

 private:
  bool add_from(Kind& kind, const Stride& stride, std::size_t ray, Cell from);

  Rulebook& book_;
  std::size_t work_ = 0;
};

}  // namespace pmn::detail
