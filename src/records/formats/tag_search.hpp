#pragma once

#include <algorithm>
#include <string_view>

namespace pmn::records {

/// The first of some tags that has just this name, or their end.
auto first_named(auto& tags, std::string_view name) noexcept {
  return std::find_if(tags.begin(), tags.end(), [&](const auto& tag) { return tag.name == name; });
}

}  // namespace pmn::records
