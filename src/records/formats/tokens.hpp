#pragma once

#include <string>
#include <string_view>

#include "src/records/formats/game_writer.hpp"
#include "src/records/reading/splitter.hpp"

/// The tokens that PGN, move text and engine lines share. Each `read_` function takes the one that
/// lies ahead, or the word that has just been taken.
namespace pmn::records {

/// Whether a tag's bracket, name and opening quote lie `offset` ahead.
bool is_tag_ahead(Scanner& scanner, std::size_t offset = 0);

/// The name and the value in a whole tag's text.
Tag split_tag(std::string_view text);

/// A tag, or else one error for what is in the brackets.
void read_tag(Scanner& scanner, Splitter& splitter);

/// Writes the tags of one game, each on a line, and leaves out any that could not be read back.
class TagWriter {
 public:
  explicit TagWriter(Page& page) : page_(page) {}

  /// Says whether it was written.
  bool write(const Tag& tag);

 private:
  Page& page_;
  std::size_t count_ = 0;
  std::size_t bytes_ = 0;
};

/// Passes over a line that is no part of any game, and counts it as left out.
void pass_over_line(Scanner& scanner, Splitter& splitter);

/// A comment from its mark to the end of the line.
void read_line_comment(Scanner& scanner, Splitter& splitter);
void read_brace_comment(Scanner& scanner, Splitter& splitter);

/// `text` on one line, with a full-width brace for each that would close a comment or open one.
std::string for_braces(std::string_view text, Page& page);

void read_parenthesis(Scanner& scanner, Splitter& splitter);

/// A word that begins with `$`.
void read_glyph(const Token& word, Splitter& splitter);

/// A word that is a result. Some programs give a variation one of its own, which is left out.
void read_result(const Token& word, Scanner& scanner, Splitter& splitter);

/// The word `0-0`, which is a result if the Result tag says so and the game has nothing after it.
void read_castling_or_forfeit(const Token& word, Scanner& scanner, Splitter& splitter);

}  // namespace pmn::records
