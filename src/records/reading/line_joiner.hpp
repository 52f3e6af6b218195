#pragma once

#include "src/records/reading/header_builder.hpp"

namespace pmn::records {

/// Decides whether a line of an engine's bare moves goes on with the last game.
class LineJoiner {
 public:
  LineJoiner(const Setup& setup, Reporter& reporter, const Replay& replay)
      : setup_(setup), reporter_(reporter), replay_(replay) {}

  /// All the lines under tags, or under a position that has no moves, are one game.
  void begin_game(const HeaderBuilder& header, const Token& first_move) noexcept {
    is_bound_ = header.has_position_line()
                    ? first_move.location.line > header.start_token().location.line
                    : header.last_line() != 0;
    is_joined_ = false;
  }

  bool goes_on(const item::BareLine& line, const Token& token);

 private:
  bool choose(bool runs_on, const Token& line);

  const Setup& setup_;
  Reporter& reporter_;
  const Replay& replay_;
  bool is_bound_ = false;
  bool is_joined_ = false;  // Whether this game is made of several bare lines.
  bool has_split_ = false;  // Whether a bare line has begun a game.
};

}  // namespace pmn::records
