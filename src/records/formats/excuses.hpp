#pragma once

#include <cstdint>
#include <string_view>

#include <pmn/records.hpp>

namespace pmn::records {

/// The illegal moves that are ordinary in real records, and so get only a warning. A format that
/// has no way of its own to say what they are says it with a tag.
struct Excuses {
  static constexpr std::string_view kTagName = "IllegalMove";

  bool null_moves = false;
  std::uint64_t foul = 0;  ///< The ply of the main line whose foul ended the game, counted from 1.

  /// What a tag says, which for most is nothing.
  static Excuses of(const Tag& tag);

  /// The tag for one of the two.
  Tag tag() const;
};

}  // namespace pmn::records
