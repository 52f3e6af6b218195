#pragma once

#include <span>
#include <string_view>

#include "conformance/automata/automaton.hpp"
#include "conformance/automata/embedded.hpp"
#include "conformance/automata/expected.hpp"

namespace pmn::conform {

/// The automaton of a production of `ebnf`, by default the first. A name that the text does not
/// define is the first production of `NAME.ebnf` among `others`, and `NAME.OTHER` is any of its
/// productions. Recursion is an error.
Expected<Automaton> compile(std::string_view ebnf, std::string_view production = {},
                            std::span<const EmbeddedFile> others = embedded_grammars());

/// The automaton of a production of grammar/NAME.ebnf, by default the first.
Expected<Automaton> automaton_of(std::string_view name, std::string_view production = {});

}  // namespace pmn::conform
