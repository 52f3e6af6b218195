#pragma once

#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "conformance/runner/plan.hpp"
#include "src/cli/output.hpp"

/// The commands of the conformance suite, each in the file of its name.
namespace pmn::cli {

struct ConformOptions {
  conform::Plan plan;
  std::string corpus;
  std::string known_failures;
  std::string write_known_failures;
  bool json = false;
  bool verbose = false;
  std::string junit;
  bool list = false;
  std::string export_to;
};

struct ReportOptions {
  std::vector<std::string> files;
  bool html = false;
};

/// The value, or a Failure with the message.
template <typename T>
T must(conform::Expected<T> result) {
  if (!result) throw Failure(printable(result.error()));
  if constexpr (!std::is_void_v<T>) return std::move(*result);
}

Exit run_report(const ReportOptions& options, Output& output);
Exit run_conform(const ConformOptions& options, Output& output);
Exit run_adapter(Output& output);
/// This is `pmn adapter --sei`.
Exit run_engine(Output& output);

}  // namespace pmn::cli
