#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "src/records/listener.hpp"

namespace pmn::records {

/// A game's start, as one format writes it.
struct Opening {
  std::string position{};   ///< Empty if there is none, or it goes without saying.
  std::string fen{};        ///< The FEN or SFEN that was read, if it says more than `position`.
  bool has_rights = false;  ///< What more it says.
  bool has_counters = false;
  std::uint64_t number = 1;  ///< Of the first move.
};

/// `first` is the first move, where that is known, since a FEN must announce en passant.
Result<Opening> opening_in(Format target, const Heading& heading, const Course& course,
                           const Move* first);

/// Where a writer puts what it writes, and counts what it cannot.
struct Page {
  Format format;
  bool keep;
  LeftOut& left_out;
  std::string text{};
};

/// Lays out games in one format. Moves come to it already spelled.
class GameWriter {
 public:
  virtual ~GameWriter() = default;

  /// `heading` lasts until the game's end.
  virtual void begin(const Heading& heading, const Opening& opening) = 0;
  virtual void move(std::string_view text) = 0;

  /// These two are called only with `keep`. The second says whether the format has them.
  virtual void comment(const Comment& comment) = 0;
  virtual bool annotation(unsigned /*glyph*/) { return false; }

  /// A game that is not `whole` has had an error, and gets no result.
  virtual Result<void> end(const Ending& ending, bool whole) = 0;
};

std::unique_ptr<GameWriter> make_text_writer(Page& page);
std::unique_ptr<GameWriter> make_pgn_writer(Page& page);
std::unique_ptr<GameWriter> make_pcn_writer(Page& page);

/// `text` with a space for each control character, so that it stays on its line.
std::string on_one_line(std::string_view text);

/// `text` on one line, with a full-width brace for each that would close a comment or open one.
std::string for_braces(std::string_view text, Page& page);

/// Writes a tag and a line end, or leaves it out if it could not be read back.
void write_tag(const Tag& tag, Page& page);

}  // namespace pmn::records
