#pragma once

#include <string_view>

#include <nlohmann/json_fwd.hpp>

#include "conformance/runner/case.hpp"

namespace pmn::conform {

/// Gives `test` the traits and the broken rules of its corpus case `entry`. Lists of known failures
/// hold these names, so a case never loses one.
void add_traits(const nlohmann::json& entry, Case& test);

/// Whether a trait says only that some letter or digit occurs, as `with-q` does.
inline bool is_one_character(std::string_view trait) {
  return trait.starts_with("with-") && trait.size() == std::string_view("with-x").size();
}

}  // namespace pmn::conform
