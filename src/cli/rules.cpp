#include <algorithm>
#include <string>

#include <pmn/rules.hpp>

#include "src/cli/commands.hpp"
#include "src/cli/rules_option.hpp"

namespace pmn::cli {

Exit run_rules(const RulesOptions& options, Output& output) {
  if (options.name) {
    const std::string_view text = rules_text(*options.name);
    if (text.empty()) throw Failure(RulesOption::no_such_game(*options.name));
    output.write(text);
    return kAllWell;
  }
  constexpr std::size_t kColumn = 15;
  for (const std::string_view name : rules_names()) {
    // A game's file begins with a line of comment that says what it is.
    const std::string_view text = rules_text(name).substr(2);
    std::string line(name);
    line.resize(std::max(kColumn, name.size() + 1), ' ');
    output.write(line.append(text.substr(0, text.find('\n') + 1)));
  }
  return kAllWell;
}

}  // namespace pmn::cli
