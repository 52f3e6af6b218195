#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "src/records/reading/recovery.hpp"

namespace pmn::records {

/// Gathers what comes before a game's moves, and gives the Replay its start and rules.
class HeadingBuilder {
 public:
  HeadingBuilder(const Setup& setup, Reporter& reporter, Replay& replay, Recovery& recovery,
                 LeftOut& left_out)
      : setup_(setup),
        reporter_(reporter),
        replay_(replay),
        recovery_(recovery),
        left_out_(left_out) {}

  Heading& heading() noexcept { return heading_; }
  const Heading& heading() const noexcept { return heading_; }
  const Tag* find_tag(std::string_view name) const noexcept;

  /// What a fault of the whole game is about: its start if it gives one, else its first word.
  Token start_token() const { return start_token_.view(); }

  bool has_fen_tag() const noexcept { return has_fen_tag_; }
  bool has_position_line() const noexcept { return has_position_line_; }

  /// Begins a game at its first word.
  void reset(const Token& token);

  /// Takes the rules that the file names for this game, if they may replace those that are given.
  void name_rules(Rules rules);

  /// `value` is where the tag's value begins in the token.
  void add_tag(Tag tag, const Token& token, std::size_t value);

  /// Whether a FEN is the start that a position line has given.
  bool agrees_with(std::string_view fen) const;

  /// Reads what follows the word `position`, under these rules unless the file may choose others.
  Result<Start> read_position(std::string_view text, Rules rules) const;

  /// The rules under which an engine's FEN or SFEN is read: those of its board, if the file may
  /// choose.
  Rules rules_of_board(std::string_view fen, Rules given) const;

  void set_position(const Result<Start>& start, const Token& token);

  /// Reads a FEN tag, which has waited in case a Variant tag came after it.
  void read_fen_tag();

  /// Completes the heading.
  const Heading& finish(Comments comments, std::string_view first_move);

 private:
  struct FenTag {
    std::string fen;
    KeptToken token;
    std::size_t offset;
  };

  bool may_choose_rules(Rules given) const;
  void take_guest(const Dialect& dialect, const Token& token);
  void read_variant(std::string_view name, const Token& token);
  void set_start(const Result<Start>& start, const Token& token, bool is_tag);
  Start joined(const Start& tag, const Start& line, const Token& token);

  const Setup& setup_;
  Reporter& reporter_;
  Replay& replay_;
  Recovery& recovery_;
  LeftOut& left_out_;
  Heading heading_;
  KeptToken start_token_;
  std::optional<FenTag> unread_fen_;
  std::size_t tag_bytes_ = 0;
  bool has_fen_tag_ = false;
  bool has_position_line_ = false;
  bool has_named_rules_ = false;
};

/// Whether a tag has this name, in any case.
bool is_named(const Tag& tag, std::string_view lower);

/// Whether a tag gives a start. Its case is ignored, since a start that went unnoticed would be a
/// game misread.
bool is_start_tag(const Tag& tag);

}  // namespace pmn::records
