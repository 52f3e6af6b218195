#pragma once

#include <array>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

#include <pmn/error.hpp>

namespace pmn::conform {

/// Those that have cases. Between them they use every form.
constexpr std::array<std::string_view, 10> kRuleSystems{
    "chess", "shogi",   "xiangqi",  "sanki",  "go",
    "rifle", "airdrop", "sittuyin", "atomic", "raumschach"};

/// What our library makes of the `input`, `position` and `rules` of `request`. Null where the op
/// has no value.
Result<nlohmann::json> reference_answer(std::string_view notation, std::string_view op,
                                        const nlohmann::json& request);

}  // namespace pmn::conform
