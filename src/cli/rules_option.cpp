#include "src/cli/rules_option.hpp"

#include <cerrno>
#include <fstream>
#include <system_error>

#include "src/cli/output.hpp"

namespace pmn::cli {

RulesOption::RulesOption(const std::string& value) : built_in_(find_rules(value)) {
  if (value.empty() || built_in_) return;
  if (value.find_first_of("./") == std::string::npos) {
    throw Failure("--rules: " + no_such_game(value) + ", or give FILE.toml");
  }
  // One byte more than the limit is enough to have a longer file refused.
  std::string text(kMaxRulesBytes + 1, '\0');
  std::ifstream file(value, std::ios::binary);
  file.read(text.data(), static_cast<std::streamsize>(text.size()));
  if (!file && !file.eof()) {
    throw Failure("cannot read " + printable(value) + ": " +
                  std::generic_category().message(errno));
  }
  text.resize(static_cast<std::size_t>(file.gcount()));
  const Result<BoardGame> game = BoardGame::parse(text);
  if (!game) {
    throw Failure(printable(value) + ':' + game.error().message + " [" +
                  std::string(to_string(game.error().code)) + ']');
  }
  from_file_ = *game;
}

std::string RulesOption::no_such_game(const std::string& name) {
  std::string names;
  for (const std::string_view each : rules_names()) {
    names.append(names.empty() ? "" : ",").append(each);
  }
  return printable(name) + " not in {" + names + '}';
}

}  // namespace pmn::cli
