#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "src/records/reading/recovery.hpp"

namespace pmn::records {

/// Gathers what comes before a game's moves, and gives the Replay its start and rules.
class HeaderBuilder {
 public:
  HeaderBuilder(const Setup& setup, Reporter& reporter, Replay& replay, Recovery& recovery)
      : setup_(setup), reporter_(reporter), replay_(replay), recovery_(recovery) {}

  /// That of the game, if this is its first move.
  const Dialect& dialect_of(std::string_view first_move) const;

  const Tag* find_tag(std::string_view name) const noexcept;

  /// What a fault of the whole game is about: its start if it gives one, else its first word.
  Token start_token() const { return start_token_.view(); }

  /// Whose the first move is. It is known after `finish`.
  Side first_turn() const noexcept { return header_.start ? header_.start->turn() : Side::first; }

  bool has_tags() const noexcept { return has_tags_besides_fen() || has_fen_tag_; }
  bool has_tags_besides_fen() const noexcept { return !header_.tags.empty(); }
  bool has_position_line() const noexcept { return has_position_line_; }
  bool has_start() const noexcept { return has_fen_tag_ || has_position_line_; }

  /// Of its last tag, or zero.
  std::uint64_t last_line() const noexcept { return last_line_; }

  /// Begins a game at its first word.
  void reset(const Token& token);

  /// Whether a tag cannot be of this game, which has no moves yet. Any doubt is told.
  bool ends_before(const Tag& tag, const Token& token);

  void take(const item::Beginning& beginning);
  void take(const item::RulesName& name, const Token& token);
  void take(item::Tag given, const Token& token);
  void take_broken_tag(const Token& token) noexcept { last_line_ = token.location.line; }

  /// The start that a position gives, which `is_own` if it is of this game and not of the next.
  Result<Start> read(const item::Position& position, std::string_view text, bool is_own);
  void set_position(const Result<Start>& start, const Token& token);

  /// Acts on the tags that have waited in case a later one named the game.
  void settle();

  /// Completes the header.
  const FullHeader& finish(Comments comments, std::string_view first_move);

 private:
  struct FenTag {
    std::string fen;
    KeptToken token;
    std::size_t offset;
  };

  bool may_choose_rules(Rules given) const;
  void name_rules(Rules rules);
  void miss_rules(const std::string& rules, const Token& token);
  void refuse_variant(std::string_view name, Rules named, const Token& token);
  void add_tag(Tag tag, const Token& token);
  void add_fen_tag(FenTag tag);
  void take_xiangqi(const Token& token);
  void choose_notation(std::string_view first_move);
  void read_variant(std::string_view name, const Token& token);
  bool agrees_with(std::string_view fen) const;
  Result<Start> read_position(std::string_view text, Rules rules) const;
  Rules rules_of_board(std::string_view fen, Rules given) const;
  void set_start(const Result<Start>& start, const Token& token, bool is_tag);
  Start joined(const Start& tag, const Start& line, const Token& token);

  const Setup& setup_;
  Reporter& reporter_;
  Replay& replay_;
  Recovery& recovery_;
  FullHeader header_;
  KeptToken start_token_;
  std::optional<FenTag> unread_fen_;
  std::optional<KeptToken> red_tag_;
  std::size_t tag_bytes_ = 0;
  std::uint64_t last_line_ = 0;
  bool has_fen_tag_ = false;
  bool has_position_line_ = false;
  bool has_named_rules_ = false;
  bool has_rules_by_tag_ = false;  // The game would have none without its Variant tag.
  bool has_missed_rules_ = false;
};

}  // namespace pmn::records
