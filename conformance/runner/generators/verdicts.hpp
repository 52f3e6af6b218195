#pragma once

#include <optional>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

#include "conformance/automata/automaton.hpp"
#include "conformance/runner/case.hpp"
#include "conformance/runner/generators/subject.hpp"

/// Each function writes what to send and what to expect into the corpus case `entry`, and returns
/// its verdict, or nothing for a subject that is not to be asked.
namespace pmn::conform {

using Ruling = std::optional<Verdict>;

Ruling on_regular_text(const Subject& subject, const Automaton& grammar, nlohmann::json& entry);
Ruling on_feen(const Subject& subject, const Automaton& grammar, nlohmann::json& entry);
Ruling on_json_text(const Subject& subject, nlohmann::json& entry);
Ruling on_format(const Subject& subject, nlohmann::json& entry);
Ruling on_board(const Subject& subject, nlohmann::json& entry);
Ruling in_game(const Subject& subject, nlohmann::json& entry);

/// Asks the library `op` about `entry`, and puts its value under `key`, or else its `code`.
bool ask_library(std::string_view notation, std::string_view op, nlohmann::json& entry,
                 std::string_view key);

/// Whether a tuple move is one of the two on which its specification contradicts itself.
bool is_doubtful_tuple(std::string_view text);

}  // namespace pmn::conform
