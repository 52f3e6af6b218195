#pragma once

#include <cstdint>
#include <string_view>

#include "src/records/reading/header_builder.hpp"

namespace pmn::records {

/// Keeps a game's result, and holds it against its tag and its board.
class Scoring {
 public:
  Scoring(const Setup& setup, Reporter& reporter, const Replay& replay, const HeaderBuilder& header)
      : setup_(setup), reporter_(reporter), replay_(replay), header_(header) {}

  /// Whether a word has ended the game, and whether one has ended any game of the file.
  bool has_word() const noexcept { return !result_.word.empty(); }
  bool has_had_words() const noexcept { return line_ != 0; }

  /// Begins a game, whose Result tag counts until something else is said.
  void begin();

  /// Whether a second word only says the first again, as in `resign 1-0`.
  bool is_repeated_by(const Token& word) const;

  void take_word(const Token& word);
  void take_outcome(std::string_view outcome) { result_.outcome = with_replacements(outcome); }

  const GameResult& finish();

 private:
  std::string_view outcome_of(const Token& word) const;
  void compare_with_board(const Token& token);

  const Setup& setup_;
  Reporter& reporter_;
  const Replay& replay_;
  const HeaderBuilder& header_;
  GameResult result_;
  std::uint64_t line_ = 0;  // Of the last word.
};

}  // namespace pmn::records
