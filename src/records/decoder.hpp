#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include <pmn/records.hpp>

namespace pmn::detail {

/// Turns a file into UTF-8 as it is read. What it cannot decode becomes a byte that UTF-8 lacks,
/// which does no harm in a comment and is reported anywhere else.
class Decoder {
 public:
  explicit Decoder(records::Source source);

  /// As Source::read, for a buffer of at least four bytes.
  std::size_t read(std::span<char> buffer);

  /// Whether the file is UTF-32, which is not decoded.
  bool utf32() const noexcept { return encoding_ == Encoding::utf32; }

  std::uint64_t file_size() const noexcept { return source_.size; }

 private:
  enum class Encoding : std::uint8_t { utf8, utf16le, utf16be, utf32 };

  Encoding detect();
  bool await(std::size_t bytes);
  char32_t unit(std::size_t index) const noexcept;
  void decode_one(std::string& out);
  std::size_t waiting() const noexcept { return raw_.size() - used_; }

  records::Source source_;
  Encoding encoding_ = Encoding::utf8;
  std::string raw_;  // Read from the source, and from `used_` on not yet passed on.
  std::size_t used_ = 0;
  bool ended_ = false;
};

}  // namespace pmn::detail
