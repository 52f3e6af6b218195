#pragma once

#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "conformance/runner/case.hpp"

namespace pmn::conform {

/// What a fault could turn on in the corpus case `entry`, sorted: `index-over-255`, `stray-0`,
/// `no-op-mutation`. Lists of known failures hold these names, so they do not change.
std::vector<std::string> traits_of(const nlohmann::json& entry, const Case& test);

}  // namespace pmn::conform
