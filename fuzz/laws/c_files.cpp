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

std::string text_of(pmn_text text) {
  require(text.data[text.length] == '\0', "a text of C has a NUL after it");
  return {text.data, text.length};
}

// The recursion is bounded: a reader limits the depth.
records::Variation line_of(const pmn_line& view) {
  records::Variation line{{}, text_of(view.comment)};
  for (const pmn_ply& ply : std::span(view.plies, view.ply_count)) {
    records::Ply& copy = line.plies.emplace_back(
        records::Ply{.comment = text_of(ply.comment),
                     .span = {ply.span.line, ply.span.column, ply.span.length},
                     .annotations = {ply.annotations, ply.annotations + ply.annotation_count}});
    if (ply.move.length != 0) copy.move = parse(text_of(ply.move)).value();
    if (ply.elapsed_ms != -1) copy.elapsed_ms = ply.elapsed_ms;
    for (const pmn_line& other : std::span(ply.variations, ply.variation_count)) {
      copy.variations.push_back(line_of(other));
    }
  }
  return line;
}

void check_records(const std::vector<records::Record>& expected, const pmn_report* report) {
  pmn_record view{};
  std::size_t index = 0;
  for (const records::Record& game : expected) {
    require(pmn_report_record(report, index++, &view) == PMN_OK, "C has the games of C++");
    records::Variation main = line_of(view.main_line);
    records::Record copy{{}, main.comment,   std::move(main.plies), text_of(view.result),
                         {}, view.sound == 1};
    for (const pmn_tag& tag : std::span(view.tags, view.tag_count)) {
      copy.header.tags.push_back({text_of(tag.name), text_of(tag.value)});
    }
    const std::string seen = outline(copy, true);
    // A time that C's number cannot hold becomes the largest that it can.
    require(
        seen == outline(game, true) || seen.find(std::to_string(INT64_MAX)) != std::string::npos,
        "C has the games of C++", seen, outline(game, true));
    require(text_of(view.start) == (game.header.start ? to_string(*game.header.start) : ""),
            "C has the starts of C++");
  }
  require(pmn_report_record(report, index, &view) == PMN_ERROR_OUT_OF_RANGE, "an index is checked");
}

/// `call` is pmn_check, pmn_convert or pmn_read, of which only the last has `games`.
void check_call(const auto& call, std::string_view text, const pmn_options& options,
                const std::optional<Conversion>& expected,
                const std::vector<records::Record>& games = {}) {
  pmn_error error{};
  pmn_report* made = nullptr;
  const pmn_code code = call(text.data(), text.size(), &options, &made, &error);
  const Owned<pmn_report> report(made, pmn_report_free);
  require(code == error.code && is_printable(error.message), "a message is printable",
          error.message);
  require((made != nullptr) == expected.has_value(), "C refuses the options that C++ does");
  if (!made) return;
  check_report(*expected, made, code);
  check_records(games, made);
  const auto first =
      std::find_if(expected->diagnostics.begin(), expected->diagnostics.end(),
                   [](const auto& said) { return said.severity == records::Severity::error; });
  require(code == PMN_OK || std::string_view(error.message)
                                .starts_with(std::to_string(first->fault.line) + ':' +
                                             std::to_string(first->fault.column) + ": "),
          "the outcome's message begins with its place", error.message);
}

}  // namespace

void c_files(records::Format format, std::string_view input) {
  fuzz::File file(format, input);
  if (number_of(file.options.rules) == kNoSuchRules) file.options.rules = {};
  const records::Format target = any_format(file.choices);
  const std::size_t bits = file.choices.below(32);
  if (bits >= 24) file.options.encoding = "windows-1252";
  const int flags = static_cast<int>(bits % 8) | (bits >= 24 ? pmn_encoding_flag("latin1") : 0);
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
  // Either of the other two takes as long again, and they share all but their listeners.
  if (bits / 8 % 2 == 0) {
    const records::Collection read = collected(file.text, file.options);
    return check_call(pmn_read, file.text, options,
                      Conversion{.diagnostics = read.diagnostics, .tally = read.tally},
                      read.records);
  }
  Conversion checked;
  const auto keep = [&](const records::Diagnostic& said) { checked.diagnostics.push_back(said); };
  checked.tally = records::check(records::from_bytes(file.text), file.options, keep).value();
  check_call(pmn_check, file.text, options, checked);
}

}  // namespace pmn::laws
