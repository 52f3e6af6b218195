#include "src/notation/message.hpp"

#include <algorithm>

#include <tao/pegtl.hpp>

#include "src/notation/match.hpp"

namespace pmn::detail {
namespace {

namespace utf8 = tao::pegtl::utf8;

bool is_unprintable(char32_t code) noexcept {
  const auto within = [code](char32_t first, char32_t last) {
    return first <= code && code <= last;
  };
  return code < 0x20 || within(0x7F, 0x9F) || code == 0x061C || within(0x200B, 0x200F) ||
         within(0x2028, 0x202E) || within(0x2060, 0x2069) || code == 0xFEFF ||
         within(0xFFFE, 0xFFFF);
}

}  // namespace

std::size_t utf8_length(std::string_view text) noexcept { return prefix_length<utf8::any>(text); }

std::size_t valid_utf8_length(std::string_view text) noexcept {
  return prefix_length<tao::pegtl::star<utf8::any>>(text);
}

char32_t code_point(std::string_view character) noexcept {
  char32_t code = static_cast<unsigned char>(character.front()) & (0xFFU >> character.size());
  for (const char next : character.substr(1)) {
    code = code << 6U | (static_cast<unsigned char>(next) & 0x3FU);
  }
  return code;
}

std::string escape(std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string escaped;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    const std::string_view character = text.substr(0, std::max<std::size_t>(length, 1));
    if (length != 0 && !is_unprintable(code_point(character))) {
      escaped += character;
    } else {
      for (const char byte : character) {
        const auto value = static_cast<unsigned char>(byte);
        escaped += {'\\', 'x', kHex[value / 16U], kHex[value % 16U]};
      }
    }
    text.remove_prefix(character.size());
  }
  return escaped;
}

std::string quote(std::string_view text) {
  constexpr std::size_t kShown = 40;
  std::size_t cut = 0;
  while (cut < std::min(text.size(), kShown)) {
    cut += std::max<std::size_t>(utf8_length(text.substr(cut)), 1);
  }
  const char mark = text == "'" ? '"' : '\'';
  return mark + escape(text.substr(0, cut)) + (cut < text.size() ? "..." : "") + mark;
}

std::string either(const std::vector<std::string>& choices) {
  std::string list;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (i != 0) list += i + 1 == choices.size() ? " or " : ", ";
    list += choices[i];
  }
  return list;
}

tl::unexpected<Error> too_long(std::string_view what, std::size_t limit) {
  return fail(Code::limit_exceeded,
              std::string(what) + " may be at most " + std::to_string(limit) + " bytes long");
}

}  // namespace pmn::detail
