#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

#include "conformance/runner/session.hpp"
#include "conformance/sei/search.hpp"

/// Holds what an engine says of a search to Sanki's rules. Its events are well formed.
namespace pmn::conform::sei {

Fault misplay_of(std::string_view symptom, std::string_view rule, const nlohmann::json& event,
                 std::string due);

/// What is wrong with the `best` of a `done`, if anything.
std::optional<Fault> judge_best(const Search& search, const nlohmann::json& done);

/// What is wrong with one of an event's variations: a move of its `pv`, or the mate that it claims.
std::optional<Fault> judge_variation(const Search& search, const nlohmann::json& variation,
                                     const nlohmann::json& event);

}  // namespace pmn::conform::sei
