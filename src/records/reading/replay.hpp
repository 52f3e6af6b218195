#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/records/formats/row.hpp"
#include "src/records/reading/recent_moves.hpp"
#include "src/records/reading/reporter.hpp"

namespace pmn::records {

/// A file's options, once its format and rules are known.
struct Setup {
  const FormatRow& format;
  GameState start;  ///< Of a game that gives none. It has the rules.
  const Options& options;
};

/// What is still done with the moves of a line.
enum class Track : std::uint8_t { followed, syntax_only, counted_only };

/// Plays one game at a time, variations included, and tells the listener. It knows nothing of where
/// games end, and leaves a move that it refuses to the Recovery.
class Replay {
 public:
  Replay(const Setup& setup, Listener& listener, Reporter& reporter);

  const Listener::Needs& needs() const noexcept { return needs_; }
  const Dialect& dialect() const noexcept { return *dialect_; }

  /// These three are of the line in hand. Its plies count from the game's start.
  const GameState& state() const noexcept { return line_.state; }
  Track track() const noexcept { return line_.track; }
  std::uint64_t plies() const noexcept { return line_.plies; }

  /// How many valid moves the file has had. Those that the listener skips are taken to be valid.
  std::uint64_t valid_moves() const noexcept { return valid_moves_; }

  /// How many variations are open.
  std::size_t depth() const noexcept { return outer_.size(); }

  /// Whether the listener wants no more of this game.
  bool is_skipping() const noexcept { return skipping_; }

  /// Whether the listener wants the line in hand.
  bool is_heard() const noexcept { return !skipping_ && line_.heard; }

  /// How the main line has ended on the board, if it is judged.
  std::optional<Ending> ending() const;

  /// Prepares for a game. Until `begin`, it may be called again with a better start.
  void reset(const GameState& start);

  /// `first` is the text of the first move, if there is one. A fault of the game is about `start`.
  void begin(const FullHeader& header, std::string_view first, const Token& start);

  /// Plays and counts a move. One that is refused changes nothing, and is not yet counted.
  /// `dialect` is given where a move's spelling depends on the one before.
  Result<void> play(const Token& token, const Dialect* dialect = nullptr) {
    if (dialect) dialect_ = dialect;
    errors_before_ = reporter_.tally().errors;
    return play_instead(token.text, token);
  }

  /// Plays the fix of a move that was just refused.
  Result<void> play_instead(std::string_view text, const Token& token);

  /// Counts a move that was refused.
  void drop(const Token& token) { end_move(token, false); }

  /// Counts moves that need no more than valid syntax.
  void count(std::uint64_t moves, bool valid = true) noexcept;

  /// Each is about the last move, and is left out if there is none.
  void annotate(unsigned glyph);
  void time(std::uint64_t milliseconds);

  /// Whether the line has a move that a variation could replace.
  bool has_last_move() const noexcept { return is_open_ && line_.plies > line_.first_ply; }
  bool can_branch() const noexcept { return !skipping_ && track() != Track::counted_only; }

  /// One that the listener does not want is still read, so that no fault hides in it.
  Result<void> begin_variation();
  void end_variation(const VariationEnding& ending);

  /// The line in hand has lost something, through an error that has been reported.
  void spoil() noexcept;

  /// The position is unknown from here on, though nothing is wrong.
  void forget_position();

  /// The position is unknown after a fault. With `silencing`, no more is said of this line.
  void lose_track(bool silencing = false);

  /// The game's moves end too soon, which is a fault unless the listener wants nothing more.
  void break_off();

  /// Ends the game's moves, so that no later fault is of this game.
  void conclude();
  Result<void> end(const GameResult& result);

 private:
  struct Branch {
    GameState state{};
    Track track = Track::followed;
    std::uint64_t plies = 0;
    std::uint64_t first_ply = 0;
    bool sound = true;  // Kept here while the Reporter is busy with another line or game.
    bool heard = true;
    bool has_fouled = false;

    // Only a Game can take a move back. Without one, a second state follows one move behind.
    std::optional<GameState> behind{};
    std::optional<Move> last{};
  };

  State state_for_listener() const noexcept;
  Result<void> attempt(std::string_view text, const Token& token);
  bool follow_unheard(std::string_view text);
  Result<void> attempt_without_position(std::string_view text, const Token& token);
  Result<void> play_if_only_illegal(const Error& error, std::string_view text, const Token& token);
  Result<void> play_excused(const Excuses& excuse, Error error, const Token& token);
  Result<void> play_unjudged();
  Result<void> refuse_illegal(Error error, const Token& token);
  void give_warnings(const Token& token);
  void end_move(const Token& token, bool valid);
  void heed_interest();

  const Setup& setup_;
  Listener& listener_;
  Reporter& reporter_;
  const Listener::Needs needs_;
  const Dialect* dialect_;
  std::uint64_t valid_moves_ = 0;

  // Of the game.
  Branch line_;
  std::vector<Branch> outer_;  // The lines that it branches from.
  Excuses excuses_;
  RecentMoves recent_;  // Of the main line.
  bool is_open_ = false;
  bool follows_variations_ = false;
  bool skipping_ = false;

  // Of the move.
  ResolvedMove resolved_;
  detail::Warnings warnings_;
  std::optional<Error> illegal_;
  std::uint64_t errors_before_ = 0;
};

/// Whether all the moves in some words of move text are legal from `start`.
bool is_legal(const Dialect& dialect, const GameState& start, std::string_view words);

}  // namespace pmn::records
