#include "src/cli/flags.hpp"

#include <string>

namespace pmn::cli {
namespace {

using records::Option;

std::string advice_on(Option option, const std::string& value, std::string_view file_name) {
  switch (option) {
    case Option::format:
      return "; to read " + value + ", use --from " + value;
    case Option::rules:
      return ": give --rules" + (value.empty() ? "" : ' ' + value);
    case Option::start:
      return ": give --position, --rules or a position line";
    case Option::target:
      return "; --to " + value + " writes one a line";
    case Option::source: {
      const auto inside = records::format_of_file(file_name.substr(0, file_name.rfind('.')));
      return "; unpack it on the way: " + value + " FILE | pmn COMMAND" +
             (inside ? " --from " + std::string(to_string(*inside)) : "");
    }
    case Option::encoding:
      return ": name its encoding with --encoding";
    case Option::legality:
      return "; to follow the game all the same, use --no-legality";
    default:
      return {};
  }
}

}  // namespace

records::Diagnostic with_flag(records::Diagnostic diagnostic, std::string_view file_name) {
  diagnostic.message += advice_on(diagnostic.option, diagnostic.option_value, file_name);
  return diagnostic;
}

}  // namespace pmn::cli
