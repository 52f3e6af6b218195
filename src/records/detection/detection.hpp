#pragma once

#include <optional>
#include <string_view>

#include "src/records/formats/item.hpp"
#include "src/records/formats/row.hpp"
#include "src/rules/built_in.hpp"

/// What a file's content says of its format and its rules.
namespace pmn::records {

/// Why the file ahead cannot be read in any format, if it is of a kind that is known for that.
std::optional<Finding> why_unreadable(Scanner& scanner);

/// The format of the text ahead, if anything speaks for one. Where the content leaves a doubt, as
/// between PMN and PAN, it is the one that the file is `named` for.
std::optional<Format> detect_format(Scanner& scanner, std::optional<Format> named);

struct OtherFormat {
  Format format;
  std::optional<KeptToken> bracket{};  ///< The one that shows it, if one does.
};

/// The format that a file is plainly in instead of `tried`, by its opening. The lines before `line`
/// had no fault.
std::optional<OtherFormat> find_other_format(std::string_view opening, std::uint64_t line,
                                             Format tried);

/// Whether a word that is refused, in its line, is reason enough to ask that.
bool may_be_foreign(std::string_view word, std::string_view line, const FormatRow& tried);

/// The rules whose board, styles and pieces a position has: `given` if they do, or if none do. Many
/// games share a board, so all but four are known only by their very start.
Rules rules_for(const Position& position, Rules given);

}  // namespace pmn::records
