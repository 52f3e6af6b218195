#include "fuzz/laws/require.hpp"

#include <stdexcept>

namespace pmn::laws {

void broken(std::string_view law, const std::string& witnesses) {
  std::string message = "broken law: " + std::string(law);
  for (const char byte : witnesses) message += byte == 0 ? "\\0" : std::string(1, byte);
  throw std::logic_error(message);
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
