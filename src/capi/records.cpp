#include "src/capi/records.hpp"

#include <memory>
#include <string>
#include <vector>

#include "src/capi/record_views.hpp"
#include "src/text/encodings.hpp"

namespace pmn::capi {

namespace {

/// In the flags, an encoding is one more than its index, times this.
constexpr int kEncodingUnit = 256;

std::string advice_on(records::Option option, const std::string& value) {
  switch (option) {
    case records::Option::format:
      return "; set the option `from` to " + value;
    case records::Option::rules:
      return ": set the option `rules`";
    case records::Option::start:
      return ": set the option `start` or `rules`";
    case records::Option::target:
      return "; set the option `to` to " + value;
    case records::Option::source:
      return "; unpack it first";
    case records::Option::encoding:
      return ": add pmn_encoding_flag of its encoding to the option `flags`";
    case records::Option::legality:
      return "; to follow the game all the same, set PMN_FLAG_NO_LEGALITY";
    default:
      return {};
  }
}

}  // namespace

/// All that reading one file gave.
struct Findings {
  records::Tally tally;
  std::vector<records::Diagnostic> diagnostics;
  Result<void> first_error;
  std::string output;
  std::string left_out;
  std::shared_ptr<const RecordViews> games;

  void add(const records::Diagnostic& found) {
    const std::string message = found.message + advice_on(found.option, found.option_value);
    if (diagnostics.size() < PMN_MAX_DIAGNOSTICS) {
      diagnostics.push_back(
          {found.severity, found.code, message, found.fix, found.fault, found.word});
    }
    if (first_error && found.severity == records::Severity::error) {
      const std::string place =
          std::to_string(found.fault.line) + ':' + std::to_string(found.fault.column) + ": ";
      first_error = tl::unexpected(Error{found.code, place + message, 0, 0, found.fix});
    }
  }
};

}  // namespace pmn::capi

using namespace pmn;
using namespace pmn::capi;

struct pmn_report {
  Findings value;
};

Result<std::optional<records::Format>> capi::named_format(pmn_format format) noexcept {
  if (format == PMN_FORMAT_DEFAULT) return std::nullopt;
  for (const records::Format known : records::kFormats) {
    if (format == PMN_FORMAT_PMN + static_cast<int>(known)) return known;
  }
  return refuse(PMN_ERROR_OUT_OF_RANGE);
}

Result<records::Options> capi::reading_options(const pmn_options& given) {
  const bool detect = given.from == PMN_FORMAT_AUTO;
  const auto format = named_format(detect ? PMN_FORMAT_DEFAULT : given.from);
  const auto encoding = static_cast<std::size_t>(given.flags / kEncodingUnit);
  if (!format || given.flags < 0 || encoding > detail::kEncodings.size() ||
      given.flags % kEncodingUnit > (PMN_FLAG_NO_LEGALITY | PMN_FLAG_KEEP | PMN_FLAG_BARE)) {
    return refuse(PMN_ERROR_OUT_OF_RANGE);
  }
  return named_rules(given.rules, given.start).map([&](Rules rules) {
    return records::Options{
        .format = *format,
        .rules = rules,
        .start = given.start ? std::optional(given.start->value) : std::nullopt,
        .legality = (given.flags & PMN_FLAG_NO_LEGALITY) == 0,
        .detect = detect,
        .encoding = std::string(encoding == 0 ? "" : detail::kEncodings[encoding - 1].name),
        .bare = (given.flags & PMN_FLAG_BARE) != 0};
  });
}

int pmn_encoding_flag(const char* name) {
  int flag = -1;
  call({name}, nullptr, [&] {
    return detail::encoding_named(name).map([&](const detail::Encoding* encoding) {
      flag = kEncodingUnit * static_cast<int>(encoding - detail::kEncodings.data() + 1);
    });
  });
  return flag;
}

namespace {

/// Makes the report of `read`, and gives the file's first error.
template <typename Read>
pmn_code read_file(const char* bytes, const pmn_options* options, pmn_report** made,
                   pmn_error* error, Read read) noexcept {
  const pmn_code code = make(made, {bytes, options}, error, [&] {
    Findings findings;
    const records::Report add = [&](const records::Diagnostic& found) { findings.add(found); };
    return reading_options(*options)
        .and_then([&](const records::Options& reading) { return read(reading, add, findings); })
        .map([&](const records::Tally& tally) {
          findings.tally = tally;
          return std::move(findings);
        });
  });
  return code == PMN_OK ? report((*made)->value.first_error, error) : code;
}

}  // namespace

