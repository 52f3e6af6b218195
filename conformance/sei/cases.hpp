#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "conformance/runner/case.hpp"
#include "conformance/runner/protocol.hpp"

/// What the cases for engines have beyond those of the other notations.
namespace pmn::conform::sei {

/// Checks the steps of the corpus case `entry`, and gives `test` its needs and its rule.
Expected<void> complete_case(const nlohmann::json& entry, Case& test);

/// The request of a search case, but for its id.
nlohmann::json request_for(const nlohmann::json& position, const nlohmann::json& search);

/// `text` with each `$name` replaced by that fact. `$padding` fills the text up to 1 MiB.
std::string with_facts(std::string_view text, const Facts& facts);

/// The facts that an engine's refusal could turn on: those of the move at `path` if the search has
/// one there, and otherwise those of all its moves.
std::vector<std::string> traits_of_search(const nlohmann::json& request, std::string_view path);

}  // namespace pmn::conform::sei
