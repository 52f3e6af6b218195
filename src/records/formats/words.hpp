#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "grammar/result.hpp"
#include "src/notation/match.hpp"
#include "src/records/formats/header.hpp"

/// What the results and move numbers of the grammars mean.
namespace pmn::records {

/// The result in which both players lose. As a word it is castling, unless a tag announces it.
inline constexpr std::string_view kDoubleForfeit = "0-0";

inline bool is_result(std::string_view word) noexcept {
  return detail::matches<grammar::result::result>(word);
}

/// The usual spelling of a result that is said with `mover` to move, or nothing if it is undecided.
std::string_view outcome_of(std::string_view word, Side mover) noexcept;

/// Whether this is `1-0`, `0-1` or `1/2-1/2`, which every program reads.
bool is_usual_outcome(std::string_view text) noexcept;

/// Whether it is one of those or a rarer score, as a Result tag may have it.
bool is_outcome(std::string_view text) noexcept;

struct GameResult {
  std::string outcome{};  ///< As the Visitor gets it.
  std::string word{};     ///< As it was written: also `*`, `resign` and the like.
};

/// How a variation ended, where a file of shogi says that.
struct VariationEnding {
  std::string_view termination{};
  std::string_view result{};
  std::uint64_t milliseconds = 0;
};

/// Programs end every line of analysis with an interruption.
inline bool says_nothing(const VariationEnding& ending) noexcept {
  return ending.result.empty() &&
         (ending.termination.empty() || ending.termination == "interrupted");
}

struct MoveNumber {
  std::uint64_t value = 0;
  bool ellipsis = false;  ///< Whether it announces the second player's move.
  std::size_t size = 0;   ///< In bytes: zero if there is no number.
};

/// The value of a token that a grammar has matched as a move number.
MoveNumber number_in(std::string_view token) noexcept;

/// The number of move text that begins `word`.
MoveNumber move_number(std::string_view word) noexcept;

}  // namespace pmn::records