pmn_code pmn_check(const char* bytes, size_t length, const pmn_options* options,
                   pmn_report** report, pmn_error* error) {
  const auto check = [&](const records::Options& reading, const records::Report& add, Findings&) {
    return records::check(records::from_bytes({bytes, length}), reading, add);
  };
  return read_file(bytes, options, report, error, check);
}

pmn_code pmn_convert(const char* bytes, size_t length, const pmn_options* options,
                     pmn_report** report, pmn_error* error) {
  const auto convert = [&](const records::Options& reading, const records::Report& add,
                           Findings& findings) -> Result<records::Tally> {
    const auto format = named_format(options->to);
    if (!format) return tl::unexpected(format.error());
    records::Writer writer(
        format->value_or(records::Format::pmn),
        [&](std::string_view text) { findings.output += text; },
        (options->flags & PMN_FLAG_KEEP) != 0);
    auto tally = writer.convert(records::from_bytes({bytes, length}), reading, add);
    findings.left_out = to_string(writer.left_out());
    return tally;
  };
  return read_file(bytes, options, report, error, convert);
}

pmn_code pmn_read(const char* bytes, size_t length, const pmn_options* options, pmn_report** report,
                  pmn_error* error) {
  const auto read = [&](const records::Options& reading, const records::Report& add,
                        Findings& findings) -> Result<records::Tally> {
    auto reader = records::Reader::open(records::from_bytes({bytes, length}), reading, add);
    if (!reader) return tl::unexpected(reader.error());
    std::vector<records::Record> all;
    while (auto record = reader->next()) all.push_back(std::move(*record));
    findings.games = std::make_shared<RecordViews>(std::move(all));
    return reader->tally();
  };
  return read_file(bytes, options, report, error, read);
}

pmn_code pmn_report_record(const pmn_report* report, size_t index, pmn_record* record) {
  if (!report || !record) return PMN_ERROR_NULL_POINTER;
  const RecordViews* const games = report->value.games.get();
  if (!games || index >= games->views().size()) return PMN_ERROR_OUT_OF_RANGE;
  *record = games->views()[index];
  return PMN_OK;
}

pmn_code pmn_report_tally(const pmn_report* report, pmn_tally* tally) {
  if (!report || !tally) return PMN_ERROR_NULL_POINTER;
  const records::Tally& counted = report->value.tally;
  *tally = {narrow(counted.games), narrow(counted.moves), narrow(counted.errors),
            narrow(counted.warnings), report->value.diagnostics.size()};
  return PMN_OK;
}

pmn_code pmn_report_syntax_only(const pmn_report* report, size_t* games) {
  if (!report || !games) return PMN_ERROR_NULL_POINTER;
  *games = narrow(report->value.tally.syntax_only);
  return PMN_OK;
}

pmn_code pmn_report_diagnostic(const pmn_report* report, size_t index, pmn_diagnostic* diagnostic) {
  if (!report || !diagnostic) return PMN_ERROR_NULL_POINTER;
  if (index >= report->value.diagnostics.size()) return PMN_ERROR_OUT_OF_RANGE;
  const records::Diagnostic& found = report->value.diagnostics[index];
  *diagnostic = {static_cast<pmn_severity>(found.severity),
                 static_cast<pmn_code>(found.code),
                 narrow(found.fault),
                 narrow(found.word),
                 found.message.c_str(),
                 found.fix.c_str()};
  return PMN_OK;
}

pmn_code pmn_report_output(const pmn_report* report, char* buffer, size_t capacity,
                           size_t* length) {
  const Output output(buffer, capacity, length);
  return call({report}, nullptr, [&] { return output.write(report->value.output); });
}

pmn_code pmn_report_left_out(const pmn_report* report, char* buffer, size_t capacity,
                             size_t* length) {
  const Output output(buffer, capacity, length);
  return call({report}, nullptr, [&] { return output.write(report->value.left_out); });
}

void pmn_report_free(pmn_report* report) { delete report; }
