#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "src/records/reading/replay.hpp"

namespace pmn::records {

/// Deals with what is refused, so that one slip gives one error and hides no other. It finds what
/// the text was meant as, words the advice, and gets the game going again where a fix allows.
class Recovery {
 public:
  Recovery(Scanner& scanner, const Setup& setup, Reporter& reporter, Replay& replay)
      : scanner_(scanner), setup_(setup), reporter_(reporter), replay_(replay) {}

  /// Reports a move that the Replay refused, and plays its fix or loses track of the line.
  void mend(Error error, const Token& move);

  /// Reports a fault between moves, after which the position is unknown.
  void fault(Finding finding, const Token& token, bool silencing = false);

  /// The line around a refused word, if the word begins it and it is meant for people.
  std::optional<Token> prose_around(const Token& word, bool above_moves) const;
  void report_prose(const Token& line);

  /// Each stops reading if the file has had no valid move and is plainly of another format, and
  /// says whether it did. The first looks from a refused word or position on, the second at the
  /// bracket or brace ahead, and the third at all that lies ahead.
  bool abandon_if_foreign(const Error& error, const Token& token);
  bool abandon_if_foreign_brackets();
  bool abandon_if_foreign_text();

  /// Reports a fault after which nothing more of the file is read.
  void abandon(Finding finding, const Token& token);

  /// Reports a tag, a comment or a line that is not decoded, and says whether that is an error: it
  /// is wherever such text is handed on. `encoding` is the one that was used, if none was named.
  bool refuses_undecoded(const Token& token, std::string_view encoding = {});

  /// Reports bytes that are no text at all, and reads no further.
  void abandon_binary(const Token& token, std::size_t offset);

 private:
  /// Counts faults of one kind that have no valid move between them.
  struct Streak {
    unsigned length = 0;
    std::uint64_t valid_moves = 0;
  };

  unsigned extend(Streak& streak) const noexcept;
  bool is_fresh() const noexcept { return replay_.valid_moves() == 0; }
  bool abandon_for(std::optional<Format> format, const Token& token);
  bool report_if_garbled(const Error& error, const Token& token);
  void play_each(std::string_view moves, const Token& word);
  void play(const Token& move);

  Scanner& scanner_;
  const Setup& setup_;
  Reporter& reporter_;
  Replay& replay_;
  Streak garbled_;
  Streak prose_;
};

}  // namespace pmn::records
