#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "src/records/referee.hpp"
#include "src/records/scanner.hpp"

namespace pmn::records {

// A reader for each way in which a file sets its moves apart.

/// `pmn` and `pan`, whose moves are words, and `flat` and `tuple`, whose moves are JSON.
void read_move_text(Scanner& scanner, Referee& referee);

/// `uci` and `usi`.
void read_engine_lines(Scanner& scanner, Referee& referee);

void read_pgn(Scanner& scanner, Referee& referee);
void read_pcn_json(Scanner& scanner, Referee& referee);
void read_pcn_toml(Scanner& scanner, Referee& referee);

// What they share. Each reads the thing that lies ahead.

inline constexpr WordBytes kTextWord = words_ending_at("#{");

/// A quick test, which passes nearly every move that has just been taken and no other kind of word.
inline bool is_plain_move(std::string_view word, const Scanner& scanner) noexcept {
  return word.size() > 3 && scanner.peek() != '#' &&
         (is_letter(word[0]) ? is_digit(word[1]) : is_letter(word[1]) && is_digit(word[2]));
}

/// A comment, a tag or JSON, in any format but PGN and PCN. Says whether there was one.
bool read_aside(Scanner& scanner, Referee& referee);

/// Hands on a word that has been taken: a result, or a move with or without its number.
void read_word(Token word, Scanner& scanner, Referee& referee);

/// The words of a position, up to a result, a comment or the word `until`, which is taken too.
/// Says whether it was there. `keyword` has just been taken: `position`, or else the first word.
bool read_position_line(const Token& keyword, Scanner& scanner, Referee& referee,
                        std::string_view until = {});

/// One flat or tuple move, or a game that is an array of them.
void read_json_moves(Scanner& scanner, Referee& referee);

/// A game that is an array of strings, or an array of such games.
void read_json_strings(Scanner& scanner, Referee& referee);

/// Whether a tag's bracket, name and opening quote lie `offset` ahead.
bool is_tag_ahead(Scanner& scanner, std::size_t offset = 0);

/// A tag, or else one error for what is in the brackets.
void read_tag(Scanner& scanner, Referee& referee);

/// A comment from `#`, `;` or `%` to the end of the line.
void read_line_comment(Scanner& scanner, Referee& referee);

/// A comment in braces, which is passed over unless it is `wanted`. Says whether its game goes on.
bool read_brace_comment(Scanner& scanner, Referee& referee, bool wanted = true);

/// Abandons the file if the JSON or TOML ahead is of another format, and says whether it did.
bool abandon_if_foreign(Scanner& scanner, Referee& referee);

}  // namespace pmn::records
