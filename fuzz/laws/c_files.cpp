#include <algorithm>
#include <array>

#include "fuzz/inputs/file.hpp"
#include "fuzz/laws/c_answers.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"

namespace pmn::laws {
namespace {

pmn_format format_number(records::Format format) { return static_cast<pmn_format>(format) + 1; }

bool is_span(const pmn_span& span, const records::Span& expected) {
  return records::Span{span.line, span.column, span.length} == expected;
}

void check_report(const Conversion& expected, const pmn_report* report, pmn_code code) {
  pmn_tally tally{};
  std::size_t syntax_only = 0;
  require(pmn_report_tally(report, &tally) == PMN_OK &&
              pmn_report_syntax_only(report, &syntax_only) == PMN_OK &&
              records::Tally{tally.games, tally.moves, tally.errors, tally.warnings, syntax_only} ==
                  expected.tally &&
              tally.diagnostics == expected.diagnostics.size(),
          "C counts as C++ does");
  pmn_code first = PMN_OK;
  pmn_diagnostic seen{};
  std::size_t index = 0;
  for (const records::Diagnostic& said : expected.diagnostics) {
    require(pmn_report_diagnostic(report, index++, &seen) == PMN_OK &&
                seen.severity == static_cast<int>(said.severity) &&
                pmn_code_name(seen.code) == to_string(said.code) &&
                is_span(seen.fault, said.fault) && is_span(seen.word, said.word) &&
                std::string_view(seen.message).starts_with(said.message) &&
                (seen.message == said.message) == (said.option == records::Option::none) &&
                seen.fix == said.fix,
            "C has the diagnostics of C++", said.message);
    if (first == PMN_OK && seen.severity == PMN_SEVERITY_ERROR) first = seen.code;
  }
  require(pmn_report_diagnostic(report, index, &seen) == PMN_ERROR_OUT_OF_RANGE,
          "an index is checked");
  require(code == first, "the outcome is the first error");
  require_writes(expected.text, [&](auto... out) { return pmn_report_output(report, out...); });
  require_writes(to_string(expected.left_out),
                 [&](auto... out) { return pmn_report_left_out(report, out...); });
}

/// `call` is pmn_check or pmn_convert.
void check_call(const auto& call, std::string_view text, const pmn_options& options,
                const std::optional<Conversion>& expected) {
  pmn_error error{};
  pmn_report* made = nullptr;
  const pmn_code code = call(text.data(), text.size(), &options, &made, &error);
  const Owned<pmn_report> report(made, pmn_report_free);
  require(code == error.code && is_printable(error.message), "a message is printable",
          error.message);
  require((made != nullptr) == expected.has_value(), "C refuses the options that C++ does");
  if (made) check_report(*expected, made, code);
}

}  // namespace

void c_files(records::Format format, std::string_view input) {
  fuzz::File file(format, input);
  if (number_of(file.options.rules) == kNoSuchRules) file.options.rules = {};
  const records::Format target = any_format(file.choices);
  const auto flags = static_cast<int>(file.choices.below(8));
  file.options.legality = (flags & PMN_FLAG_NO_LEGALITY) == 0;
  file.options.bare = (flags & PMN_FLAG_BARE) != 0;
  const pmn_format from = file.choices.among(std::array<pmn_format, 4>{
      format_number(format), format_number(format), PMN_FORMAT_DEFAULT, PMN_FORMAT_AUTO});
  if (from != format_number(format)) file.options.format.reset();
  file.options.detect = from == PMN_FORMAT_AUTO;

  const pmn_options options{from, format_number(target), number_of(file.options.rules), flags,
                            nullptr};
  check_call(pmn_convert, file.text, options,
             converted(file.text, file.options, target, (flags & PMN_FLAG_KEEP) != 0));
  records::Collection read = checked(file.text, file.options);
  check_call(pmn_check, file.text, options,
             Conversion{.diagnostics = std::move(read.diagnostics), .tally = read.tally});
}

}  // namespace pmn::laws
