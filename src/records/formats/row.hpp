#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "src/records/formats/header.hpp"
#include "src/text/scanner.hpp"

namespace pmn::records {

class GameWriter;
class Lexer;
struct LexerSetup;
struct Page;

/// What a format can hold, besides a start, moves, tags, comments and a result.
struct Holds {
  bool variations = false;
  bool annotations = false;
  bool times = false;
  bool one_game = false;
  bool null_moves = false;  ///< A pass is one, though the rules have none.
  bool fouls = false;       ///< A game's last move may be the foul that ended it.
  bool documents = false;   ///< A game is a document, with any text, and keys that no other has.

  /// A variation is a game's line of its own: it may have an ending, and has no closing mark.
  bool open_variations = false;
};

/// How a format's files are written and read, where formats differ.
struct Habits {
  std::string_view comment_mark = "#";  ///< Before a line that is meant for people.
  bool has_feen_lines = false;          ///< A start is the word `position` and a FEEN.
  bool has_string_arrays = false;       ///< A JSON array of its moves, in quotes, is a game.
  bool lines_are_games = false;         ///< So where a game ends can depend on what is legal.
  bool is_bare = false;                 ///< It is written without tags or comments, unless asked.
  bool allows_empty_games = false;      ///< A result alone is a game, and so on for a variation.
  bool hides_comments = false;          ///< What follows a fault is as likely a comment as moves.
  bool shares_spellings = false;        ///< A move that an earlier row spells says nothing for it.
  bool may_be_xiangqi = false;          ///< Its tags may say so, and its moves are then in ICCS.
};

/// All that sets one format apart. Names, help, bindings and fuzz targets follow from the rows.
struct FormatRow {
  Format format;
  std::string_view name;
  std::string_view extensions;  ///< With spaces between them.
  const Dialect& (*dialect)();
  std::unique_ptr<Lexer> (*make_lexer)(const LexerSetup&);
  std::unique_ptr<GameWriter> (*make_writer)(Page&);
  Holds holds{};
  Habits habits{};

  /// Whether the text ahead can only be of this format, where a doubt is decided for the one that
  /// is expected. A format that has no such test is known by its moves.
  bool (*is_ahead)(Scanner&, Format expected) = nullptr;
};

std::span<const FormatRow> format_rows() noexcept;

inline const FormatRow& row_of(Format format) noexcept {
  return format_rows()[static_cast<std::size_t>(format)];
}

/// The dialect in which a format's files spell a game of these rules.
inline const Dialect& dialect_for(const FormatRow& row, Rules rules) {
  return row.habits.may_be_xiangqi && rules == xiangqi() ? iccs_dialect() : row.dialect();
}

}  // namespace pmn::records
