#include "src/records/referee.hpp"

#include <algorithm>

#include "src/notation/message.hpp"

namespace pmn::detail {
namespace {

/// After this many words that are not text, with no move among them, a file is taken for binary.
constexpr unsigned kMaxGarbled = 10;

bool is_control(char byte) {
  return static_cast<unsigned char>(byte) < ' ' && byte != '\n' && byte != '\t';
}

Result<Position> read_position(std::string_view text, const Setup& setup) {
  if (text != "startpos") return setup.dialect->read_position(text);
  if (setup.rules) return setup.rules->start();
  return fail(Code::bad_position, "only a Rule System has a start position: give --rules");
}

}  // namespace

void Referee::position(const Token& token) {
  end_game();
  ++tally_.games;
  token_ = &token;
  const Result<Position> start = read_position(token.text, setup_);
  if (start) {
    any_read_ = true;
    position_ = *start;
    begin_game();
    return;
  }
  state_ = State::lost;
  if (!report_if_not_text(start.error())) add(Severity::error, start.error());
}

void Referee::ensure_game(const Token& token) {
  if (state_ != State::between_games) return;
  ++tally_.games;
  token_ = &token;
  position_ = setup_.start;
  begin_game();
}

void Referee::begin_game() {
  state_ = State::following;
  listener_.begin_game(position_ ? &*position_ : nullptr, *this);
}

void Referee::end_game() {
  if (state_ == State::following) listener_.end_game(position_ ? &*position_ : nullptr);
  state_ = State::between_games;
}

void Referee::lose_track() {
  if (state_ != State::following) return;
  listener_.end_game(nullptr);
  state_ = State::lost;
}

void Referee::fault(const Error& error, const Token& token) {
  ensure_game(token);
  token_ = &token;
  add(Severity::error, error);
  lose_track();
}

void Referee::abandon(const Error& error, const Token& token) {
  token_ = &token;
  add(Severity::error, error);
  lose_track();
  abandoned_ = true;
}

void Referee::add(Severity severity, const Error& remark) {
  if (severity == Severity::error) ++tally_.errors;
  if (severity == Severity::warning) ++tally_.warnings;
  Error error = remark;
  if (error.code == Code::rules_needed && error.message.find("--rules") == std::string::npos) {
    error.message += ": give --rules";
  }
  const std::string_view line =
      token_->line.empty() ? scanner_.line_around(token_->text) : token_->line;
  listener_.report(place(severity, std::move(error), *token_, line));
}

void Referee::recover(Error error) {
  if (!report_if_not_text(error)) {
    suggest_dialect(error, token_->text, *setup_.dialect);
    add(state_ == State::lost ? Severity::error : listener_.judge(error), error);
    if (state_ == State::lost) return;
    if (!error.fix.empty()) {
      const Result<void> fixed = play(error.fix);
      if (fixed) return;
      add(Severity::error, {fixed.error().code, fixed.error().message});
    }
  }
  lose_track();
}

/// Only a word that has been refused is searched for bytes that are not text.
bool Referee::report_if_not_text(const Error& error) {
  if (error.code != Code::syntax && error.code != Code::limit_exceeded &&
      error.code != Code::bad_position) {
    return false;
  }
  if (tally_.moves > unread_ + 1) {
    any_read_ = true;
    garbled_ = 0;
  }
  unread_ = tally_.moves;

  // A word that was cut may end inside a character.
  const std::string_view text = token_->text;
  const std::size_t offset = std::min(valid_utf8_length(text), text.find('\0'));
  if (offset == text.size() || offset >= kMaxMoveBytes) return false;
  const bool binary = ++garbled_ == kMaxGarbled ||
                      (!any_read_ && std::any_of(text.begin(), text.end(), is_control));
  if (binary) {
    abandon({Code::encoding, "this is binary data, not text, and is read no further", offset, 1},
            *token_);
  } else {
    add(Severity::error, {Code::encoding,
                          "the byte " + quote(text.substr(offset, 1)) +
                              " is not text; save the file as UTF-8 or UTF-16",
                          offset, 1});
  }
  return true;
}

}  // namespace pmn::detail
