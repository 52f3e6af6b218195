#pragma once

#include <string>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

#include "conformance/automata/expected.hpp"

namespace pmn::conform {

/// Interoperable JSON (RFC 7493) has no duplicate key, and no number beyond 2^53 - 1 either way.
enum class Strictness { plain, interoperable };

/// Parses any bytes. Values nest at most 64 deep, so copying and printing them is safe.
Expected<nlohmann::json> parse_json(std::string_view text,
                                    Strictness strictness = Strictness::plain);

// These four print valid JSON in printable ASCII, whatever bytes the strings hold.

std::string print_json(const nlohmann::ordered_json& value);

/// One text for all values that the protocol holds equal: keys are sorted, and those that are null
/// left out.
std::string canonical(nlohmann::json value);

/// With the keys of replies and of corpus cases in the manual's order.
std::string readable(const nlohmann::json& value);

std::string quote(std::string_view text);

/// The member `key` of `value`; null if there is none, or if `value` is not an object.
const nlohmann::json& member(const nlohmann::json& value, std::string_view key);

/// That member if it is a string, and otherwise empty.
std::string_view text_of(const nlohmann::json& value, std::string_view key);

}  // namespace pmn::conform
