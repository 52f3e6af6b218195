#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "conformance/automata/expected.hpp"

namespace pmn::conform {

/// One step of an expression in postfix order: `"a" [ b ]` is range, name, option, sequence.
struct Step {
  enum class Kind { range, name, sequence, choice, option, repetition };

  Kind kind;
  /// The name, or the first and the last byte of the range.
  std::string text;

  bool operator==(const Step&) const = default;
};

struct Production {
  std::string name;
  std::vector<Step> steps;
};

/// The productions of one file, in order.
using Grammar = std::vector<Production>;

/// Reads the EBNF of PMN §9.1, with `{ }`, `( )` and ranges such as `"a".."z"`. A terminal is
/// printable UTF-8, or a byte such as `#x22`, which may begin a range too. At most 64 KiB of text,
/// with brackets at most 32 deep.
Expected<Grammar> read_ebnf(std::string_view text);

}  // namespace pmn::conform
