#include "conformance/reports/report.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>

namespace pmn::conform {
namespace {

/// `text` beside its label, with further lines under the first. Nothing for no text.
std::string field(std::string label, std::string_view text) {
  constexpr std::size_t kLabelWidth = 10;
  std::string lines;
  for (; !text.empty(); label.clear()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    label.resize(kLabelWidth, ' ');
    lines.append("    ").append(label).append(printable(line)).push_back('\n');
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  return lines;
}

}  // namespace

std::string printable(std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string shown;
  for (const char byte : text) {
    if (const auto code = static_cast<unsigned char>(byte); code < ' ' || code > '~') {
      shown += {'\\', 'x', kHex[code / 16], kHex[code % 16]};
    } else {
      shown += byte;
    }
  }
  return shown;
}

std::string expectation(const Case& test, const Check& check) {
  if (test.verdict == Verdict::reject) return "rejected";
  const std::string success = check.expected.empty() ? "accepted" : check.expected;
  return test.verdict == Verdict::either ? success + " or rejected" : success;
}

std::string explain(const Result& result) {
  const Case& test = result.test;
  const auto details = [&](const Failure& failure) {
    return field("input", failure.check.input) +
           field("expected", expectation(test, failure.check)) + field("got", failure.got) +
           field("stderr", failure.errors);
  };
  std::string lines =
      field("section", test.section) + field("note", test.note) + field("position", test.position);
  // Ops that fail alike share their lines.
  std::string ops;
  for (auto failure = result.failures.begin(); failure != result.failures.end(); ++failure) {
    ops += (ops.empty() ? "" : ", ") + failure->check.op;
    const auto next = std::next(failure);
    if (next != result.failures.end() && details(*next) == details(*failure)) continue;
    lines += field("op", ops) + details(*failure);
    ops.clear();
  }
  return lines + field("case", result.entry);
}

std::string explain(const Fault& fault) {
  return printable(fault.what) + "\n" + field("stderr", fault.errors);
}

}  // namespace pmn::conform
