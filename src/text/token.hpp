#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <pmn/records.hpp>

#include "src/notation/message.hpp"

namespace pmn::detail {

/// Both count from one, and columns count characters.
struct Location {
  std::uint64_t line = 1;
  std::uint64_t column = 1;
};

/// Some text of a file, and where it stands.
struct Token {
  std::string_view text;
  Location location;
  std::string_view line{};  ///< What to show around a text that is not in the scanner's buffer.
  std::size_t width = 0;    ///< In characters, if the file has it with escapes.
};

/// A token that outlasts the scanner's buffer.
class KeptToken {
 public:
  KeptToken() = default;

  /// `line` is a view that contains the token's text.
  KeptToken(const Token& token, std::string_view line)
      : line_(line),
        offset_(static_cast<std::size_t>(token.text.data() - line.data())),
        size_(token.text.size()),
        width_(token.width),
        location_(token.location) {}

  Token view() const {
    return {std::string_view(line_).substr(offset_, size_), location_, line_, width_};
  }

 private:
  std::string line_;
  std::size_t offset_ = 0;
  std::size_t size_ = 0;
  std::size_t width_ = 0;
  Location location_;
};

/// The length of the first character. A byte that is not UTF-8 is one too.
std::size_t character_length(std::string_view text) noexcept;
std::size_t count_characters(std::string_view text) noexcept;

/// Where a file stands after `text`, which began at `start`.
Location location_after(Location start, std::string_view text) noexcept;

/// `text` as far as its first line end.
std::string_view first_line(std::string_view text);

/// The token, as far as its first line goes.
records::Span span_of(const Token& token) noexcept;

/// Removes `size` bytes from the front of a token.
void drop_front(Token& token, std::size_t size) noexcept;

}  // namespace pmn::detail
