#pragma once

#include <optional>
#include <string_view>

#include "src/records/reading/reporter.hpp"

/// What a file's content says of its format and its rules.
namespace pmn::records {

/// Why the file ahead cannot be read in any format, if it is of a kind that is known for that.
std::optional<Finding> why_unreadable(Scanner& scanner);

/// The format of the text ahead, if anything speaks for one. Where the content leaves a doubt, as
/// between PMN and PAN, it is the one that the file is `named` for.
std::optional<Format> detect_format(Scanner& scanner, std::optional<Format> named);

/// The format that the very start of the text ahead shows. A doubt is decided for `tried`.
std::optional<Format> format_by_signature(Scanner& scanner, Format tried);

/// The other format that some lines of a file are plainly in.
std::optional<Format> other_format_of_text(std::string_view text, Format tried);

/// Whether a word that is refused is reason enough to ask that.
bool may_be_foreign(std::string_view word, const Dialect& tried);

/// The next `size` bytes, less a word that they would cut.
std::string_view whole_words_ahead(Scanner& scanner, std::size_t size);

bool is_built_in(Rules rules) noexcept;

/// The rules whose board, styles and pieces a position has: `given` if they do, or if none do.
Rules rules_for(const Position& position, Rules given);

}  // namespace pmn::records
