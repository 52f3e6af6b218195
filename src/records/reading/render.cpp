// A diagnostic as people read it.

#include <algorithm>
#include <array>

#include "src/text/token.hpp"

namespace pmn::records {
namespace {

std::string printable(std::string text) {
  std::replace(text.begin(), text.end(), '\t', ' ');
  return detail::escape(text);
}

std::string_view colour_of(Severity severity) {
  if (severity == Severity::note) return "1;36";
  return severity == Severity::error ? "1;31" : "1;35";
}

}  // namespace

std::string_view to_string(Severity severity) noexcept {
  if (severity == Severity::note) return "note";
  return severity == Severity::error ? "error" : "warning";
}

std::string_view to_string(Option option) noexcept {
  constexpr std::array<std::string_view, 8> kNames{"",       "format", "rules",    "start",
                                                   "target", "source", "encoding", "legality"};
  return kNames[static_cast<std::size_t>(option)];
}

std::string render(const Diagnostic& diagnostic, std::string_view file_name, bool colour) {
  const auto paint = [colour](std::string_view style, const std::string& text) {
    return colour ? "\x1B[" + std::string(style) + 'm' + text + "\x1B[0m" : text;
  };
  const Severity severity = diagnostic.severity;
  const Span& fault = diagnostic.fault;
  const std::string line = std::to_string(fault.line);
  std::string text =
      paint("1", detail::escape(file_name) + ':' + line + ':' + std::to_string(fault.column) + ':');
  text += ' ' + paint(colour_of(severity), std::string(to_string(severity)) + ':') + ' ' +
          diagnostic.message;
  if (severity != Severity::note) text += " [" + std::string(to_string(diagnostic.code)) + ']';

  const std::string margin(std::max<std::size_t>(line.size(), 5), ' ');
  const std::string lead = printable(diagnostic.before);
  const std::string marked = printable(diagnostic.culprit);
  if (severity == Severity::note && lead.empty() && marked.empty()) return text + '\n';
  const std::size_t width = std::max<std::size_t>(detail::count_characters(marked), 1);
  text += '\n' + margin.substr(line.size()) + line + " | " + lead + marked +
          printable(diagnostic.after) + '\n';
  text += margin + " | " + std::string(detail::count_characters(lead), ' ') +
          paint(colour_of(severity), '^' + std::string(width - 1, '~')) + '\n';
  const std::string& fix = diagnostic.fix;
  if (!fix.empty()) text += margin + " = write " + paint("1;32", detail::escape(fix)) + '\n';
  return text;
}

}  // namespace pmn::records
