#include "src/records/reading/result_checks.hpp"

#include <array>
#include <string>

#include "src/records/detection/detection.hpp"
#include "src/records/formats/words.hpp"

namespace pmn::records {

std::optional<Error> check_result_word(std::string_view word, Rules rules) {
  if (!detail::matches<grammar::result::shogi_word>(word) || !is_built_in(rules) ||
      rules == shogi()) {
    return std::nullopt;
  }
  return Error{Code::assumed, detail::quote(word) +
                                  " is a word of shogi programs, and is taken to end this game; "
                                  "write a result such as 1-0 or *"};
}

std::optional<Error> check_result_tag(std::string_view outcome, const Tag* tag) {
  if (tag == nullptr || tag->value == outcome) return std::nullopt;
  // No word for a rare outcome is safe with other programs, so `*` stands for it.
  if (outcome.empty() && is_usual_outcome(tag->value)) {
    return Error{Code::assumed, "the Result tag says " + tag->value +
                                    ", which is taken, though the moves end without a result"};
  }
  if (outcome.empty() || (tag->value != "*" && !is_outcome(tag->value))) return std::nullopt;
  return Error{Code::syntax, "the Result tag says " + tag->value + ", and this result is taken"};
}

Error cut_short() {
  return {Code::syntax, "the file ends before this game's result, so it may have been cut short"};
}

std::optional<Error> check_ending(std::string_view outcome, const std::optional<Ending>& ending) {
  constexpr std::array<std::string_view, 8> kWords{"that there is no move",
                                                   "mate",
                                                   "stalemate",
                                                   "too little material to mate",
                                                   "a repetition",
                                                   "that the move limit is reached",
                                                   "that the game has had all its moves",
                                                   "an ending"};
  if (!ending || result_of(*ending) == outcome) return std::nullopt;
  const bool is_perpetual = ending->kind == Ending::Kind::repetition && ending->winner;
  const std::string shown(is_perpetual ? "perpetual check"
                                       : kWords[static_cast<std::size_t>(ending->kind)]);
  return Error{Code::assumed, "the board shows " + shown + ", which is " +
                                  std::string(result_of(*ending)) + ", but the result " +
                                  std::string(outcome) + " is taken"};
}

}  // namespace pmn::records
