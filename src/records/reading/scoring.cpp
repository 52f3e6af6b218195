#include "src/records/reading/scoring.hpp"

#include <array>
#include <optional>
#include <string>

#include "src/records/detection/detection.hpp"

namespace pmn::records {
namespace {

/// A format's words are its own, so one of shogi programs is out of place in another known game.
std::optional<Error> check_result_word(std::string_view word, Rules rules) {
  if (!matches<grammar::result::shogi_word>(word) || !is_built_in(rules) ||
      rules->start().style(Side::first) == shogi().start().style(Side::first)) {
    return std::nullopt;
  }
  return Error{Code::assumed, quote(word) +
                                  " is a word of shogi programs, and is taken to end this game; "
                                  "write a result such as 1-0 or *"};
}

/// An `outcome` is taken over the Result tag, unless it is undecided and so empty.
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

/// Only the last position counts, since players may play on past a draw.
std::optional<Error> check_ending(std::string_view outcome, const std::optional<Ending>& ending) {
  constexpr std::array<std::string_view, 12> kWords{"that there is no move",
                                                    "mate",
                                                    "stalemate",
                                                    "too little material to mate",
                                                    "a repetition",
                                                    "that the move limit is reached",
                                                    "that the game has had all its moves",
                                                    "an ending",
                                                    "a piece on its goal",
                                                    "the loss of a royal or of all pieces",
                                                    "the last check",
                                                    "two passes"};
  if (!ending || result_of(*ending) == outcome) return std::nullopt;
  const bool is_perpetual = ending->kind == Ending::Kind::repetition && ending->winner;
  const std::string shown(is_perpetual ? "perpetual check"
                                       : kWords[static_cast<std::size_t>(ending->kind)]);
  return Error{Code::assumed, "the board shows " + shown + ", which is " +
                                  std::string(result_of(*ending)) + ", but the result " +
                                  std::string(outcome) + " is taken"};
}

}  // namespace

void Scoring::begin() {
  const Tag* const tag = header_.find_tag("Result");
  result_ = {tag && is_outcome(tag->value) ? tag->value : ""};
}

std::string_view Scoring::outcome_of(const Token& word) const {
  const Side first = header_.first_turn();
  return records::outcome_of(word.text, replay_.plies() % 2 == 0 ? first : opponent(first));
}

bool Scoring::is_repeated_by(const Token& word) const {
  return (word.location.line == line_ || word.text != "*") && outcome_of(word) == result_.outcome;
}

void Scoring::take_word(const Token& word) {
  const std::string_view outcome = outcome_of(word);
  for (const auto& warning : {check_result_word(word.text, replay_.state().rules()),
                              check_result_tag(outcome, header_.find_tag("Result"))}) {
    if (warning) reporter_.warn(*warning, word);
  }
  if (!outcome.empty()) result_.outcome = outcome;
  compare_with_board(word);
  result_.word = word.text;
  line_ = word.location.line;
}

const GameResult& Scoring::finish() {
  if (!has_word()) compare_with_board(header_.start_token());
  return result_;
}

void Scoring::compare_with_board(const Token& token) {
  if (!setup_.options.legality || !is_usual_outcome(result_.outcome)) return;
  if (const auto warning = check_ending(result_.outcome, replay_.ending())) {
    reporter_.warn(*warning, token);
  }
}

}  // namespace pmn::records
