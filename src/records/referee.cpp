#include "src/records/referee.hpp"

#include <algorithm>
#include <utility>

#include "src/records/advice.hpp"

namespace pmn::records {
namespace {

bool is_own_variant(std::string_view name, Rules rules) {
  const std::string lower = lower_case(single_spaced(name));
  if (!rules || find_rules(lower) == rules) return true;
  if (rules != chess() && rules != sanki() && rules != shogi() && rules != xiangqi()) return true;
  if (lower == "chess") return rules == sanki();
  return lower.empty() || lower == "?" || lower == "standard" || lower == "normal" ||
         lower == "from position" || lower == "fromposition";
}

}  // namespace

Referee::Referee(Scanner& scanner, Listener& listener, Setup setup)
    : scanner_(scanner),
      listener_(listener),
      setup_(std::move(setup)),
      dialect_(dialect_of(setup_.format)),
      needs_(listener.needs(setup_.format)) {
  heading_.format = setup_.format;
}

Token Referee::keep(const Token& token, KeptToken& kept) {
  kept.keep(token, scanner_.line_around(token));
  return kept.view();
}

void Referee::open(const Token& token) {
  close();
  ++tally_.games;
  stage_ = Stage::heading;
  track_ = Track::followed;
  course_ = setup_.start;
  heading_.tags.clear();
  heading_.fen.clear();
  heading_.document = nullptr;
  heading_.span = span_of(token);
  ending_ = {};
  tag_bytes_ = 0;
  has_start_line_ = has_start_tag_ = false;
  keep(token, start_);
}

/// A game with neither moves nor a result ends where its tags begin again.
bool Referee::repeats(const Tag& tag, const Token& token) const {
  if (heading_.document || (tag.name != "Event" && token.location.line <= last_line_ + 1)) {
    return false;
  }
  return std::any_of(tags().begin(), tags().end(), [&](auto& old) { return old.name == tag.name; });
}

void Referee::tag(Tag tag, const Token& token, std::size_t value) {
  if (stage_ != Stage::heading || repeats(tag, token)) open(token);
  last_line_ = token.location.line;
  // Whatever its case, since a start that went unnoticed would be a game misread.
  const std::string name = lower_case(tag.name);
  if (name == "setup") return;
  if (name == "fen" || name == "sfen") {
    const std::string fen = single_spaced(tag.value);
    if (fen.empty()) return;
    Result<Start> start = start_at_fen(fen, course_.rules());
    if (!start) start.error().offset += value;
    return set_start(start, token, true);
  }
  if (name == "variant" && !is_own_variant(tag.value, course_.rules())) {
    refuse_start({Code::unsupported_variant,
                  "this game is " + detail::quote(tag.value) + ", which these rules do not cover"},
                 token);
  }
  tag_bytes_ += tag.name.size() + tag.value.size();
  if (tags().size() < kMaxTags && tag_bytes_ <= kMaxCommentBytes) {
    heading_.tags.push_back(std::move(tag));
  } else {
    fault({Code::limit_exceeded, "a game may have at most 1,024 tags, of 1 MiB in all"}, token,
          true);
  }
}

void Referee::position(const Token& token) {
  const Rules rules = stage_ == Stage::heading ? course_.rules() : setup_.start.rules();
  if (token.text != "startpos") return position(dialect_.read_position(token.text, rules), token);
  if (rules) return position(Start{Course(rules, rules->start())}, token);
  position(fail(Code::bad_position, "only a Rule System has a start position: give --rules"),
           token);
}

void Referee::position(const Result<Start>& start, const Token& token) {
  token_ = &token;
  is_word_ = !is_pcn(setup_.format);
  if (start || !is_foreign(start.error())) set_start(start, token, false);
}

/// A FEN tag and a position line that agree are one start, with the rights of the FEN.
void Referee::set_start(const Result<Start>& start, const Token& token, bool is_tag) {
  const Position* const old = course_.position();
  const bool has_start = stage_ == Stage::heading && (has_start_line_ || has_start_tag_);
  const bool agrees = has_start && !(is_tag ? has_start_tag_ : has_start_line_) && start &&
                      old != nullptr && look_alike(*old, *start->course.position());
  if (stage_ != Stage::heading || (has_start && !agrees)) open(token);
  (is_tag ? has_start_tag_ : has_start_line_) = true;
  keep(token, start_);
  if (!start) {
    refuse_start(start.error(), token);
    if (start.error().fix.empty() || track_ != Track::syntax_only) return;
    const auto fixed = dialect_.read_position(start.error().fix, course_.rules());
    if (!fixed) return;
    course_ = fixed->course;
    track_ = Track::followed;
  } else if (track_ == Track::followed) {
    if (!agrees || is_tag == (*old == *start->course.position())) course_ = start->course;
    if (!start->fen.empty()) heading_.fen = start->fen;
  }
}

void Referee::refuse_start(Error error, const Token& token) {
  const bool variant = error.code == Code::unsupported_variant;
  token_ = &token;
  const bool explains = variant && refusal_ && refusal_->code != error.code;
  if (explains || (!refusal_ && track_ != Track::counted_only && !is_garbled(error))) {
    refusal_ = place(Severity::error, std::move(error), token, scanner_.line_around(token));
  }
  lose_track(variant);
}

void Referee::document(Value* document, std::uint64_t keys, Rules rules, const Token& token) {
  open(token);
  heading_.document = document;
  heading_.keys = keys;
  course_ = Course(setup_.start.rules() ? setup_.start.rules() : rules);
}

void Referee::number(const MoveNumber& number, const Token& token) {
  const std::uint64_t halves = plies_ - numbering_.plies + (numbering_.second ? 1 : 0);
  const bool repeated = number.value == numbering_.value && halves == 1;
  if (has_moves() && number.value == 1 && !repeated) conclude();
  const Position* const start = (stage_ == Stage::heading ? course_ : setup_.start).position();
  const bool second = has_moves() ? repeated : start && start->turn() == Side::second;
  const bool doubtful = has_moves() && number.value == 1 && !number.ellipsis;
  numbering_ = {.value = number.value,
                .plies = plies_,
                .second = second || number.ellipsis,
                .placeholder = second && !number.ellipsis,
                .doubtful = doubtful,
                .line = doubtful ? numbering_.line : token.location.line};
  is_routine_ = is_routine_ && !doubtful && !numbering_.placeholder;
}

bool Referee::take_placeholder() noexcept {
  if (numbering_.plies != plies_ || !std::exchange(numbering_.placeholder, false)) return false;
  numbering_.doubtful = false;
  return true;
}

void Referee::comment(Comment comment, const Token& token) {
  if (!needs_.comments) {
    ++left_out().comments;
    return;
  }
  // A # on a line of its own is more often the next game's title than a word on the last move.
  const std::string_view line = comment.hash ? scanner_.line_around(token) : token.text;
  std::string_view before =
      line.substr(0, static_cast<std::size_t>(token.text.data() - line.data()));
  comment.alone = comment.hash && next_word(before).empty();
  if ((has_moves() && !comment.alone) ||
      (stage_ == Stage::concluded && token.location.line == last_line_)) {
    if (has_moves()) release_comments();
    return listener_.comment(comment);
  }
  const bool was_full = waiting_bytes_ > 2 * kMaxCommentBytes;
  waiting_bytes_ += comment.text.size() + sizeof comment;
  const bool full = waiting_bytes_ > 2 * kMaxCommentBytes;
  if (!full || has_moves()) waiting_.push_back(std::move(comment));
  is_routine_ = false;
  if (full && has_moves()) {
    release_comments();
  } else if (full && !was_full) {
    remark(Severity::error,
           detail::too_long("the comments above a game", 2 * kMaxCommentBytes).value(), token);
  }
}

void Referee::release_comments() {
  for (const Comment& comment : waiting_) listener_.comment(comment);
  waiting_.clear();
  waiting_bytes_ = 0;
}

void Referee::annotation(unsigned glyph) {
  if (has_moves()) return listener_.annotation(glyph);
  ++left_out().annotations;
}

void Referee::result(const Token& token) {
  if (stage_ == Stage::between || (stage_ == Stage::concluded && !ending_.word.empty())) {
    // `resign 1-0` says one thing twice.
    if (stage_ == Stage::concluded && (token.location.line == last_line_ || token.text != "*") &&
        outcome_of(token.text, last_turn_) == ending_.result) {
      return;
    }
    if (token.text != "*" && setup_.format != Format::pgn) {
      return remark(Severity::warning, {Code::syntax, "this result ends no game"}, token);
    }
    open(token);
  }
  if (stage_ == Stage::heading) begin({});
  if (stage_ == Stage::playing) release_comments();
  conclude();
  const std::string_view outcome = outcome_of(token.text, last_turn_);
  if (!outcome.empty() && !ending_.result.empty() && outcome != ending_.result) {
    remark(Severity::warning,
           {Code::syntax, "the Result tag says " + ending_.result + ", and this result is taken"},
           token);
  }
  if (!outcome.empty()) ending_.result = outcome;
  ending_.word = token.text;
  last_line_ = token.location.line;
}

void Referee::outcome(const std::string& result) {
  conclude();
  ending_.result = result;
}

void Referee::ensure_game(const Token& token) {
  if (!in_game()) open(token);
}

void Referee::begin(std::string_view first) {
  const Token start = start_.view();
  const Token* const current = std::exchange(token_, &start);
  if (refusal_) publish(*std::exchange(refusal_, std::nullopt));
  stage_ = Stage::playing;
  heading_.rules = course_.rules();
  heading_.start = course_.position() ? std::optional(*course_.position()) : std::nullopt;
  heading_.comments = std::exchange(waiting_, {});
  waiting_bytes_ = 0;
  for (const Tag& tag : tags()) {
    if (tag.name == "Result" && is_outcome(tag.value)) ending_.result = tag.value;
  }
  if (!heading_.start && setup_.need_positions && track_ == Track::followed) {
    add(Severity::error, position_needed("following a game").value());
  }
  if (auto begun = listener_.begin(heading_, course_, first, sound_); !begun) {
    add(Severity::error, std::move(begun.error()));
  }
  if (setup_.legality && heading_.rules && heading_.start && !course_.game() && !first.empty()) {
    Error why = Game(*heading_.rules, *heading_.start).status().error();
    if (std::exchange(unjudged_, why.message) != why.message) {
      add(Severity::note, {why.code, "legality is not judged: " + why.message});
    }
  }
  token_ = current;
}

void Referee::conclude() {
  if (stage_ == Stage::heading) begin({});
  if (stage_ != Stage::playing) return;
  stage_ = Stage::concluded;
  is_routine_ = interrupted_ = false;
  numbering_ = {};
  const Side first = heading_.start ? heading_.start->turn() : Side::first;
  last_turn_ = std::exchange(plies_, 0) % 2 == 0 ? first : opponent(first);
  last_line_ = scanner_.location().line;
}

void Referee::close() {
  conclude();
  if (stage_ != Stage::concluded) return;
  if (auto ended = listener_.end(ending_, state()); !ended) {
    remark(Severity::error, std::move(ended.error()), start_.view());
  }
  stage_ = Stage::between;
  sound_ = true;
}

void Referee::finish() {
  conclude();
  if (stage_ == Stage::concluded) release_comments();
  close();
  if (!waiting_.empty()) listener_.comments_alone(waiting_);
}

void Referee::lose_track(bool silencing) {
  // In PGN, what follows a fault is as likely the rest of a comment as it is moves.
  const bool silent = silencing || setup_.format == Format::pgn || track_ == Track::counted_only;
  track_ = silent ? Track::counted_only : Track::syntax_only;
  course_ = Course(course_.rules());
}

void Referee::publish(const Diagnostic& diagnostic) {
  if (diagnostic.severity == Severity::warning) ++tally_.warnings;
  if (diagnostic.severity == Severity::error) {
    ++tally_.errors;
    sound_ = sound_ && !in_game();
  }
  listener_.report(diagnostic);
}

void Referee::remark(Severity severity, Error error, const Token& token) {
  if (error.code == Code::rules_needed && severity != Severity::note &&
      error.message.find("--rules") == std::string::npos) {
    error.message += ": give --rules";
  }
  publish(place(severity, std::move(error), token, scanner_.line_around(token)));
}

void Referee::warn_of_code_page(const Token& token) {
  if (std::exchange(warned_of_code_page_, true)) return;
  remark(Severity::warning,
         {Code::encoding,
          "this text is read as Latin-1, but looks like another code page; save the file as UTF-8"},
         token);
}

void Referee::fault(Error error, const Token& token, bool silencing) {
  ensure_game(token);
  token_ = &token;
  if (!is_garbled(error) && track_ != Track::counted_only) add(Severity::error, std::move(error));
  lose_track(silencing);
}

void Referee::tag_fault(Error error, const Token& token) {
  if (stage_ != Stage::heading) open(token);
  last_line_ = token.location.line;
  fault(std::move(error), token);
}

void Referee::abandon(Error error, const Token& token) {
  remark(Severity::error, std::move(error), token);
  if (in_game()) lose_track(true);
  abandoned_ = true;
}

void Referee::abandon_for(Format format, const Token& token) {
  Diagnostic diagnostic =
      place(Severity::error,
            {Code::syntax, "expected " + std::string(to_string(setup_.format)) +
                               ", but this looks like " + std::string(to_string(format)) + "; " +
                               flag_for(format)},
            token, scanner_.line_around(token));
  diagnostic.format = format;
  publish(diagnostic);
  if (in_game()) lose_track(true);
  abandoned_ = true;
}

}  // namespace pmn::records
