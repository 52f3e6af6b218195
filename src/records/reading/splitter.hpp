#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/records/reading/heading_builder.hpp"
#include "src/records/reading/numbering.hpp"

namespace pmn::records {

/// Readers say what they find, and this alone decides which game each thing belongs to. A game
/// ends at a result, a second start, a tag after its moves, a line that begins with move 1 again,
/// or where its reader says. Where a file can be read in two ways, it tells which it took.
///
/// splitter.cpp has the bounds of games, and splitter_moves.cpp what lies between them.
class Splitter {
 public:
  Splitter(Scanner& scanner, Listener& listener, const Setup& setup);

  const Setup& setup() const noexcept { return setup_; }
  const Replay& replay() const noexcept { return replay_; }
  Reporter& reporter() noexcept { return reporter_; }
  Recovery& recovery() noexcept { return recovery_; }
  HeadingBuilder& heading() noexcept { return heading_; }
  LeftOut& left_out() noexcept { return listener_.left_out(); }

  bool has_stopped() const noexcept { return reporter_.has_stopped(); }

  /// Whether a game has begun and not ended, and whether it has moves.
  bool in_game() const noexcept { return stage_ == Stage::heading || stage_ == Stage::playing; }
  bool has_moves() const noexcept { return stage_ == Stage::playing; }

  bool in_variation() const noexcept { return !outer_numberings_.empty() || passed_depth_ != 0; }

  /// Whether what comes is in a variation that cannot be followed, or in a game that is skipped.
  bool is_passing_over() const noexcept { return passed_depth_ != 0; }
  bool keeps_comments() const noexcept { return replay_.needs().comments; }

  // Before the moves.

  /// `value` is where the tag's value begins in the token.
  void tag(Tag tag, const Token& token, std::size_t value = 0);

  /// The text after the word `position`.
  void position(const Token& token);

  /// A start that the reader has read itself.
  void start(const Result<Start>& start, const Token& token);

  /// Begins a game at this token, unless one is in progress.
  void ensure_game(const Token& token);

  // Among the moves.

  void number(const MoveNumber& number, const Token& token);

  bool is_after_number() const noexcept {
    return numbering_.stands_after(has_moves() ? replay_.plies() : 0);
  }

  /// Whether a `...` here would only stand for the first player's move, which came earlier.
  bool take_placeholder() noexcept;

  void move(const Token& token) { take_move(token, false); }

  /// A word where a move may stand. It may also prove to be prose, or of another format.
  void word(const Token& token) { take_move(token, true); }

  /// Where only their syntax matters, counts a run of moves about which there is nothing to say,
  /// and says whether there were any.
  bool skim() {
    return is_routine_ && !replay_.needs().moves && replay_.state().position() == nullptr &&
           skim_moves();
  }

  /// A comment that `ends_paragraph` has an empty line or a tag after it. Unless comments are kept,
  /// the token may stand for its text.
  void comment(Comment comment, const Token& token, bool ends_paragraph = false);
  void annotation(unsigned glyph);
  void elapsed(std::uint64_t milliseconds);

  /// A variation replaces the last move of the line in hand.
  void open_variation(const Token& token);
  void close_variation(const Token& token, const VariationEnding& ending = {});

  // After the moves.

  void result(const Token& token);

  /// As `result`, for a reader that knows the outcome itself.
  void outcome(std::string_view outcome);

  /// Ends the game's moves. A result or a comment may still follow.
  void conclude();
  void close();

  /// Ends the file.
  void finish();

  /// An error after which the position is unknown. With `silencing`, no more is said of this line.
  void fault(Error error, const Token& token, bool silencing = false);
  void tag_fault(Error error, const Token& token);

 private:
  enum class Stage : std::uint8_t { between, heading, playing, concluded };

  /// A move number that only the next move can explain.
  struct PendingNumber {
    KeptToken token;
    bool may_restart;  // Otherwise it is a game's first, and above 1.
  };

  void open(const Token& token);
  bool begins_game(const Tag& tag, const Token& token);
  void begin(std::string_view first);
  void release_comments();
  Side side_to_move() const;
  void compare_with_board(const Token& token);

  void take_move(const Token& token, bool is_word) {
    is_routine_ ? play(token, is_word) : prepare_and_play(token, is_word);
  }
  void play(const Token& token, bool is_word) {
    if (auto played = replay_.play(token); !played) {
      refuse(std::move(played.error()), token, is_word);
    }
  }
  [[gnu::cold]] void refuse(Error error, const Token& token, bool is_word);
  void prepare_and_play(const Token& token, bool is_word);
  bool skim_moves();
  bool set_aside(const Error& error, const Token& word);
  void decide_restart(const Token& number, std::string_view move);
  void check_first_number(const Token& number, bool follows_result);
  void leave_variations();

  Scanner& scanner_;
  Listener& listener_;
  const Setup& setup_;
  Reporter reporter_{scanner_, listener_};
  Replay replay_{setup_, listener_, reporter_};
  Recovery recovery_{scanner_, setup_, reporter_, replay_};
  HeadingBuilder heading_{setup_, reporter_, replay_, recovery_, listener_.left_out()};

  Stage stage_ = Stage::between;
  GameResult result_;
  std::uint64_t last_line_ = 0;    // Of the game's last tag, and then of its result.
  std::uint64_t result_line_ = 0;  // No comment moves it, as one that is kept moves `last_line_`.
  Comments waiting_;               // They wait to see which game they belong to.
  bool lost_comment_ = false;      // One of them could not be decoded, which costs its game.
  bool is_routine_ = false;        // Nothing waits for the next move.
  bool interrupted_ = false;       // By prose, since the last move.

  Numbering numbering_;
  std::optional<PendingNumber> pending_number_;
  std::uint64_t first_number_ = 1;  // Of the last game that had moves.

  std::vector<Numbering> outer_numberings_;  // Of the lines that a variation branches from.
  std::size_t passed_depth_ = 0;
  KeptToken outermost_variation_;
  bool is_unattached_ = false;  // The variation that is passed over has no move to replace.
};

}  // namespace pmn::records
