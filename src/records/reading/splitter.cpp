#include "src/records/reading/splitter.hpp"

#include <utility>
#include <variant>

namespace pmn::records {

bool Splitter::step() {
  Item* const next = reporter_.has_stopped() ? nullptr : lexer_.next();
  if (next == nullptr) {
    finish();
    return false;
  }
  comments_.look_at(*next);
  line_ = next->token.location.line;
  std::visit([&](auto& what) { take(what, next->token); }, next->what);
  return true;
}

bool Splitter::open(const Token& token) {
  close();
  if (reporter_.has_stopped()) return false;
  reporter_.begin_game();
  header_.reset(token);
  stage_ = Stage::header;
  is_interrupted_ = false;
  return true;
}

void Splitter::begin(const Token& first_move) {
  stage_ = Stage::playing;
  lines_.begin_game(header_, first_move);
  const FullHeader& header = header_.finish(comments_.take_above(), first_move.text);
  scoring_.begin();
  replay_.begin(header, first_move.text, header_.start_token());
}

/// Ends the game's moves. A result or a comment may still follow.
void Splitter::conclude() {
  leave_variations();
  if (stage_ == Stage::header) begin({});
  if (stage_ != Stage::playing) return;
  stage_ = Stage::concluded;
  is_interrupted_ = false;
  replay_.conclude();
  numbers_.reset();
  comments_.end_game_at(line_);
}

void Splitter::close() {
  conclude();
  if (stage_ != Stage::concluded) return;
  stage_ = Stage::between;
  if (auto ended = replay_.end(scoring_.finish()); !ended) {
    reporter_.error(std::move(ended.error()), header_.start_token());
  }
}

void Splitter::finish() {
  conclude();
  if (stage_ == Stage::concluded) comments_.release();
  close();
  comments_.finish();
  if (reporter_.tally().games == 0 && reporter_.tally().errors == 0) {
    reporter_.report(Severity::note, {{Code::syntax, "this file has no game"}}, {});
  }
}

void Splitter::take(const item::Beginning& beginning, const Token& token) {
  if (has_moves()) conclude();
  if (in_game()) return;
  if (open(token)) header_.take(beginning);
}

void Splitter::take(item::Tag& tag, const Token& token) {
  leave_variations();
  is_interrupted_ = false;
  const bool begins_game = stage_ != Stage::header || header_.ends_before(tag.tag, token);
  if (!begins_game || open(token)) header_.take(std::move(tag), token);
}

void Splitter::take(const item::Position& position, const Token& token) {
  const bool is_own = stage_ == Stage::header && !header_.has_position_line();
  if (!is_own) close();
  const Result<Start> read = header_.read(position, token.text, is_own);
  if (read || !recovery_.abandon_if_foreign(read.error(), token)) start(read, token);
}

void Splitter::start(const Result<Start>& start, const Token& token) {
  leave_variations();
  if ((stage_ == Stage::header && !header_.has_position_line()) || open(token)) {
    header_.settle();
    header_.set_position(start, token);
  }
}

void Splitter::take(const item::Result& result, const Token& token) {
  // Some programs give a variation a result of its own.
  if (result.may_end_variation && variations_.depth() != 0) {
    const bool is_heard = !variations_.is_passing_over() && replay_.is_heard();
    if (is_heard && token.text != "*") reporter_.omit(&LeftOut::results);
    return;
  }
  leave_variations();
  if (stage_ == Stage::between || (stage_ == Stage::concluded && scoring_.has_word())) {
    if (stage_ == Stage::concluded && scoring_.is_repeated_by(token)) return;
    if (token.text != "*" && !setup_.format.habits.allows_empty_games) {
      reporter_.omit(&LeftOut::results);
      return reporter_.warn({Code::syntax, "this result ends no game"}, token);
    }
    if (!open(token)) return;
  }
  if (stage_ == Stage::header) begin({});
  if (has_moves()) comments_.release();
  conclude();
  scoring_.take_word(token);
  comments_.end_game_at(line_);
}

void Splitter::take(const item::Outcome& outcome, const Token& /*token*/) {
  if (!is_utf8(outcome.text) && recovery_.refuses_undecoded(header_.start_token())) replay_.spoil();
  conclude();
  scoring_.take_outcome(outcome.text);
}

void Splitter::take(item::Break kind, const Token& /*token*/) {
  if (kind == item::Break::game) return close();
  if (kind == item::Break::moves || has_moves() || !header_.has_tags_besides_fen()) conclude();
}

/// It is a result if the Result tag says so, and no move number stands before it.
void Splitter::take(const item::Forfeit& /*forfeit*/, const Token& token) {
  const Tag* const tag = in_game() ? header_.find_tag("Result") : nullptr;
  if (tag && tag->value == kDoubleForfeit && !numbers_.stands_after(plies())) {
    return take(item::Result{}, token);
  }
  take(item::Move{.is_word = true}, token);
}

void Splitter::take(const item::BareLine& line, const Token& token) {
  if (has_moves() && !lines_.goes_on(line, token)) conclude();
}

/// A result may be missing, but a last game without one is also how a broken download looks.
void Splitter::take(const item::End& end, const Token& token) {
  if (!in_game() || variations_.depth() != 0) return;
  const bool has_results = scoring_.has_had_words();
  const bool is_mid_line = token.location.column != 1;
  if ((is_mid_line && ((has_results && header_.has_tags()) || end.follows_number)) ||
      (has_results && !has_moves())) {
    refuse({cut_short()}, token, Cost::position);
  } else if (header_.has_tags() && replay_.track() == Track::followed) {
    reporter_.warn(cut_short(), token);
  }
}

void Splitter::take(item::Fault& fault, const Token& token) {
  auto& [cost, finding] = fault;
  if (cost == Cost::warning || cost == Cost::doubt) {
    if (cost == Cost::warning || reporter_.is_sound()) reporter_.warn(finding.error, token);
  } else if (!recovery_.abandon_if_foreign(finding.error, token)) {
    refuse(std::move(finding), token, cost);
  }
}

void Splitter::refuse(Finding finding, const Token& token, Cost cost) {
  if (cost == Cost::error) return reporter_.report(Severity::error, std::move(finding), token);
  if (cost == Cost::file) return recovery_.abandon(std::move(finding), token);
  const bool is_alone = cost == Cost::stray && !in_game();
  if (cost == Cost::header && stage_ != Stage::header) open(token);
  if (!ensure_game(token)) return;
  if (cost == Cost::header) header_.take_broken_tag(token);
  recovery_.fault(std::move(finding), token, cost == Cost::line);
  if (is_alone) conclude();
}

void Splitter::take(const item::Undecoded& undecoded, const Token& token) {
  if (recovery_.abandon_if_foreign({Code::encoding}, token)) return;
  if (undecoded.costs_game && !ensure_game(token)) return;
  if (recovery_.refuses_undecoded(token, undecoded.tried) && undecoded.costs_game) {
    reporter_.set_sound(false);
  }
}

void Splitter::take(const item::Omission& omission, const Token& /*token*/) {
  reporter_.omit(omission.kind, omission.count);
}

}  // namespace pmn::records
