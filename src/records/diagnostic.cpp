#include "src/records/diagnostic.hpp"

#include <algorithm>
#include <utility>

#include "src/notation/message.hpp"

namespace pmn::detail {
namespace {

/// How many characters are shown of the fault, and on either side of it.
constexpr std::size_t kShown = 36;

std::size_t character_length(std::string_view text) {
  return std::max<std::size_t>(utf8_length(text), 1);
}

std::size_t count_characters(std::string_view text) {
  std::size_t count = 0;
  for (; !text.empty(); ++count) text.remove_prefix(character_length(text));
  return count;
}

/// The length in bytes of the first `count` characters.
std::size_t span_of(std::string_view text, std::size_t count) {
  std::size_t size = 0;
  for (; count != 0 && size < text.size(); --count) size += character_length(text.substr(size));
  return size;
}

std::string head(std::string_view text) {
  const std::size_t size = span_of(text, kShown);
  return std::string(text.substr(0, size)) + (size < text.size() ? "..." : "");
}

std::string tail(std::string_view text) {
  const std::size_t count = count_characters(text);
  if (count <= 2 * kShown) return std::string(text);
  return "..." + std::string(text.substr(span_of(text, count - kShown)));
}

std::string printable(std::string text) {
  std::replace(text.begin(), text.end(), '\t', ' ');
  return escape(text);
}

std::string_view colour_of(Severity severity) {
  if (severity == Severity::note) return "1;36";
  return severity == Severity::error ? "1;31" : "1;35";
}

}  // namespace

Diagnostic place(Severity severity, Error error, const Token& token, std::string_view line) {
  const std::size_t offset = std::min(error.offset, token.text.size());
  const std::size_t length = offset == 0 && error.length == 0
                                 ? token.text.size()
                                 : std::min(error.length, token.text.size() - offset);
  Location location = token.location;
  std::string_view passed = token.text.substr(0, offset);
  if (const std::size_t newline = passed.rfind('\n'); newline != std::string_view::npos) {
    location.line += static_cast<std::uint64_t>(std::count(passed.begin(), passed.end(), '\n'));
    location.column = 1;
    passed.remove_prefix(newline + 1);
  }
  location.column += count_characters(passed);

  const auto start = static_cast<std::size_t>(token.text.data() - line.data()) + offset;
  std::string_view before = line.substr(0, start);
  before.remove_prefix(before.rfind('\n') + 1);
  std::string_view rest = line.substr(start);
  rest = rest.substr(0, rest.find('\n'));
  const std::string_view culprit = rest.substr(0, length);
  return {severity,     std::move(error), location,
          tail(before), head(culprit),    head(rest.substr(culprit.size()))};
}

std::string_view to_string(Severity severity) noexcept {
  if (severity == Severity::note) return "note";
  return severity == Severity::error ? "error" : "warning";
}

std::string render(const Diagnostic& diagnostic, std::string_view file, bool colour) {
  const auto paint = [colour](std::string_view style, const std::string& text) {
    return colour ? "\x1B[" + std::string(style) + 'm' + text + "\x1B[0m" : text;
  };
  const auto& [severity, error, location, before, culprit, after] = diagnostic;
  const std::string line = std::to_string(location.line);
  std::string text =
      paint("1", escape(file) + ':' + line + ':' + std::to_string(location.column) + ':');
  text += ' ' + paint(colour_of(severity), std::string(to_string(severity)) + ':') + ' ';
  text += error.message;
  if (severity != Severity::note) text += " [" + std::string(to_string(error.code)) + ']';

  const std::string margin(std::max<std::size_t>(line.size(), 5), ' ');
  const std::string lead = printable(before);
  const std::string fault = printable(culprit);
  const std::size_t width = std::max<std::size_t>(count_characters(fault), 1);
  text += '\n' + margin.substr(line.size()) + line + " | " + lead + fault + printable(after) + '\n';
  text += margin + " | " + std::string(count_characters(lead), ' ') +
          paint(colour_of(severity), '^' + std::string(width - 1, '~')) + '\n';
  if (!error.fix.empty()) text += margin + " = write " + paint("1;32", error.fix) + '\n';
  return text;
}

}  // namespace pmn::detail
