#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <pmn/records.hpp>

#include "src/text/codec.hpp"

namespace pmn::detail {

/// Turns a file into UTF-8 as it is read. What is not valid in its encoding comes out as bytes
/// that are not UTF-8, which is how a reader knows of it.
class Decoder {
 public:
  /// Without the name of an encoding, it is that of a byte-order mark, or else UTF-8.
  explicit Decoder(records::Source source, std::string_view encoding = {});

  /// As Source::read.
  std::size_t read(std::span<char> buffer);

  /// The rest of the file.
  std::string read_all();

  /// The encoding that was named or marked, if one was.
  std::string_view encoding() const noexcept { return encoding_; }

  /// Why the file cannot be decoded at all. It then reads as empty.
  const std::optional<Error>& refusal() const noexcept { return refusal_; }

 private:
  std::string_view marked_encoding();
  void open(std::string_view name);
  void read_raw();
  void decode_raw();
  bool try_decoding(std::string_view bytes);

  records::Source source_;
  std::string_view encoding_;
  std::optional<Error> refusal_;
  Codec codec_;  // Empty for UTF-8.
  std::size_t unit_ = 1;
  std::string raw_;   // Read from the source, and not yet decoded.
  std::string text_;  // Decoded, and from `used_` on not yet passed on.
  std::size_t used_ = 0;
  bool ended_ = false;
};

}  // namespace pmn::detail
