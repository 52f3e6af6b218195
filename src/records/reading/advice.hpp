#pragma once

#include <string>
#include <string_view>

#include "src/records/reading/reporter.hpp"

/// What input that is refused may have been meant as.
namespace pmn::records {

/// Adds to a syntax error the causes that are the same in any notation, their fix, which may be
/// several moves, and any other format that has the word.
Finding advise(Error error, std::string_view word, const Dialect& dialect, Rules rules = {});

/// Says whether a refused move of UCI is one of UCCI, or the other way round, and if so names that.
bool advise_on_numbering(Finding& finding, std::string_view word, const Dialect& dialect,
                         const GameState& state);

/// The end of a message about a FEN or an SFEN that was given in place of a FEEN.
std::string feen_advice(const Start& start);

/// Says what the text of a position line or a FEN tag was probably meant to be.
Finding advise_on_start(Error error, std::string_view text, const Dialect& dialect, Rules rules);

/// Whether a word is a move or a known slip, or has no three letters in a row and has a square or
/// is another format's move.
bool resembles_move(std::string_view word, const Dialect& dialect);

}  // namespace pmn::records
