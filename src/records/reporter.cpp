#include "src/records/reporter.hpp"

namespace pmn::records {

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

bool Reporter::raise(Topics& topics, Topic topic) {
  const auto index = static_cast<std::size_t>(topic);
  const bool is_new = !topics[index];
  topics[index] = true;
  return is_new;
}

}  // namespace pmn::records
