#include <nlohmann/json.hpp>

#include "fuzz/laws/json_oracle.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"
#include "src/records/json_lines.hpp"

namespace pmn::laws {

void parse_output(std::string_view notation, std::string_view text) {
  const detail::Dialect& dialect = *detail::find_dialect(notation);
  const JsonTree output = require_json_line(detail::json_line(detail::parse_json(dialect, text)));
  const auto member = [&](std::string_view key) { return output.member(output.root(), key); };
  detail::Unheard unheard;
  const auto valid = dialect.validate(text, unheard);
  require(valid ? member("ok").text == "true" && member("actions").type == JsonNode::Type::array
                : member("ok").text == "false" &&
                      member("offset").text == std::to_string(valid.error().offset),
          "JSON output gives the parser's verdict", notation, text);
  require(!is_printable(text) || member("input").text == text, "JSON output keeps text", text);
}

}  // namespace pmn::laws
