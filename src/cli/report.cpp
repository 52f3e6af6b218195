#include <utility>
#include <vector>

#include "conformance/reports/matrix.hpp"
#include "conformance/runner/files.hpp"
#include "src/cli/conform.hpp"

namespace pmn::cli {

Exit run_report(const ReportOptions& options, Output& output) {
  if (options.files.empty()) {
    throw Failure("report needs a file from pmn conform --json, or - for standard input");
  }
  std::vector<conform::ReportedRun> runs;
  for (const std::string& file : options.files) {
    for (auto& run : must(conform::read_results(file, must(conform::read_text(file))))) {
      runs.push_back(std::move(run));
    }
  }
  conform::tell_apart(runs);
  output.write(options.html ? conform::html_matrix(runs) : conform::markdown_matrix(runs));
  return kAllWell;
}

}  // namespace pmn::cli
