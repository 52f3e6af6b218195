#include "src/rules/built_in.hpp"

#include <algorithm>

namespace pmn {

std::span<const std::string_view> rules_names() noexcept {
  static constexpr auto kNames = [] {
    std::array<std::string_view, detail::kBuiltIn.size()> names;
    std::transform(detail::kBuiltIn.begin(), detail::kBuiltIn.end(), names.begin(),
                   [](const detail::BuiltIn& game) { return game.name; });
    return names;
  }();
  return kNames;
}

Rules find_rules(std::string_view name) noexcept {
  for (const detail::BuiltIn& game : detail::kBuiltIn) {
    if (game.name == name) return game.rules();
  }
  return {};
}

}  // namespace pmn
