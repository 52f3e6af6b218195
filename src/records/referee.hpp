#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/records/listener.hpp"
#include "src/records/scanner.hpp"
#include "src/records/words.hpp"

namespace pmn::records {

/// A file's options, settled.
struct Setup {
  Format format = Format::pmn;
  Course start{};  ///< Of a game that gives none. It has the rules.
  bool legality = true;
  bool need_positions = false;
};

/// Readers say what they find, and this alone decides what is a game. It follows each, so that one
/// slip gives one error and hides no other.
///
/// A game ends at a result, a second start, a tag after its moves, a move number that goes back to
/// 1, or the end of its JSON. referee.cpp has that rule, and referee_moves.cpp plays the moves.
class Referee final : private Remarks {
 public:
  Referee(Scanner& scanner, Listener& listener, Setup setup);

  const Setup& setup() const noexcept { return setup_; }
  const Dialect& dialect() const noexcept { return dialect_; }
  const Tally& tally() const noexcept { return tally_; }
  LeftOut& left_out() noexcept { return listener_.left_out(); }
  bool keeps_comments() const noexcept { return needs_.comments; }

  /// Whether a game has begun and not ended, and whether it has moves.
  bool in_game() const noexcept { return stage_ == Stage::heading || stage_ == Stage::playing; }
  bool has_moves() const noexcept { return stage_ == Stage::playing; }
  bool is_followed() const noexcept { return track_ == Track::followed; }
  const std::vector<Tag>& tags() const noexcept { return heading_.tags; }

  /// Whether the file has had no valid move yet.
  bool is_fresh() const noexcept { return fresh_; }
  bool abandoned() const noexcept { return abandoned_; }

  /// `value` is where the tag's value begins in the token.
  void tag(Tag tag, const Token& token, std::size_t value = 0);

  /// The text after the word `position`.
  void position(const Token& token);
  void position(const Result<Start>& start, const Token& token);

  /// Begins a game that is a PCN document, which must last until `close`.
  void document(Value* document, std::uint64_t keys, Rules rules, const Token& token);

  void number(const MoveNumber& number, const Token& token);

  /// Whether a `...` here would only stand for the first player's move, which came earlier.
  bool take_placeholder() noexcept;

  /// A word where a move may stand. It may also prove to be prose, or of another format.
  void word(const Token& token) { move(token, true); }

  void move(const Token& token, bool is_word = false) {
    is_word_ = is_word;
    if (!is_routine_) return first_move(token);
    play(token);
  }

  /// Where only their syntax matters, counts a run of moves about which there is nothing to say,
  /// and says whether there were any.
  bool skim() {
    return is_routine_ && !needs_.moves && course_.position() == nullptr && skim_moves();
  }

  /// Whether a line of bare moves goes on with this game. Where just one of that and a new game is
  /// legal it is that one, and otherwise `by_default`.
  bool is_continued_by(std::string_view line, bool by_default);

  void comment(Comment comment, const Token& token);
  void annotation(unsigned glyph);
  void result(const Token& token);

  /// As `result`, for whatever a PCN calls one.
  void outcome(const std::string& result);

  /// Begins a game's moves, even if none follow.
  void ensure_game(const Token& token);

  /// Ends the game's moves. A result or a comment may still follow.
  void conclude();
  void close();

  /// Ends the file.
  void finish();

  /// Something to say that has no bearing on the course of the game.
  void remark(Severity severity, Error error, const Token& token);

  /// Says once a file that its text is read as Latin-1, though it does not look it.
  void warn_of_code_page(const Token& token);

  /// An error between moves, after which the game's course is unknown. With `silencing`, no more
  /// is said of this game.
  void fault(Error error, const Token& token, bool silencing = false);
  void tag_fault(Error error, const Token& token);

  /// A fault after which nothing more of the file is read.
  void abandon(Error error, const Token& token);
  void abandon_for(Format format, const Token& token);

 private:
  enum class Stage : std::uint8_t { between, heading, playing, concluded };

  /// What is still done with a game's moves.
  enum class Track : std::uint8_t { followed, syntax_only, counted_only };

  /// The last move number, and the game's count of plies when its first move was due.
  struct Numbering {
    std::uint64_t value = 1;
    std::uint64_t plies = 0;
    bool second = false;       // It stood before the second player's move.
    bool placeholder = false;  // A `...` next would be no pass.
    bool doubtful = false;     // A second `1.`, which the next move must explain.
    std::uint64_t line = 0;
  };

  State state() const noexcept { return {course_.position(), course_.game(), sound_}; }
  Token keep(const Token& token, KeptToken& kept);
  void open(const Token& token);
  bool repeats(const Tag& tag, const Token& token) const;
  void set_start(const Result<Start>& start, const Token& token, bool is_tag);
  void refuse_start(Error error, const Token& token);
  void begin(std::string_view first);
  void release_comments();
  void lose_track(bool silencing = false);
  void publish(const Diagnostic& diagnostic);

  void add(Severity severity, Error remark) override;
  void first_move(const Token& token);
  void play(const Token& token);
  void play_slowly();
  Result<void> attempt(std::string_view text);
  Result<void> play_on(Error error);
  void count(std::uint64_t moves, bool valid = true) noexcept;
  void end_move(bool valid);
  bool skim_moves();
  bool is_legal(const Course& start, std::string_view line);
  void recover(Error error);
  void play_each(std::string_view moves, const Token& word);
  bool is_no_move(const Error& error);
  bool is_foreign(const Error& error);
  bool is_garbled(const Error& error);

  Scanner& scanner_;
  Listener& listener_;
  const Setup setup_;
  const Dialect& dialect_;
  const Listener::Needs needs_;
  Tally tally_;

  // Of the game.
  Stage stage_ = Stage::between;
  Track track_ = Track::followed;
  bool sound_ = true;
  bool is_routine_ = false;   // It is being played, and nothing waits for its next move.
  bool interrupted_ = false;  // By prose, since its last move.
  Heading heading_;
  Course course_;
  Ending ending_;
  Numbering numbering_;
  std::uint64_t plies_ = 0;
  Side last_turn_ = Side::first;  // Whose it was when the game was concluded.
  std::size_t tag_bytes_ = 0;
  std::uint64_t last_line_ = 0;  // Of its last tag, and then of its result.
  bool has_start_line_ = false;
  bool has_start_tag_ = false;
  KeptToken start_;
  std::optional<Diagnostic> refusal_;  // Of its start, unless a Variant tag explains that.

  // Comments that wait to see which game they belong to.
  std::vector<Comment> waiting_;
  std::size_t waiting_bytes_ = 0;

  // Of the move.
  const Token* token_ = nullptr;  // What remarks are about.
  bool is_word_ = false;
  Meaning meaning_;
  std::optional<Error> illegal_;
  std::uint64_t errors_before_ = 0;
  Course trial_;

  // Of the file.
  bool fresh_ = true;
  bool abandoned_ = false;
  bool warned_of_code_page_ = false;
  unsigned garbled_ = 0;  // Words that are not text, since the last valid move.
  unsigned prose_ = 0;    // Likewise, lines of prose.
  std::string unjudged_;  // The last reason that was given for not judging a game.
};

}  // namespace pmn::records
