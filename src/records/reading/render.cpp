// A diagnostic, and what a conversion has left out, as people read them.

#include <algorithm>
#include <array>

#include "src/text/token.hpp"

namespace pmn::records {

using namespace detail;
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
  const std::size_t width = std::max<std::size_t>(count_characters(marked), 1);
  text += '\n' + margin.substr(line.size()) + line + " | " + lead + marked +
          printable(diagnostic.after) + '\n';
  text += margin + " | " + std::string(count_characters(lead), ' ') +
          paint(colour_of(severity), '^' + std::string(width - 1, '~')) + '\n';
  const std::string& fix = diagnostic.fix;
  if (!fix.empty()) text += margin + " = write " + paint("1;32", detail::escape(fix)) + '\n';
  return text;
}

std::string to_string(const LeftOut& left_out) {
  struct Kind {
    std::uint64_t count;
    std::string_view one;
    std::string_view many;
  };
  std::string text;
  for (const auto& [count, one, many] : std::array<Kind, 14>{
           {{left_out.tags, "tag", "tags"},
            {left_out.comments, "comment", "comments"},
            {left_out.results, "result", "results"},
            {left_out.variations, "variation", "variations"},
            {left_out.annotations, "annotation", "annotations"},
            {left_out.times, "move's time", "moves' times"},
            {left_out.rights, "FEN's rights", "FENs' rights"},
            {left_out.counters, "position's move counters", "positions' move counters"},
            {left_out.markers, "position's markers or Hands", "positions' markers or Hands"},
            {left_out.keys, "PCN key", "PCN keys"},
            {left_out.lines, "line that is passed over", "lines that are passed over"},
            {left_out.places, "comment's place after a variation",
             "comments' places after variations"},
            {left_out.controls, "control character", "control characters"},
            {left_out.braces, "brace in a comment", "braces in comments"}}}) {
    if (count == 0) continue;
    text.append(text.empty() ? "" : ", ")
        .append(std::to_string(count))
        .append(" ")
        .append(count == 1 ? one : many);
  }
  return text;
}

}  // namespace pmn::records
