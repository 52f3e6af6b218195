#include "src/records/token.hpp"

#include <algorithm>
#include <utility>

namespace pmn::records {
namespace {

/// How many characters are shown of the fault, and on either side of it.
constexpr std::size_t kShown = 36;

/// The length in bytes of the first `count` characters.
std::size_t size_of(std::string_view text, std::size_t count) {
  std::size_t size = 0;
  for (; count != 0 && size < text.size(); --count) size += character_length(text.substr(size));
  return size;
}

std::string shown_head(std::string_view text) {
  const std::size_t size = size_of(text, kShown);
  return std::string(text.substr(0, size)) + (size < text.size() ? "..." : "");
}

std::string shown_tail(std::string_view text) {
  const std::size_t count = count_characters(text);
  if (count <= 2 * kShown) return std::string(text);
  return "..." + std::string(text.substr(size_of(text, count - kShown)));
}

std::string_view first_line(std::string_view text) {
  return text.substr(0, text.find_first_of("\r\n"));
}

}  // namespace

std::size_t character_length(std::string_view text) noexcept {
  if (static_cast<signed char>(text.front()) >= 0) return 1;
  return std::max<std::size_t>(detail::utf8_length(text), 1);
}

std::size_t count_characters(std::string_view text) noexcept {
  std::size_t count = 0;
  for (; !text.empty(); ++count) text.remove_prefix(character_length(text));
  return count;
}

Location after(Location start, std::string_view text) noexcept {
  for (; !text.empty(); text.remove_prefix(character_length(text))) {
    const bool ends = text.front() == '\n' || (text.front() == '\r' && !text.starts_with("\r\n"));
    start = ends ? Location{start.line + 1, 1} : Location{start.line, start.column + 1};
  }
  return start;
}

Span span_of(const Token& token) noexcept {
  return {token.location.line, token.location.column,
          token.width != 0 ? token.width : count_characters(first_line(token.text))};
}

void drop_front(Token& token, std::size_t size) noexcept {
  token.location.column += count_characters(token.text.substr(0, size));
  token.text.remove_prefix(size);
}

Diagnostic place(Severity severity, Error error, const Token& token, std::string_view line) {
  const std::size_t offset = std::min(error.offset, token.text.size());
  const std::size_t length = offset == 0 && error.length == 0
                                 ? token.text.size()
                                 : std::min(error.length, token.text.size() - offset);
  const auto start = static_cast<std::size_t>(token.text.data() - line.data()) + offset;
  std::string_view before = line.substr(0, start);
  before.remove_prefix(before.find_last_of("\r\n") + 1);
  const std::string_view rest = first_line(line.substr(start));
  const std::string_view culprit = rest.substr(0, length);
  return {.severity = severity,
          .code = error.code,
          .message = std::move(error.message),
          .fix = std::move(error.fix),
          .fault = span_of({culprit, after(token.location, token.text.substr(0, offset))}),
          .word = span_of(token),
          .before = shown_tail(before),
          .culprit = shown_head(culprit),
          .after = shown_head(rest.substr(culprit.size()))};
}

}  // namespace pmn::records
