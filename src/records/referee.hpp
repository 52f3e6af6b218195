#pragma once

#include <cstdint>
#include <optional>

#include "src/records/games.hpp"
#include "src/records/scanner.hpp"

namespace pmn::detail {

/// Follows one file's games, so that one slip gives one error and hides no other.
class Referee final : private Remarks {
 public:
  Referee(Scanner& scanner, Listener& listener, Tally& tally) noexcept
      : scanner_(scanner), listener_(listener), setup_(listener.setup()), tally_(tally) {}

  /// Begins a game from the text after the word `position`.
  void position(const Token& token);

  /// Begins a game from the usual start, unless one is going on.
  void ensure_game(const Token& token);

  void move(const Token& token) {
    if (state_ == State::between_games) ensure_game(token);
    ++tally_.moves;
    token_ = &token;
    const Result<void> played = play(token.text);
    if (!played) [[unlikely]] {
      recover(played.error());
    }
  }

  /// Where only their syntax matters, counts a run of moves about which there is nothing to say,
  /// and says whether there were any.
  bool skim() {
    const bool unwatched = state_ == State::following && !position_ && only_checks_;
    if (!unwatched && state_ != State::lost) return false;
    const std::uint64_t count = scanner_.skip_words_while(
        [&dialect = *setup_.dialect](std::string_view word) { return dialect.is_clean(word); });
    tally_.moves += count;
    return count != 0;
  }

  void end_game();

  /// An error in what lies between moves, after which the game's course is unknown.
  void fault(const Error& error, const Token& token);

  /// A fault after which nothing more of the file can be read.
  void abandon(const Error& error, const Token& token);

  bool abandoned() const noexcept { return abandoned_; }

 private:
  enum class State : std::uint8_t { between_games, following, lost };

  Result<void> play(std::string_view text) {
    if (state_ == State::lost) return setup_.dialect->validate(text, *this);
    return listener_.play(position_ ? &*position_ : nullptr, text, *this);
  }

  void add(Severity severity, const Error& remark) override;
  void begin_game();
  void lose_track();
  void recover(Error error);
  bool report_if_not_text(const Error& error);

  Scanner& scanner_;
  Listener& listener_;
  const Setup& setup_;
  Tally& tally_;
  const Token* token_ = nullptr;  // What remarks are about.
  State state_ = State::between_games;
  std::optional<Position> position_;
  bool only_checks_ = listener_.only_checks();
  bool abandoned_ = false;
  std::uint64_t unread_ = tally_.moves;  // The count of moves, were none since the last readable.
  bool any_read_ = false;
  unsigned garbled_ = 0;  // Words that are not text, since the last readable move.
};

}  // namespace pmn::detail
