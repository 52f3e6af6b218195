#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

#include "conformance/automata/expected.hpp"

/// SEI, Sashité's engine interface: a host writes requests to an engine, which writes events. All
/// these readers are safe on any bytes.
namespace pmn::conform::sei {

/// The one Rule System that engines are known to play.
constexpr std::string_view kRules = "sashite.sanki.kernel/1";

constexpr std::size_t kMaxLineBytes = std::size_t{4} << 20U;
constexpr std::int64_t kMaxInteger = (std::int64_t{1} << 53U) - 1;
constexpr std::int64_t kMaxSeed = (std::int64_t{1} << 31U) - 1;

// The codes of a refusal. Of several defects, the first in this order is reported.
constexpr std::string_view kInvalid = "invalid";
constexpr std::string_view kUnsupported = "unsupported";
constexpr std::string_view kIllegal = "illegal";

struct Refusal {
  std::string_view code;
  /// A JSON Pointer into the request.
  std::string path;
  std::string message;
  /// For a position or a move, the name of the rule that it breaks.
  std::string rule{};
};

/// Both sides skip such a line.
inline bool is_blank(std::string_view line) {
  return line.find_first_not_of(" \t\r") == std::string_view::npos;
}

/// Reads a request's envelope, an object with `id` and `op`. An engine ends on such an error.
Expected<nlohmann::json> read_request(std::string_view line);

/// The first defect in the other fields, for an engine with the feature `roots` and the option
/// `seed`. Positions and moves are only held to be strings.
std::optional<Refusal> check_fields(const nlohmann::json& request);

/// Reads an event as a host does, which ignores the fields and the events that it does not know.
Expected<nlohmann::json> read_event(std::string_view line);

}  // namespace pmn::conform::sei
