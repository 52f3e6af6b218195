#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "src/records/reading/reporter.hpp"

/// What input that is refused may have been meant as.
namespace pmn::records {

/// The format under which a word would have been read, if `tried` refuses it and there is one.
std::optional<Format> format_of_word(std::string_view word, const Dialect& tried);

/// Adds to a syntax error the causes that are the same in any notation, their fix, which may be
/// several moves, and any other format that has the word.
Finding advise(Error error, std::string_view word, const Dialect& dialect, Rules rules = {});

/// Says whether a refused move of UCI is one of UCCI, or the other way round, and if so names that.
bool advise_on_numbering(Finding& finding, std::string_view word, const Dialect& dialect,
                         const detail::GameState& state);

/// Whether a move of UCCI is on the first or the last rank. Any other could be a slip in chess.
bool is_on_outer_rank(std::string_view word) noexcept;

/// The end of a message about a FEN or an SFEN that was given in place of a FEEN.
std::string feen_advice(const detail::Start& start);

/// Says what the text of a position line or a FEN tag was probably meant to be.
Finding advise_on_start(Error error, std::string_view text, const Dialect& dialect, Rules rules);

/// Whether a line is meant for people. Above a game's moves, one word is enough.
bool is_prose(std::string_view line, const Dialect& dialect, bool above_moves);

/// Some lines of a file without their comments and tags.
std::string without_comments_and_tags(std::string_view text);

}  // namespace pmn::records
