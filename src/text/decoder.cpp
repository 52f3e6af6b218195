#include "src/text/decoder.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace pmn::detail {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kRawChunk = 16'384;
constexpr std::size_t kLongestCharacter = 4;
constexpr char kUndecodable = '\xFF';

/// UTF-32 is not read, and is here to be refused by its name.
constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kByteOrderMarks{
    {{"\xFF\xFE\0\0"sv, "UTF-32"},
     {"\0\0\xFE\xFF"sv, "UTF-32"},
     {"\xFF\xFE", "utf-16le"},
     {"\xFE\xFF", "utf-16be"},
     {"\xEF\xBB\xBF", "utf-8"}}};

bool has_c1_control(std::string_view text) {
  return std::adjacent_find(text.begin(), text.end(), [](char lead, char next) {
           return lead == '\xC2' && (next & 0xE0) == 0x80;
         }) != text.end();
}

}  // namespace

Decoder::Decoder(records::Source source, std::string_view encoding) : source_(std::move(source)) {
  if (encoding.empty()) encoding = marked_encoding();
  if (!encoding.empty()) open(encoding);
  ended_ = ended_ || refusal_.has_value();
  if (refusal_) raw_.clear();
  if (!codec_) text_ = std::exchange(raw_, {});
}

std::string_view Decoder::marked_encoding() {
  while (raw_.size() < kLongestCharacter && !ended_) read_raw();
  for (const auto& [mark, name] : kByteOrderMarks) {
    if (raw_.starts_with(mark)) return name;
  }
  return {};
}

void Decoder::open(std::string_view name) {
  const Result<const Encoding*> found = encoding_named(name);
  if (!found) {
    refusal_ = found.error();
    return;
  }
  encoding_ = (*found)->name;
  if (*found == &kUtf8) return;
  unit_ = (*found)->is_utf16() ? 2 : 1;
  codec_ = open_codec(**found);
  if (!codec_) refusal_ = {Code::encoding, "this system cannot decode " + std::string(encoding_)};
}

std::size_t Decoder::read(std::span<char> buffer) {
  while (used_ == text_.size() && codec_ && !(ended_ && raw_.empty())) {
    if (raw_.size() < kLongestCharacter && !ended_) read_raw();
    decode_raw();
  }
  if (used_ != text_.size()) {
    const std::size_t size = text_.copy(buffer.data(), buffer.size(), used_);
    used_ += size;
    return size;
  }
  const std::size_t size = ended_ ? 0 : source_.read(buffer);
  ended_ = size == 0;
  return size;
}

std::string Decoder::read_all() {
  std::string text;
  std::array<char, 4096> block{};
  while (const std::size_t size = read(block)) text.append(block.data(), size);
  return text;
}

void Decoder::read_raw() {
  const std::size_t kept = raw_.size();
  const std::size_t room =
      source_.size != 0 && source_.size < kRawChunk ? kRawChunk / 16 : kRawChunk;
  raw_.resize(kept + room);
  raw_.resize(kept + source_.read(std::span(raw_.data() + kept, room)));
  ended_ = raw_.size() == kept;
}

/// Leaves only what may be the start of a character.
void Decoder::decode_raw() {
  text_.clear();
  used_ = 0;
  std::string_view rest = raw_;
  for (std::size_t cut = 0; cut < std::min(rest.size(), kLongestCharacter); ++cut) {
    if (!try_decoding(rest.substr(0, rest.size() - cut))) continue;
    rest.remove_prefix(rest.size() - cut);
    break;
  }
  // There is a fault among them, which is found one character at a time.
  while (!rest.empty()) {
    const std::size_t most = std::min(rest.size(), kLongestCharacter);
    std::size_t size = unit_;
    while (size <= most && !try_decoding(rest.substr(0, size))) size += unit_;
    if (size > most) {
      if (most < kLongestCharacter && !ended_) break;
      text_ += kUndecodable;
      size = std::min(unit_, most);
    }
    rest.remove_prefix(size);
  }
  raw_.erase(0, raw_.size() - rest.size());
}

bool Decoder::try_decoding(std::string_view bytes) {
  const std::size_t start = text_.size();
  // Some platforms give a C1 control for a byte that a code page lacks, where others refuse it.
  const bool is_valid = codec_(bytes, text_) &&
                        (unit_ == 2 || !has_c1_control(std::string_view(text_).substr(start)));
  if (!is_valid) text_.resize(start);
  return is_valid;
}

}  // namespace pmn::detail
