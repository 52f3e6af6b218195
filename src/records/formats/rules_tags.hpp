#pragma once

#include <string>
#include <string_view>

#include "src/records/formats/header.hpp"

/// The tags by which a record names its rules.
namespace pmn::records {

inline constexpr std::string_view kVariantTag = "Variant";

/// Says that the rules are a user's own, which must be given again, and not any built-in ones of
/// that name.
inline constexpr std::string_view kOwnRulesTag = "OwnRules";

/// The value of that tag.
inline std::string own_name(const RuleSystem& rules) {
  const std::string name = single_spaced(on_one_line(with_replacements(rules.rules_name())));
  return name.empty() ? "?" : name;
}

}  // namespace pmn::records
