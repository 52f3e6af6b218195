#pragma once

#include <string_view>

#include "src/records/referee.hpp"
#include "src/records/scanner.hpp"

/// The ways in which a file sets its games and moves apart.
namespace pmn::detail {

/// Move text: words, and position lines.
void read_words(Scanner& scanner, Referee& referee);

/// One JSON move a line, or one document that holds a move or an array of them.
void read_json(Scanner& scanner, Referee& referee, Framing framing);

/// UCI and USI games, with the PGN tags and results that pgn-extract writes around them.
void read_engine_lines(Scanner& scanner, Referee& referee);

/// Reads one word of move text, and the rest of its line if it is `position`.
void read_word(Scanner& scanner, Referee& referee);

/// Reads the rest of a position line, up to the word `until` if it is given.
void read_position_line(Scanner& scanner, Referee& referee, std::string_view until = {});

bool is_result(std::string_view word);

/// Drops a move number from the start of `word`, and says whether there was one.
bool drop_move_number(Token& word);

}  // namespace pmn::detail
