#include "src/records/reading/splitter.hpp"

#include <algorithm>
#include <utility>

#include "src/records/reading/result_checks.hpp"

namespace pmn::records {

Splitter::Splitter(Scanner& scanner, Listener& listener, const Setup& setup)
    : scanner_(scanner), listener_(listener), setup_(setup) {}

void Splitter::open(const Token& token) {
  close();
  if (has_stopped()) return;
  reporter_.begin_game();
  heading_.reset(token);
  stage_ = Stage::heading;
  result_ = {};
}

void Splitter::ensure_game(const Token& token) {
  if (!in_game()) open(token);
}

/// A game without moves ends at a second start, or where its tags begin again after a gap.
bool Splitter::begins_game(const Tag& tag, const Token& token) {
  if (stage_ != Stage::heading) return true;
  if (heading_.heading().document) return false;
  if (is_start_tag(tag)) {
    if (heading_.has_fen_tag()) return true;
    if (!heading_.has_position_line() || heading_.agrees_with(tag.value)) return false;
    reporter_.assume(Severity::warning, Topic::tags,
                     "this start differs from the position line above it, so it is taken to begin "
                     "another game; end the first with *",
                     token);
    return true;
  }
  const Tag* const earlier = heading_.find_tag(tag.name);
  if (!earlier) return false;
  if (token.location.line > last_line_ + 1) return true;
  if (tag.name == "Event" || tag.value != earlier->value) {
    reporter_.assume(Severity::warning, Topic::tags,
                     "the tag " + tag.name +
                         " stands twice, and both are taken to be of one game; an empty line "
                         "before it would begin another",
                     token);
  }
  return false;
}

void Splitter::tag(Tag tag, const Token& token, std::size_t value) {
  leave_variations();
  if (begins_game(tag, token)) open(token);
  if (has_stopped()) return;
  last_line_ = token.location.line;
  if (!is_utf8(tag.name) || !is_utf8(tag.value)) {
    if (recovery_.refuses_undecoded(token)) replay_.spoil();
    tag = {with_replacements(tag.name), with_replacements(tag.value)};
  }
  heading_.add_tag(std::move(tag), token, value);
}

void Splitter::position(const Token& token) {
  const bool is_own = stage_ == Stage::heading && !heading_.has_position_line();
  if (!is_own) close();
  heading_.read_fen_tag();
  start(heading_.read_position(token.text, (is_own ? replay_.state() : setup_.start).rules()),
        token);
}

void Splitter::start(const Result<Start>& start, const Token& token) {
  const bool is_word = setup_.format.layout != Layout::document;
  if (!start && is_word && recovery_.abandon_if_foreign(start.error(), token)) return;
  leave_variations();
  if (stage_ != Stage::heading || heading_.has_position_line()) open(token);
  if (!has_stopped()) heading_.set_position(start, token);
}

void Splitter::comment(Comment comment, const Token& token, bool ends_paragraph) {
  const bool is_lost = !is_utf8(comment.text.empty() ? token.text : comment.text) &&
                       recovery_.refuses_undecoded(token);
  if (is_passing_over() || (in_variation() && !replay_.is_heard())) return;
  if (!keeps_comments()) {
    ++left_out().comments;
    lost_comment_ = lost_comment_ || is_lost;
    if (has_moves()) release_comments();
    return;
  }
  // A # on a line of its own is more often the next game's title than a word on the last move.
  comment.alone = comment.hash && scanner_.starts_line(token);
  const std::uint64_t line = token.location.line;
  const bool under_result = stage_ == Stage::concluded && line <= last_line_ + 1;
  const bool on_result = under_result && line == last_line_ && waiting_.empty();
  if (under_result && !on_result) last_line_ = location_after(token.location, token.text).line;

  const bool was_full = waiting_.size_in_file() > kMaxBytesAbove;
  if (!was_full && !is_lost) waiting_.add(comment);
  lost_comment_ = lost_comment_ || is_lost;
  const bool is_full = waiting_.size_in_file() > kMaxBytesAbove;
  if ((has_moves() && (!comment.alone || is_full)) || on_result ||
      (under_result && ends_paragraph)) {
    return release_comments();
  }
  is_routine_ = false;
  if (is_full && !was_full) {
    reporter_.error(detail::too_long("the comments above a game", kMaxBytesAbove).value(), token);
  }
}

void Splitter::release_comments() {
  if (std::exchange(lost_comment_, false)) replay_.spoil();
  if (waiting_.empty()) return;
  if (replay_.is_heard()) waiting_.each([&](const Comment& one) { listener_.comment(one); });
  waiting_ = {};
}

Side Splitter::side_to_move() const {
  const std::optional<Position>& start = heading_.heading().start;
  const Side first = start ? start->turn() : Side::first;
  return replay_.plies() % 2 == 0 ? first : opponent(first);
}

void Splitter::result(const Token& token) {
  leave_variations();
  if (stage_ == Stage::between || (stage_ == Stage::concluded && !result_.word.empty())) {
    // `resign 1-0` says one thing twice.
    if (stage_ == Stage::concluded && (token.location.line == result_line_ || token.text != "*") &&
        outcome_of(token.text, side_to_move()) == result_.outcome) {
      return;
    }
    if (token.text != "*" && setup_.format.layout != Layout::pgn) {
      ++left_out().results;
      return reporter_.warn({Code::syntax, "this result ends no game"}, token);
    }
    open(token);
    if (has_stopped()) return;
  }
  if (stage_ == Stage::heading) begin({});
  if (has_moves()) release_comments();
  conclude();
  const std::string_view outcome = outcome_of(token.text, side_to_move());
  for (const auto& warning : {check_result_word(token.text, replay_.state().rules()),
                              check_result_tag(outcome, heading_.find_tag("Result"))}) {
    if (warning) reporter_.warn(*warning, token);
  }
  if (!outcome.empty()) result_.outcome = outcome;
  compare_with_board(token);
  result_.word = token.text;
  result_line_ = last_line_ = token.location.line;
}

void Splitter::compare_with_board(const Token& token) {
  if (!setup_.options.legality || !is_usual_outcome(result_.outcome)) return;
  if (const auto warning = check_ending(result_.outcome, replay_.ending())) {
    reporter_.warn(*warning, token);
  }
}

void Splitter::outcome(std::string_view outcome) {
  if (!is_utf8(outcome) && recovery_.refuses_undecoded(heading_.start_token())) replay_.spoil();
  conclude();
  result_.outcome = with_replacements(outcome);
}

void Splitter::begin(std::string_view first) {
  stage_ = Stage::playing;
  if (std::exchange(lost_comment_, false)) replay_.spoil();
  const Heading& heading = heading_.finish(std::exchange(waiting_, {}), first);
  const Tag* const tag = heading_.find_tag("Result");
  if (tag && is_outcome(tag->value)) result_.outcome = tag->value;
  replay_.begin(heading, first, heading_.start_token());
}

void Splitter::conclude() {
  leave_variations();
  if (stage_ == Stage::heading) begin({});
  if (stage_ != Stage::playing) return;
  stage_ = Stage::concluded;
  replay_.conclude();
  is_routine_ = interrupted_ = false;
  numbering_ = {};
  pending_number_.reset();
  last_line_ = scanner_.location().line;
}

void Splitter::close() {
  conclude();
  if (stage_ != Stage::concluded) return;
  stage_ = Stage::between;
  if (result_.word.empty()) compare_with_board(heading_.start_token());
  if (auto ended = replay_.end(result_); !ended) {
    reporter_.error(std::move(ended.error()), heading_.start_token());
  }
}

void Splitter::finish() {
  conclude();
  if (stage_ == Stage::concluded) release_comments();
  close();
  if (!waiting_.empty() && listener_.interest() != Interest::nothing) {
    listener_.comments_alone(waiting_);
  }
  if (reporter_.tally().games == 0 && reporter_.tally().errors == 0) {
    reporter_.report(Severity::note, {{Code::syntax, "this file has no game"}}, {});
  }
}

void Splitter::fault(Error error, const Token& token, bool silencing) {
  ensure_game(token);
  if (in_game()) recovery_.fault({std::move(error)}, token, silencing);
}

void Splitter::tag_fault(Error error, const Token& token) {
  if (stage_ != Stage::heading) open(token);
  last_line_ = token.location.line;
  fault(std::move(error), token);
}

}  // namespace pmn::records
