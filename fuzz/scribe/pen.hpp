#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

#include <pmn/records.hpp>

#include "fuzz/inputs/choices.hpp"

/// The tests' own writer of every format, which shares no code with the library's.
namespace pmn::scribe {

using fuzz::Choices;

/// Writes a text, and knows where it is. Its `style` chooses among the spellings that must be
/// read. With no bytes it takes the first of each, which is the one that must be written.
class Pen {
 public:
  explicit Pen(std::string_view style = {}) : style_(style), is_free_(!style.empty()) {}

  /// Says where the first line of `more` stands.
  records::Span put(std::string_view more) {
    records::Span span{line_, column_};
    for (const char byte : more) {
      column_ += (byte & 0xC0) != 0x80 ? 1 : 0;
      if (byte == '\n') column_ = 1;
      if (byte == '\n') ++line_;
      if (line_ == span.line) span.length = column_ - span.column;
    }
    text_ += more;
    return span;
  }

  void end_line() {
    if (column_ != 1) put("\n");
  }

  std::string pick(std::initializer_list<std::string_view> spellings) {
    return std::string(style_.among(spellings));
  }

  /// Whether to depart from the spelling that is written.
  bool departs(std::size_t once_in = 3) { return style_.one_in(once_in); }

  bool is_free() const { return is_free_; }
  const std::string& text() const { return text_; }
  std::size_t bytes_in_line() const { return text_.size() - (text_.rfind('\n') + 1); }

 private:
  Choices style_;
  bool is_free_;
  std::string text_;
  std::uint64_t line_ = 1;
  std::uint64_t column_ = 1;
};

/// With `fill` before it, up to that many digits.
inline std::string padded(std::uint64_t number, std::size_t width, char fill = '0') {
  const std::string digits = std::to_string(number);
  return std::string(width - std::min(width, digits.size()), fill) + digits;
}

}  // namespace pmn::scribe
