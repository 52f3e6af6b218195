#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/text/token.hpp"

namespace pmn::detail {

/// What JSON and TOML both are, with the keys in their order and the numbers as they were written.
struct Value {
  enum class Kind : std::uint8_t { null, boolean, integer, real, string, date, array, object };

  Kind kind = Kind::object;
  std::string key{};   ///< Under which it stands in an object.
  std::string text{};  ///< Of all but arrays and objects.
  std::vector<Value> items{};
  std::size_t offset = 0;      ///< In its document.
  std::size_t key_offset = 0;  ///< Likewise of its key, in TOML.

  /// Null if there is no such key, or this is no object.
  const Value* find(std::string_view name) const noexcept;
};

Result<Value> parse_json(std::string_view text);

/// Where a text of JSON was given up.
struct JsonFault {
  Code code;           ///< `syntax`, or `limit-exceeded`.
  std::size_t offset;  ///< For `syntax`: of the wrong byte, or the text's size if it ends too soon.
};

using TakeValue = std::function<void(Value& value, std::size_t depth)>;

/// Gives `take` each value in turn, and keeps none, so hostile input costs no memory. An array or
/// an object comes empty, before its items. A key may stand twice.
std::optional<JsonFault> stream_json(std::string_view text, std::size_t max_depth, TakeValue take);

/// Refuses a text that is past the limits of a TOML document, and counts its comments.
Result<void> check_toml_size(std::string_view text, std::uint64_t& comments);

/// Adds to `comments` those that the text has, which a Value does not keep.
Result<Value> parse_toml(std::string_view text, std::uint64_t& comments);

/// Appends UTF-8 as a string of JSON, which is one of TOML too. Other scripts stay readable, and
/// only what could upset a terminal is escaped.
void append_json_string(std::string& json, std::string_view text);

/// Each appends the document, and returns how many values it has no way to write.
std::uint64_t write_json(const Value& document, std::string& out);
std::uint64_t write_toml(const Value& document, std::string& out);

/// `limit-exceeded`, naming all the limits of a document.
tl::unexpected<Error> document_too_large(std::size_t offset);

}  // namespace pmn::detail
