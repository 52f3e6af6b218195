#include "src/records/result_checks.hpp"

#include <string>

#include "src/records/detection.hpp"
#include "src/records/words.hpp"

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

std::optional<Error> check_last_position(std::string_view outcome, const Game& game) {
  const std::optional<Ending> ending = is_usual_outcome(outcome) ? game.ending() : std::nullopt;
  if (!ending || result_of(*ending) == outcome || !game.legal_moves().empty()) return std::nullopt;
  return Error{Code::assumed, std::string("the board shows ") +
                                  (game.in_check() ? "mate" : "stalemate") + ", which is " +
                                  std::string(result_of(*ending)) + ", but the result " +
                                  std::string(outcome) + " is taken"};
}

}  // namespace pmn::records
