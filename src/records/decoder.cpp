#include "src/records/decoder.hpp"

#include <string_view>
#include <utility>

#include <tao/pegtl/contrib/unescape.hpp>

namespace pmn::detail {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kRawChunk = 16'384;
constexpr char kUndecodable = '\xFF';

bool is_lead(char32_t unit) { return unit >= 0xD800 && unit < 0xDC00; }
bool is_trail(char32_t unit) { return unit >= 0xDC00 && unit < 0xE000; }

/// Whether text that begins `#\0` is little-endian, rather than a comment with a zero byte in it.
/// Only its line ends can tell.
bool has_wide_lines(std::string_view text) {
  for (std::size_t at = 0; at + 1 < text.size(); at += 2) {
    if ((text[at] == '\n' || text[at] == '\r') && text[at + 1] == 0) return true;
  }
  return text.find_first_of("\r\n") == std::string_view::npos;
}

}  // namespace

Decoder::Decoder(records::Source source) : source_(std::move(source)) { encoding_ = detect(); }

Decoder::Encoding Decoder::detect() {
  await(4);
  const std::string start = raw_.substr(0, 4);
  if (start.starts_with("#\0"sv)) {
    await(kRawChunk);
    if (!has_wide_lines(std::string_view(raw_).substr(0, kRawChunk))) return Encoding::utf8;
  }
  // Move text begins with ASCII, so without a byte-order mark its zero bytes tell the encoding.
  std::string zeros;
  for (const char byte : start) zeros += byte == 0 ? '0' : 'x';
  if (start == "\xFF\xFE\0\0"sv || start == "\0\0\xFE\xFF"sv || zeros == "x000" ||
      zeros == "000x") {
    return Encoding::utf32;
  }
  if (start.starts_with("\xFF\xFE") || start.starts_with("#\0"sv) || zeros == "x0x0" ||
      zeros == "x0") {
    return Encoding::utf16le;
  }
  if (start.starts_with("\xFE\xFF") || start.starts_with("\0#"sv) || zeros == "0x0x" ||
      zeros == "0x") {
    return Encoding::utf16be;
  }
  return Encoding::utf8;
}

std::size_t Decoder::read(std::span<char> buffer) {
  if (encoding_ == Encoding::utf16le || encoding_ == Encoding::utf16be) {
    std::string out;
    await(2);
    while (waiting() != 0 && out.size() + 4 <= buffer.size() && (out.empty() || waiting() >= 2)) {
      decode_one(out);
    }
    return out.copy(buffer.data(), out.size());
  }
  if (waiting() != 0) {
    const std::size_t size = raw_.copy(buffer.data(), buffer.size(), used_);
    used_ += size;
    return size;
  }
  const std::size_t size = ended_ ? 0 : source_.read(buffer);
  ended_ = size == 0;
  return size;
}

bool Decoder::await(std::size_t bytes) {
  while (waiting() < bytes && !ended_) {
    raw_.erase(0, std::exchange(used_, 0));
    const std::size_t kept = raw_.size();
    const std::size_t room =
        source_.size != 0 && source_.size < kRawChunk ? kRawChunk / 16 : kRawChunk;
    raw_.resize(kept + room);
    raw_.resize(kept + source_.read(std::span(raw_.data() + kept, room)));
    ended_ = raw_.size() == kept;
  }
  return waiting() >= bytes;
}

char32_t Decoder::unit(std::size_t index) const noexcept {
  const char32_t first = static_cast<unsigned char>(raw_[used_ + 2 * index]);
  const char32_t second = static_cast<unsigned char>(raw_[used_ + 2 * index + 1]);
  return encoding_ == Encoding::utf16le ? second << 8U | first : first << 8U | second;
}

void Decoder::decode_one(std::string& out) {
  if (waiting() == 1) {
    out += kUndecodable;
    ++used_;
    return;
  }
  char32_t code_point = unit(0);
  if (is_lead(code_point) && await(4) && is_trail(unit(1))) {
    code_point = 0x10000 + ((code_point - 0xD800) << 10U) + (unit(1) - 0xDC00);
    used_ += 2;
  }
  used_ += 2;
  if (!tao::pegtl::unescape::utf8_append_utf32(out, code_point)) out += kUndecodable;
}

}  // namespace pmn::detail
