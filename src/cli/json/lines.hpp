#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

#include <pmn/records.hpp>

/// The JSON that the commands write.
namespace pmn::cli {

using Json = nlohmann::ordered_json;

/// `value` and a newline, as valid JSON in ASCII whatever bytes its strings hold.
std::string json_line(const Json& value);

/// What `pmn parse --json` says of one move. Moves and Actions are as the adapter protocol has
/// them.
Json parse_json(records::Format format, std::string_view text);

/// What `pmn check --json` writes, with the newline.
std::string json_line(const records::Diagnostic& diagnostic, std::string_view file);
std::string json_line(const records::Tally& tally);

/// What `pmn replay --json` writes of a game. With `each`, it lists the record's positions.
std::string json_line(const records::Record& record, std::uint64_t number, bool each);

}  // namespace pmn::cli
