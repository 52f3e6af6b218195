#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <pmn/error.hpp>

namespace pmn::detail {

/// Success. For `return {}` g++ zeroes all the room that an Error takes, and for this only a flag,
/// which is a tenth of the benchmark's row "parse and apply, shogi".
inline Result<void> done(Result<void> success = {}) noexcept { return success; }

/// Whether a byte of UTF-8 is inside a character, and so does not begin one.
constexpr bool is_continuation(char byte) noexcept { return (byte & 0xC0) == 0x80; }

/// The length of the UTF-8 sequence that begins `text`, or zero if none does.
std::size_t utf8_length(std::string_view text) noexcept;

/// The length of the longest prefix of `text` that is UTF-8.
std::size_t valid_utf8_length(std::string_view text) noexcept;

/// The code point of one whole character of UTF-8.
char32_t code_point(std::string_view character) noexcept;

/// `text` as valid UTF-8 that is safe on a terminal: control characters, characters that are
/// invisible or reorder text, and stray bytes all become `\xHH`.
std::string escape(std::string_view text);

/// `text` escaped, shortened if it is long, and in quotes.
std::string quote(std::string_view text);

/// `a`, `a or b`, `a, b or c`.
std::string either(const std::vector<std::string>& choices);

inline tl::unexpected<Error> fail(Code code, std::string message, std::size_t offset = 0,
                                  std::size_t length = 0) {
  return tl::unexpected(Error{code, std::move(message), offset, length});
}

template <typename T>
tl::unexpected<Error> fail(const Result<T>& failed) {
  return tl::unexpected(failed.error());
}

/// `limit-exceeded`, for a `what` of over `limit` bytes.
tl::unexpected<Error> too_long(std::string_view what, std::size_t limit);

}  // namespace pmn::detail
