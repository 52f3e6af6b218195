#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "src/records/scanner.hpp"
#include "src/records/spelling/dialect.hpp"

/// What input that is refused may have been meant as.
namespace pmn::records {

/// Checks the syntax of one move, with all the advice below.
Result<void> validate_with_advice(Format format, std::string_view text, Remarks& remarks);

/// The format under which a word would have been read, if `tried` refuses it and there is one.
std::optional<Format> format_of_word(std::string_view word, const Dialect& tried);

/// The other format that some lines of a file are plainly in.
std::optional<Format> format_of_text(std::string_view text, Format tried);

/// The other format that the bracket or brace ahead plainly begins.
std::optional<Format> format_of_brackets(Scanner& scanner, Format tried);

/// Whether a JSON object lies `offset` ahead, rather than a comment.
bool is_object_ahead(Scanner& scanner, std::size_t offset = 0);

/// `to read uci, use --from uci`.
std::string flag_for(Format format);

/// `encoding`, if the file ahead is compressed.
Result<void> check_not_compressed(Scanner& scanner, std::string_view file_name);

/// Adds to a syntax error the causes that are the same in any notation, their fix, which may be
/// several moves, and any other format that has the word.
void advise(Error& error, std::string_view word, const Dialect& dialect);

/// Whether a line is meant for people. Above a game's moves, one word is enough.
bool is_prose(std::string_view line, const Dialect& dialect, bool above_moves);

}  // namespace pmn::records
