#include "src/records/reading/reporter.hpp"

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
          .fault = span_of({culprit, location_after(token.location, token.text.substr(0, offset))}),
          .word = span_of(token),
          .before = shown_tail(before),
          .culprit = shown_head(culprit),
          .after = shown_head(rest.substr(culprit.size()))};
}

}  // namespace

Diagnostic place(Severity severity, Finding finding, const Token& token, std::string_view line) {
  Diagnostic diagnostic = place(severity, std::move(finding.error), token, line);
  const bool lacks_rules = diagnostic.code == Code::rules_needed && severity != Severity::note;
  diagnostic.option =
      lacks_rules && finding.option == Option::none ? Option::rules : finding.option;
  diagnostic.option_value = std::move(finding.option_value);
  return diagnostic;
}

void Reporter::report(Severity severity, Finding finding, const Token& token) {
  Diagnostic diagnostic = place(severity, std::move(finding), token, scanner_.line_around(token));
  if (stopped_ && diagnostic.option == Option::format) {
    diagnostic.format = find_format(diagnostic.option_value);
  }
  if (severity == Severity::warning) ++tally_.warnings;
  if (severity == Severity::error) {
    ++tally_.errors;
    sound_ = false;
  }
  listener_.report(diagnostic);
}

void Reporter::assume(Severity severity, Topic topic, std::string message, const Token& token) {
  if (raise(severity == Severity::note ? said_of_file_ : said_of_game_, topic)) {
    report(severity, {{Code::assumed, std::move(message)}}, token);
  }
}

bool Reporter::report_undecoded(Severity severity, const Token& token, std::string_view encoding) {
  if (!raise(said_of_file_, Topic::encoding)) return false;
  if (!scanner_.decoder().encoding().empty()) encoding = scanner_.decoder().encoding();
  std::string message = "this is not valid " + std::string(encoding.empty() ? "utf-8" : encoding);
  if (severity == Severity::error) message += ", and no game that has such bytes is taken";
  message += "; the file may be in another encoding, which for chess is usually windows-1252";
  const std::size_t valid = detail::valid_utf8_length(token.text);
  const bool is_inside = valid < token.text.size();
  const bool was_sound = sound_;
  report(severity,
         {{Code::encoding, std::move(message), is_inside ? valid : 0, is_inside ? 1U : 0U},
          Option::encoding},
         token);
  sound_ = was_sound;
  return true;
}

bool Reporter::raise(Topics& topics, Topic topic) {
  const auto index = static_cast<std::size_t>(topic);
  const bool is_new = !topics[index];
  topics[index] = true;
  return is_new;
}

}  // namespace pmn::records
