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

std::string printable(std::string text) {
  std::replace(text.begin(), text.end(), '\t', ' ');
  return detail::escape(text);
}

std::string_view colour_of(Severity severity) {
  if (severity == Severity::note) return "1;36";
  return severity == Severity::error ? "1;31" : "1;35";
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
  return {token.location.line, token.location.column, count_characters(first_line(token.text))};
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

std::string_view to_string(Severity severity) noexcept {
  if (severity == Severity::note) return "note";
  return severity == Severity::error ? "error" : "warning";
}

std::string render(const Diagnostic& diagnostic, std::string_view file_name, bool colour) {
  const auto paint = [colour](std::string_view style, const std::string& text) {
    return colour ? "\x1B[" + std::string(style) + 'm' + text + "\x1B[0m" : text;
  };
  const auto& [severity, code, message, fix, fault, word, format, before, culprit, rest] =
      diagnostic;
  const std::string line = std::to_string(fault.line);
  std::string text =
      paint("1", detail::escape(file_name) + ':' + line + ':' + std::to_string(fault.column) + ':');
  text += ' ' + paint(colour_of(severity), std::string(to_string(severity)) + ':') + ' ' + message;
  if (severity != Severity::note) text += " [" + std::string(to_string(code)) + ']';

  const std::string margin(std::max<std::size_t>(line.size(), 5), ' ');
  const std::string lead = printable(before);
  const std::string marked = printable(culprit);
  const std::size_t width = std::max<std::size_t>(count_characters(marked), 1);
  text += '\n' + margin.substr(line.size()) + line + " | " + lead + marked + printable(rest) + '\n';
  text += margin + " | " + std::string(count_characters(lead), ' ') +
          paint(colour_of(severity), '^' + std::string(width - 1, '~')) + '\n';
  if (!fix.empty()) text += margin + " = write " + paint("1;32", detail::escape(fix)) + '\n';
  return text;
}

}  // namespace pmn::records
