#pragma once

#include <cstdint>

#include "src/records/reading/recovery.hpp"

namespace pmn::records {

/// Holds comments until it is known which game they belong to.
class CommentQueue {
 public:
  /// Where a comment stands.
  enum class Place : std::uint8_t { above_moves, among_moves, below_game };

  CommentQueue(Listener& listener, Reporter& reporter, Replay& replay, Recovery& recovery)
      : listener_(listener), reporter_(reporter), replay_(replay), recovery_(recovery) {}

  bool empty() const noexcept { return waiting_.empty() && !has_lost_one_; }

  /// A game's moves or its result end on this line.
  void end_game_at(std::uint64_t line) noexcept { last_line_ = line; }

  void take(const item::Comment& given, const Token& token, Place place);

  /// Sees the next item. Comments just below a game are its own if their paragraph ends there.
  void look_at(const Item& next) {
    if (is_below_game_) end_paragraph_before(next);
  }

  /// Gives those that wait to the line in hand.
  void release();

  /// Gives them up, to stand above the game that begins.
  Comments take_above();

  /// At the end of the file, hands on those that belong to no game.
  void finish();

 private:
  void end_paragraph_before(const Item& next);

  Listener& listener_;
  Reporter& reporter_;
  Replay& replay_;
  Recovery& recovery_;
  Comments waiting_;
  std::uint64_t last_line_ = 0;  // Of the last game, with the comments just below it.
  bool has_lost_one_ = false;    // It could not be decoded, which costs its game.
  bool is_below_game_ = false;   // Whether the last item was a comment just below one,
  bool is_title_ = false;        // and whether that would rather go with a tag.
};

}  // namespace pmn::records
