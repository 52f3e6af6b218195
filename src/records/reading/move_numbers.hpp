#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "src/records/reading/header_builder.hpp"
#include "src/records/reading/numbering.hpp"

namespace pmn::records {

/// What a file's move numbers say: that moves are missing, or that another game begins.
class MoveNumbers {
 public:
  MoveNumbers(const Setup& setup, Reporter& reporter, const Replay& replay,
              const HeaderBuilder& header)
      : setup_(setup), reporter_(reporter), replay_(replay), header_(header) {}

  /// Whether a number stands just after so many plies.
  bool stands_after(std::uint64_t plies) const noexcept { return line_.stands_after(plies); }

  /// Takes the number before a game's first move, which is to be played from `start`.
  void take_first(const MoveNumber& number, const Token& token, const GameState& start);

  /// Takes one among moves, and says whether it begins another game.
  bool take_later(const MoveNumber& number, const Token& token);

  /// Whether dots after so many plies only stand for the first player's move.
  bool take_placeholder(std::uint64_t plies) noexcept;

  /// Whether a number before this move, which only the move could explain, began another game.
  bool restarts_at(std::string_view move) { return restart_ && decide_restart(move); }

  /// A game's first move has come.
  void begin_game(bool follows_result);

  void enter_variation() { outer_.push_back(line_); }
  void leave_variation();
  void reset() noexcept;

 private:
  bool decide_restart(std::string_view move);

  const Setup& setup_;
  Reporter& reporter_;
  const Replay& replay_;
  const HeaderBuilder& header_;
  Numbering line_;
  std::vector<Numbering> outer_;         // Of the lines that a variation branches from.
  std::optional<KeptToken> restart_;     // A second `1.` at the start of a line.
  std::optional<KeptToken> late_start_;  // A game's first number, if that is above 1.
  std::uint64_t first_number_ = 1;       // Of the last game that had moves.
};

}  // namespace pmn::records
