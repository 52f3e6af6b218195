#pragma once

#include <string_view>

#include "grammar/movetext.hpp"
#include "src/records/formats/tokens.hpp"

/// The parts of move text, which engine lines have too.
namespace pmn::records {

inline constexpr WordBytes kTextWord = kBytesOf<grammar::movetext::word_byte>;

/// Reads the comment, tag or JSON that lies ahead, and says whether there was one.
bool read_comment_or_brackets(Scanner& scanner, Splitter& splitter);

/// Hands on a word that has been taken: a result, or a move with or without its number.
void read_word(Token word, Scanner& scanner, Splitter& splitter);

/// Reads the words of a position, up to a result, a comment or the word `until`, which is taken
/// too. `keyword` has just been taken: `position`, or else the first word.
void read_position_line(const Token& keyword, Scanner& scanner, Splitter& splitter,
                        std::string_view until = {});

/// Whether an object with a key lies `offset` ahead, rather than a comment.
bool is_object_ahead(Scanner& scanner, std::size_t offset = 0);

/// Reads one move of a JSON notation, or a game that is an array of them.
void read_json_moves(Scanner& scanner, Splitter& splitter);

/// Reads a game that is an array of strings, or an array of such games.
void read_json_strings(Scanner& scanner, Splitter& splitter);

}  // namespace pmn::records
