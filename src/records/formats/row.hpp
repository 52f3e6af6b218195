#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "src/records/reading/listener.hpp"
#include "src/text/scanner.hpp"

namespace pmn::records {

class GameWriter;
class Splitter;
struct Page;

/// How a format sets its games and moves apart.
enum class Layout : std::uint8_t {
  move_text,     ///< Moves are words or JSON, after a position line.
  engine_lines,  ///< A game is a line.
  pgn,
  document,  ///< A game is one JSON or TOML document, with keys that only such a format keeps.
  own,       ///< Nothing is shared with the others.
};

/// What a format can hold, besides a start, moves, tags, comments and a result.
struct Holds {
  bool variations = false;
  bool annotations = false;
  bool times = false;
  bool one_game = false;
  bool null_moves = false;  ///< A pass is one, though the rules have none.
  bool fouls = false;       ///< A game's last move may be the foul that ended it.

  /// A variation is a game's line of its own: it may have an ending, and has no closing mark.
  bool open_variations = false;
};

/// Another game than a format's own, whose files of that format are read but not written.
struct Guest {
  const Dialect& (*dialect)();
  bool (*is_named_by)(const Tag&);

  /// Brings a heading into line with the format's own game. A choice is told at `start`.
  void (*complete)(Heading&, std::string_view first_move, const Token& start, const GameState&,
                   Reporter&);
};

/// All that sets one format apart. Names, help, bindings and fuzz targets follow from the rows.
struct FormatRow {
  Format format;
  std::string_view name;
  std::string_view extensions;  ///< With spaces between them.
  const Dialect& (*dialect)();
  Layout layout;
  void (*read)(Scanner&, Splitter&);
  std::unique_ptr<GameWriter> (*make_writer)(Page&);
  Holds holds{};

  /// Whether the text ahead can only be of this format. Others are known by their moves.
  bool (*is_ahead)(Scanner&) = nullptr;
  const Guest* guest = nullptr;
};

std::span<const FormatRow> format_rows() noexcept;

/// A row as it is for reading a game of these rules.
inline FormatRow row_for(FormatRow row, Rules rules) {
  if (row.guest && row.guest->dialect().serves(rules)) row.dialect = row.guest->dialect;
  return row;
}

inline const FormatRow& row_of(Format format) noexcept {
  return format_rows()[static_cast<std::size_t>(format)];
}

/// A file's options, once its format and rules are known.
struct Setup {
  const FormatRow& format;
  GameState start;  ///< Of a game that gives none. It has the rules.
  const Options& options;
};

}  // namespace pmn::records
