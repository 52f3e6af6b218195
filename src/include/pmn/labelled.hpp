#pragma once

#include <cstddef>
#include <map>
#include <string>

namespace pmn {

/// A flat or tuple move past any of these, as it is read or as it would be written, is
/// `limit-exceeded`.
inline constexpr std::size_t kMaxJsonMoveBytes = 1'048'576;
inline constexpr std::size_t kMaxJsonSteps = 4096;
inline constexpr std::size_t kMaxJsonDepth = 8;

/// What the flat and tuple notations act on. Squares and pieces are any non-empty strings.
struct LabelledState {
  std::map<std::string, std::string> board{};  ///< The piece on each occupied square.
  std::map<std::string, std::size_t> hand{};   ///< How many of each piece the mover holds.

  friend bool operator==(const LabelledState&, const LabelledState&) = default;
};

}  // namespace pmn
