#include "src/records/reading/comment_queue.hpp"

#include <utility>
#include <variant>

#include "src/records/formats/tokens/braces.hpp"

namespace pmn::records {

void CommentQueue::take(const item::Comment& given, const Token& token, Place place) {
  const Comment& comment = given.comment;
  if (given.is_nested && hides_moves(token.text, replay_.dialect(), replay_.state().rules())) {
    reporter_.assume(Severity::warning, Topic::braces,
                     "this comment has a { after a move, and is taken to run on past it; if it was "
                     "left open, close it with }",
                     {token.text.substr(0, 1), token.location});
  }
  const bool is_lost = !is_utf8(comment.text.empty() ? token.text : comment.text) &&
                       recovery_.refuses_undecoded(token);
  if (replay_.depth() != 0 && !replay_.is_heard()) return;
  has_lost_one_ = has_lost_one_ || is_lost;
  if (!replay_.needs().comments) {
    reporter_.omit(&LeftOut::comments);
    if (place == Place::among_moves) release();
    return;
  }
  const std::uint64_t line = token.location.line;
  const bool is_below = place == Place::below_game && line <= last_line_ + 1;
  const bool is_beside = is_below && line == last_line_ && waiting_.empty();
  const bool was_full = waiting_.size_in_file() > kMaxBytesAbove;
  if (!was_full && !is_lost) waiting_.add(comment);
  const bool is_full = waiting_.size_in_file() > kMaxBytesAbove;
  if (is_beside || (place == Place::among_moves && (!comment.alone || is_full))) return release();
  if (is_below) last_line_ = location_after(token.location, token.text).line;
  is_below_game_ = is_below;
  is_title_ = given.is_title;
  if (is_full && !was_full) {
    reporter_.error(too_long("the comments above a game", kMaxBytesAbove).value(), token);
  }
}

void CommentQueue::end_paragraph_before(const Item& next) {
  is_below_game_ = false;
  const auto* const fault = std::get_if<item::Fault>(&next.what);
  const bool is_tag = std::holds_alternative<item::Tag>(next.what) ||
                      (fault != nullptr && fault->cost == Cost::header);
  if (next.token.location.line > last_line_ + 1 || (is_tag && !is_title_)) release();
}

void CommentQueue::release() {
  if (std::exchange(has_lost_one_, false)) replay_.spoil();
  if (waiting_.empty()) return;
  if (replay_.is_heard()) waiting_.each([&](const Comment& one) { listener_.comment(one); });
  waiting_ = {};
}

Comments CommentQueue::take_above() {
  if (std::exchange(has_lost_one_, false)) replay_.spoil();
  return std::exchange(waiting_, {});
}

void CommentQueue::finish() {
  if (!waiting_.empty() && listener_.interest() != Interest::nothing) {
    listener_.comments_alone(waiting_);
  }
}

}  // namespace pmn::records
