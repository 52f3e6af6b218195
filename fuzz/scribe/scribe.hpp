#pragma once

#include "fuzz/scribe/datum.hpp"
#include "fuzz/scribe/score.hpp"

/// Each writer adds a game to a file, gives each ply its span, and gives the header whatever more
/// the file says. The game has only what its format can hold.
namespace pmn::scribe {

/// Move text and engines' lines.
void write_move_text(records::Format format, Score& score, Pen& pen);

void write_pgn(Score& score, Pen& pen);
void write_kifu(records::Format format, Score& score, Pen& pen);

/// The document points to the score's plies.
Datum pcn_of(Score& score);

/// A tag in brackets, and the end of its line.
void write_tag(const records::Tag& tag, Pen& pen);

/// A result that is decided, as the word that ends a game.
std::string result_spelling(std::string_view result, Pen& pen);

}  // namespace pmn::scribe
