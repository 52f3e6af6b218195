#pragma once

#include <string>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

#include <pmn/action.hpp>
#include <pmn/pan.hpp>

#include "src/records/games.hpp"

/// The JSON that the commands write.
namespace pmn::detail {

using Json = nlohmann::ordered_json;

/// `value` and a newline, as valid JSON in ASCII whatever bytes its strings hold.
std::string json_line(const Json& value);

/// Moves and Actions as the adapter protocol has them.
Json move_json(const Move::Parts& parts);
Json move_json(const pan::Move& move);
Json actions_json(const Actions& actions);

/// What `pmn parse --json` says of one move.
Json parse_json(const Dialect& dialect, std::string_view text);

/// What `pmn check --json` writes, with the newline.
std::string json_line(const Diagnostic& diagnostic, std::string_view file);
std::string json_line(const Tally& tally);

}  // namespace pmn::detail
