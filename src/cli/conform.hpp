#pragma once

#include <string>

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
  std::string junit;
  bool list = false;
  std::string export_to;
};

Exit run_conform(const ConformOptions& options, Output& output);
Exit run_adapter(Output& output);

}  // namespace pmn::cli
