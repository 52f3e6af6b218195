#include <algorithm>
#include <cstddef>
#include <string>

#include "conformance/reports/matrix.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

/// What CommonMark leaves outside code spans, each of which must end on its line.
std::string outside_code(std::string_view markdown) {
  std::string outside;
  std::size_t fence = 0;
  while (!markdown.empty()) {
    const std::size_t run = std::min(markdown.find_first_not_of('`'), markdown.size());
    if (run == 0 && fence == 0) outside += markdown.front();
    require(fence == 0 || (markdown.front() != '\n' && markdown.front() != '|'),
            "a code span stays in its line and its cell", markdown);
    if (run > 0 && (fence == 0 || fence == run)) fence = run - fence;
    markdown.remove_prefix(std::max<std::size_t>(run, 1));
  }
  return outside;
}

}  // namespace

bool results(std::string_view text) {
  const auto runs = conform::read_results("run", text);
  if (!runs) {
    require(is_printable(runs.error()), "a message is printable", runs.error());
    return false;
  }
  // No element of ours begins with x, so one that does has come from the results.
  const std::string markdown = markdown_matrix(*runs);
  const std::string page = html_matrix(*runs);
  require(is_printable(markdown + page, "\n") &&
              (outside_code(markdown) + page).find("<x") == std::string::npos,
          "an adapter's text stays text", text);
  return true;
}

}  // namespace pmn::laws
