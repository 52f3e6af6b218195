#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <pmn/labelled.hpp>

#include "src/records/formats/lexer.hpp"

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
/// before the next line that begins a value.
JsonPiece cut_json(Scanner& scanner, const JsonLimits& limits, std::size_t offset = 0);

/// Whether an object with a key lies `offset` ahead, rather than a comment.
bool is_object_ahead(Scanner& scanner, std::size_t offset = 0);

/// Takes the punctuation of an array, whose elements are for its owner to read.
class JsonArray {
 public:
  enum class Next : std::uint8_t { element, nothing, end };

  /// Moves over the bracket ahead. Messages call an element a `noun`, and it begins with `opener`.
  JsonArray(Scanner& scanner, std::string_view noun, char opener, Cost cost);

  /// Goes on from the next token, if the file `has_more`. It tells of the first fault in the
  /// commas, and of a missing bracket.
  Next step(bool has_more, Items& items);

  /// The element has been read, and was whole or had no end.
  void end_element(bool is_whole) noexcept { last_ = is_whole ? Last::element : Last::broken; }

  bool is_closed() const noexcept { return last_ == Last::closer; }

 private:
  enum class Last : std::uint8_t { opener, comma, element, broken, closer };

  bool is_element_due() const noexcept { return last_ == Last::opener || last_ == Last::comma; }
  bool begins_another(char next) const noexcept;
  std::string missing_before(char next) const;

  Scanner* scanner_;
  std::string noun_;
  char opener_;
  Cost cost_;
  Location start_;
  Last last_ = Last::opener;
  bool has_complained_ = false;
};

}  // namespace pmn::records
