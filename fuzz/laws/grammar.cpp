#include "fuzz/laws/grammar.hpp"

#include <map>

#include "conformance/automata/grammars.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

const conform::Automaton& automaton(std::string_view grammar, std::string_view production = {}) {
  static std::map<std::pair<std::string_view, std::string_view>, conform::Automaton> compiled;
  auto found = compiled.find({grammar, production});
  if (found != compiled.end()) return found->second;
  return compiled
      .try_emplace({grammar, production}, conform::automaton_of(grammar, production).value())
      .first->second;
}

}  // namespace

bool derives(std::string_view grammar, std::string_view production, std::string_view text) {
  return automaton(grammar, production).accepts(text);
}

bool agrees(std::string_view grammar, std::string_view text, const Error* error, std::size_t limit,
            Code code) {
  if (error) require_sound(*error, text);
  if (text.size() > limit) {
    require(error != nullptr && error->code == Code::limit_exceeded, "text past the limit says so",
            grammar);
    return false;
  }
  const auto offset = automaton(grammar).error_offset(text);
  if (!offset) return true;
  require(error != nullptr && error->code == code && error->offset == *offset,
          "the parser refuses where the automaton stops", grammar, text, *offset);
  return false;
}

void agrees_exactly(std::string_view grammar, std::string_view text, const Error* error,
                    std::size_t limit) {
  if (agrees(grammar, text, error, limit)) {
    require(error == nullptr, "the parser accepts what the automaton does", grammar, text);
  }
}

bool agrees_on_syntax(std::string_view grammar, std::string_view text, const Error* error) {
  if (!agrees(grammar, text, error)) return false;
  require(error == nullptr || error->code != Code::syntax,
          "the parser accepts what the automaton does", grammar, text);
  return true;
}

}  // namespace pmn::laws
