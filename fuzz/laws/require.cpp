#include "fuzz/laws/require.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <stdexcept>

namespace pmn::laws {

void broken(std::string_view law, const std::string& witnesses) {
  std::string message = "broken law: " + std::string(law);
  for (const char byte : witnesses) message += byte == 0 ? "\\0" : std::string(1, byte);
  throw std::logic_error(message);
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

bool is_printable(std::string_view text, std::string_view allowed) {
  for (const char* at = text.data(); at != text.data() + text.size();) {
    if ((*at >= ' ' && *at < 0x7F) || allowed.find(*at) != std::string_view::npos) {
      ++at;
      continue;
    }
    text.remove_prefix(static_cast<std::size_t>(at - text.data()));
    if (take_character(text).value_or(0) <= 0x9F) return false;
    at = text.data();
  }
  return true;
}

void require_sound(const Error& error, std::string_view text) {
  require(!error.message.empty() && is_printable(error.message) && is_printable(error.fix),
          "a message is printable", error.message, error.fix);
  require(error.offset + error.length <= text.size(), "an error points into its input", text,
          error.message, error.offset, error.length);
}

}  // namespace pmn::laws
