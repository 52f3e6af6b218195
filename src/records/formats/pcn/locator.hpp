#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

#include "src/records/formats/row.hpp"

namespace pmn::records {

/// Finds the line and column of any offset in a document's text, in whatever order they come.
class Locator {
 public:
  explicit Locator(const Token& whole) : text_(whole.text), marks_{{0, whole.location}} {}

  Token character_at(std::size_t offset) {
    const std::string_view rest = text_.substr(std::min(offset, text_.size()));
    return token_at(offset, rest.empty() ? 1 : character_length(rest));
  }

  Token token_of(const Value& string) {
    // In TOML, a string may open with three quotes.
    const bool is_fenced = text_.substr(string.offset, 3) == std::string(3, text_[string.offset]);
    const std::size_t start = string.offset + (is_fenced ? 3 : 1);
    const Token inside = token_at(start, string.text.size());
    if (inside.text == string.text && !string.text.empty()) return inside;
    const std::string_view rest = text_.substr(start);
    const std::size_t size = rest.find(text_[string.offset]);
    return {string.text, inside.location, {}, count_characters(rest.substr(0, size))};
  }

 private:
  struct Mark {
    std::size_t offset;
    Location location;
  };

  static constexpr std::size_t kStride = 64;

  Mark moved(const Mark& from, std::size_t offset) const {
    return {offset, location_after(from.location, text_.substr(from.offset, offset - from.offset))};
  }

  Token token_at(std::size_t offset, std::size_t size) {
    offset = std::min(offset, text_.size());
    while (marks_.size() <= offset / kStride) {
      // A mark lies a few bytes before its stride, if that is inside a character.
      std::size_t next = marks_.size() * kStride;
      for (int back = 0; back < 3 && next < text_.size() && is_inside(next); ++back) --next;
      marks_.push_back(moved(marks_.back(), next));
    }
    const std::size_t before = std::min(offset, Scanner::kContext);
    return {text_.substr(offset, size), moved(marks_[offset / kStride], offset).location,
            text_.substr(offset - before, before + size + Scanner::kContext)};
  }

  bool is_inside(std::size_t offset) const { return is_continuation(text_[offset]); }

  std::string_view text_;  // Its line ends are all LF.
  std::vector<Mark> marks_;
};

}  // namespace pmn::records
