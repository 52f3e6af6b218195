#include "src/text/token.hpp"

#include <algorithm>
#include <utility>

namespace pmn::detail {

std::string_view first_line(std::string_view text) {
  const auto ends_line = [](char byte) { return byte == '\n' || byte == '\r'; };
  const auto size = std::find_if(text.begin(), text.end(), ends_line) - text.begin();
  return text.substr(0, static_cast<std::size_t>(size));
}

std::size_t character_length(std::string_view text) noexcept {
  if (static_cast<signed char>(text.front()) >= 0) return 1;
  return std::max<std::size_t>(utf8_length(text), 1);
}

std::size_t count_characters(std::string_view text) noexcept {
  std::size_t count = 0;
  for (; !text.empty(); ++count) text.remove_prefix(character_length(text));
  return count;
}

Location location_after(Location start, std::string_view text) noexcept {
  for (; !text.empty(); text.remove_prefix(character_length(text))) {
    const bool ends = text.front() == '\n' || (text.front() == '\r' && !text.starts_with("\r\n"));
    start = ends ? Location{start.line + 1, 1} : Location{start.line, start.column + 1};
  }
  return start;
}

records::Span span_of(const Token& token) noexcept {
  return {token.location.line, token.location.column,
          token.width != 0 ? token.width : count_characters(first_line(token.text))};
}

void drop_front(Token& token, std::size_t size) noexcept {
  token.location.column += count_characters(token.text.substr(0, size));
  token.text.remove_prefix(size);
}

}  // namespace pmn::detail
