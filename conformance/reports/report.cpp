#include "conformance/reports/report.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

#include "conformance/reports/matrix.hpp"

namespace pmn::conform {
namespace {

constexpr const char* kMayBeRefused = "rejected, since it is past the adapter's limits";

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

std::string setting(const Case& test) {
  return field("rules", test.rules) + field("position", test.position);
}

std::string details(const Case& test, const Failure& failure) {
  if (!failure.missing.empty() || !failure.extra.empty()) {
    return field("missing", failure.missing) + field("extra", failure.extra) +
           field("or", failure.past_limits ? kMayBeRefused : "");
  }
  return field("input", failure.check.input) + field("expected", expectation(test, failure)) +
         field("got", failure.got) + field("stderr", failure.errors);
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

std::string expectation(const Case& test, const Failure& failure) {
  if (!failure.due.empty()) return failure.due;
  const Check& check = failure.check;
  if (test.verdict == Verdict::reject) return "rejected";
  const std::string success = check.expected.empty() ? "accepted" : check.expected;
  if (failure.past_limits) return success + " or " + kMayBeRefused;
  return test.verdict == Verdict::either ? success + " or rejected" : success;
}

std::string reason_for(std::string_view words, const Skip& skip) {
  return std::string(words) + (skip.names.empty() ? "" : ": ") + printable(joined(skip.names));
}

std::string explain(const CaseResult& result) {
  const Case& test = result.test;
  std::string lines = field("section", test.section) + field("note", test.note) + setting(test);
  // Ops that fail alike share their lines.
  std::string ops;
  for (auto failure = result.failures.begin(); failure != result.failures.end(); ++failure) {
    ops += (ops.empty() ? "" : ", ") + failure->check.op;
    const auto next = std::next(failure);
    if (next != result.failures.end() && details(test, *next) == details(test, *failure)) continue;
    lines += field("op", ops) + details(test, *failure);
    ops.clear();
  }
  return lines + field("case", result.entry);
}

std::string ops_of(const Cause& cause) {
  const CaseResult& example = cause.examples.front();
  const Operation first{example.test.notation, example.failures.front().check.op};
  std::vector<Operation> ordered;
  ordered.reserve(cause.operations.size());
  for (const std::size_t index : cause.operations) ordered.push_back(kOperations[index]);
  const auto rank = [&](const Operation& each) {
    return std::pair(each.notation != first.notation, each.op != first.op);
  };
  std::stable_sort(ordered.begin(), ordered.end(),
                   [&](const auto& left, const auto& right) { return rank(left) < rank(right); });
  std::string text;
  for (std::string_view last; const auto& [notation, op, row] : ordered) {
    if (std::exchange(last, notation) == notation) {
      text.append(", ").append(op);
    } else {
      text.append(text.empty() ? "" : "; ").append(notation).append(" ").append(op);
    }
  }
  return text;
}

std::string other_examples_of(const Cause& cause) {
  std::string others;
  for (const CaseResult& example : std::span(cause.examples).subspan(1)) {
    others.append(others.empty() ? "" : "; ")
        .append(example.test.notation + " " + example.failures.front().check.input);
    if (!example.test.position.empty()) others += " in " + example.test.position;
  }
  return others;
}

std::string explain(const Cause& cause) {
  const CaseResult& example = cause.examples.front();
  return field("ops", ops_of(cause)) + field("note", example.test.note) + setting(example.test) +
         details(example.test, example.failures.front()) + field("why", cause.why) +
         field("also", other_examples_of(cause));
}

std::string explain(const Fault& fault) {
  return printable(fault.what) + "\n" + field("stderr", fault.errors);
}

}  // namespace pmn::conform
