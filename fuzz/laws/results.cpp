#include "conformance/reports/matrix.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {

bool results(std::string_view text) {
  const auto runs = conform::read_results("run", text);
  if (!runs) {
    require(is_printable(runs.error()), "a message is printable", runs.error());
    return false;
  }
  // No element of ours begins with x, so one that does has come from the results.
  for (const std::string& page : {markdown_matrix(*runs), html_matrix(*runs)}) {
    require(is_printable(page, "\n") && page.find("<x") == std::string::npos,
            "an adapter's text stays text", text);
  }
  return true;
}

}  // namespace pmn::laws
