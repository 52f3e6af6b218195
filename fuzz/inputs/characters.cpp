#include "fuzz/inputs/characters.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace pmn::fuzz {
namespace {

// clang-format off
constexpr std::array<std::pair<char32_t, char32_t>, 8> kUpsetting{{
    {0, 0x1F}, {0x7F, 0x9F}, {0x061C, 0x061C}, {0x200B, 0x200F}, {0x2028, 0x202E}, {0x2060, 0x2069},
    {0xFEFF, 0xFEFF}, {0xFFFE, 0xFFFF}}};
// clang-format on

}  // namespace

std::string utf8(char32_t character) {
  if (character < 0x80) return {static_cast<char>(character)};
  std::string bytes;
  for (; character >= 0x40U >> bytes.size(); character >>= 6U) {
    bytes.insert(0, 1, static_cast<char>(0x80U | (character & 0x3FU)));
  }
  return static_cast<char>(0xFF80U >> bytes.size() | character) + bytes;
}

std::u16string utf16(char32_t character) {
  if (character < 0x10000) return {static_cast<char16_t>(character)};
  return {static_cast<char16_t>(0xD800 + ((character - 0x10000) >> 10U)),
          static_cast<char16_t>(0xDC00 + (character & 0x3FFU))};
}

std::string utf16_bytes(std::u16string_view units, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : units) {
    bytes += static_cast<char>(big_endian ? unit >> 8U : unit & 0xFFU);
    bytes += static_cast<char>(big_endian ? unit & 0xFFU : unit >> 8U);
  }
  return bytes;
}

std::optional<char32_t> take_character(std::string_view& text) {
  static constexpr std::array<char32_t, 5> kLeast{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text.front());
  const auto ones = static_cast<std::size_t>(std::countl_one(lead));
  const std::size_t length = std::max<std::size_t>(ones, 1);
  if (ones == 1 || ones > 4 || length > text.size()) return std::nullopt;
  char32_t character = lead & (0x7FU >> ones);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return std::nullopt;
    character = character << 6U | static_cast<char32_t>(byte & 0x3F);
  }
  const bool surrogate = character >= 0xD800 && character < 0xE000;
  if (character < kLeast[ones] || character > 0x10FFFF || surrogate) return std::nullopt;
  text.remove_prefix(length);
  return character;
}

bool upsets_terminal(char32_t character) {
  return std::any_of(kUpsetting.begin(), kUpsetting.end(), [&](const auto& range) {
    return range.first <= character && character <= range.second;
  });
}

char32_t any_character(Choices& choices) {
  const auto [first, last] = choices.among(kUpsetting);
  const auto any = static_cast<char32_t>(choices.up_to(0x10FFFF));
  const char32_t character = choices.among(std::array<char32_t, 10>{
      any, any, any, first, last, first == 0 ? 1 : first - 1, last + 1, 0x7FF, 0x800, 0x10FFFF});
  return character >= 0xD800 && character < 0xE000 ? 0xD7FF : character;
}

}  // namespace pmn::fuzz
