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

  /// The line that a refused word begins, if the word is no move and the line is meant for people.
  /// But a word that a move follows, or that stands alone among moves, was only mistyped.
  std::optional<Token> text_begun_by(const Token& word, bool among_moves);

  /// Reports such a line, and says whether it holds a move or a result all the same.
  bool refuse_text(const Token& line);

  /// Stops reading if the file is plainly of another format, and says whether it did. That is asked
  /// once, at the first error, and only if no move was valid before it.
  bool abandon_if_foreign(const Error& error, const Token& token);

  /// Reports a fault after which nothing more of the file is read.
  void abandon(Finding finding, const Token& token);

  /// Reports a tag, a comment or a line that is not decoded, and says whether that is an error: it
  /// is wherever such text is handed on. `encoding` is the one that was used, if none was named.
  bool refuses_undecoded(const Token& token, std::string_view encoding = {});

 private:
  /// Counts faults of one kind that have no valid move between them.
  struct Streak {
    unsigned length = 0;
    std::uint64_t valid_moves = 0;
  };

  unsigned extend(Streak& streak) const noexcept;
  bool is_fresh() const noexcept { return replay_.valid_moves() == 0; }
  bool is_move(std::string_view word) const;
  bool report_if_garbled(const Error& error, const Token& token);
  void play_each(std::string_view moves, const Token& word);
  void play(const Token& move);

  Scanner& scanner_;
  const Setup& setup_;
  Reporter& reporter_;
  Replay& replay_;
  Streak garbled_;
  Streak texts_;
  Location mistyped_{0, 0};  // The last such word, whose error is the only one of its line.
  bool has_asked_format_ = false;
};

}  // namespace pmn::records
