#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include <pmn/labelled.hpp>

#include "src/records/formats/comment.hpp"
#include "src/text/scanner.hpp"

/// Cuts JSON into pieces by the tokens of grammar/json.ebnf, so that a file of any size is streamed
/// and a broken piece costs only itself. Whether a piece is valid is for a JSON parser to say.
namespace pmn::records {

struct JsonLimits {
  std::size_t bytes;
  std::size_t depth;
  bool has_comments = false;  ///< Whether `#` begins one, as in move text.
};

/// One value, or as much of it as there is.
struct JsonPiece {
  enum class End : std::uint8_t { whole, cut_short, too_long, too_deep };

  End end = End::whole;
  std::size_t size = 0;  ///< In the file.
  std::string text{};    ///< With plain white space, and without its comments.
  Comments comments{};

  bool is_past_limits() const noexcept { return end == End::too_long || end == End::too_deep; }
};

/// Cuts out the value that lies `offset` ahead, without moving. One that is never closed ends
/// before a line that begins another.
JsonPiece cut_json(Scanner& scanner, const JsonLimits& limits, std::size_t offset = 0);

/// How to read an array, one element at a time.
struct JsonArray {
  std::string_view element;  ///< What messages call one, such as "move".
  char opener;               ///< With which an element begins.

  /// Goes to the next token, and says whether there is one to read.
  std::function<bool()> skip_gaps;

  /// Moves over the element ahead, and says whether it had an end.
  std::function<bool()> read_element;

  /// Hears of the first fault in the commas, and of a missing bracket.
  std::function<void(Error, const Token&)> complain;
};

/// Reads the array that lies ahead, and says whether it was closed.
bool split_json_array(Scanner& scanner, const JsonArray& array);

}  // namespace pmn::records
