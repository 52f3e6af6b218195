#include <algorithm>
#include <utility>

#include "src/records/advice.hpp"
#include "src/records/referee.hpp"

// NOLINTBEGIN(misc-no-recursion): the moves of a fix are played, and those are valid
namespace pmn::records {
namespace {

/// After so many of either, with no move among them, a file is taken to hold no games.
constexpr unsigned kMaxGarbled = 10;
constexpr unsigned kMaxProse = 30;

bool has_control_byte(std::string_view text) {
  return std::any_of(text.begin(), text.end(), [](char byte) {
    return static_cast<unsigned char>(byte) < ' ' && byte != '\n' && byte != '\r' && byte != '\t';
  });
}

}  // namespace

void Referee::add(Severity severity, Error remark) {
  this->remark(severity, std::move(remark), *token_);
}

/// A game's first move, or one that something waits for.
void Referee::first_move(const Token& token) {
  KeptToken kept;
  const Token move = keep(token, kept);
  token_ = &move;
  if (!has_moves()) {
    Unheard unheard;
    const Result<void> valid = dialect_.validate(move.text, unheard);
    if (!valid && is_no_move(valid.error())) return;
  } else if (std::exchange(numbering_.doubtful, false)) {
    const bool same_line = numbering_.line == move.location.line;
    if (!(course_.game() ? is_legal(course_, move.text) : same_line)) conclude();
  }
  if (std::exchange(interrupted_, false)) sound_ = false;
  ensure_game(move);
  if (stage_ == Stage::heading) begin(move.text);
  release_comments();
  is_routine_ = true;
  play(move);
}

void Referee::play(const Token& token) {
  token_ = &token;
  Game* const game = needs_.before ? nullptr : course_.next_turn();
  if (!game || !dialect_.play(*game, token.text, meaning_.move)) return play_slowly();
  count(1);
  if (needs_.moves) listener_.played(course_, meaning_, token, sound_, *this);
}

void Referee::play_slowly() {
  errors_before_ = tally_.errors;
  Result<void> played = attempt(token_->text);
  if (played) return end_move(true);
  recover(std::move(played.error()));
}

Result<void> Referee::attempt(std::string_view text) {
  if (!course_.position()) {
    if (track_ == Track::counted_only && !has_control_byte(text)) return {};
    Result<void> valid = dialect_.validate(text, *this);
    if (!valid || !needs_.moves || track_ != Track::followed) return valid;
    return listener_.prepare(course_, nullptr, text);
  }
  if (auto read = dialect_.read(course_, text, meaning_, *this); !read) return read;
  if (needs_.moves) {
    if (auto prepared = listener_.prepare(course_, &meaning_, text); !prepared) return prepared;
  }
  Result<void> played = course_.play(meaning_, needs_.converts);
  if (!played && played.error().code == Code::illegal_move) return play_on(played.error());
  return played;
}

/// An illegal move is played, and so are the rest of its game, unjudged.
Result<void> Referee::play_on(Error error) {
  if (token_->text != meaning_.move.text()) error = {error.code, error.message};
  if (setup_.legality) illegal_ = std::move(error);
  course_.stop_judging();
  return course_.play(meaning_, needs_.converts);
}

void Referee::count(std::uint64_t moves, bool valid) noexcept {
  tally_.moves += moves;
  plies_ += moves;
  if (!valid || track_ == Track::counted_only) return;
  fresh_ = false;
  garbled_ = prose_ = 0;
}

void Referee::end_move(bool valid) {
  count(1, valid);
  if (needs_.moves) listener_.moved(valid && track_ == Track::followed, *token_, state(), *this);
  if (illegal_) {
    // A move that has an error has had its one diagnostic.
    if (tally_.errors == errors_before_) add(Severity::warning, *illegal_);
    illegal_.reset();
  }
}

bool Referee::skim_moves() {
  const std::uint64_t moves =
      scanner_.skip_words_while([this](std::string_view word) { return dialect_.is_clean(word); });
  count(moves, moves != 0);
  return moves != 0;
}

bool Referee::is_legal(const Course& start, std::string_view line) {
  Unheard unheard;
  trial_ = start;
  for (std::string_view word = next_word(line); !word.empty(); word = next_word(line)) {
    const std::size_t aside = word.find_first_of("#{");
    if (aside != std::string_view::npos) line = {};
    word = word.substr(0, aside);
    word.remove_prefix(move_number(word).size);
    if (is_result(word)) break;
    if (word.empty()) continue;
    if (!dialect_.read(trial_, word, meaning_, unheard) || !trial_.play(meaning_, false)) {
      return false;
    }
  }
  return true;
}

bool Referee::is_continued_by(std::string_view line, bool by_default) {
  if (!course_.position()) return by_default;
  const bool continues = is_legal(course_, line);
  if (continues == by_default) return continues;
  return continues == is_legal(setup_.start, line) ? by_default : continues;
}

void Referee::recover(Error error) {
  KeptToken kept;
  const Token move = keep(*token_, kept);
  token_ = &move;
  // Quoting one fault after another would use up the room that the window keeps for that.
  if (is_word_) scanner_.line_ahead(2 * Scanner::kContext);
  if (track_ != Track::counted_only && is_no_move(error)) return;
  if (is_garbled(error) || track_ == Track::counted_only) {
    lose_track();
    return end_move(false);
  }
  const bool had_fix = !error.fix.empty();
  advise(error, move.text, dialect_);
  if (!had_fix && course_.position() && !is_legal(course_, error.fix)) error.fix.clear();
  const std::string fix = error.fix;
  const bool followed = track_ == Track::followed;
  const bool goes_on = followed && error.code == Code::rules_needed &&
                       course_.position() != nullptr && !setup_.need_positions && !needs_.effects;
  const bool mended = followed && needs_.mends && !fix.empty();
  add(goes_on || mended ? Severity::warning : Severity::error, std::move(error));

  if (goes_on) {
    course_ = Course(course_.rules());
    return play(move);
  }
  if (fix.find(' ') != std::string::npos) return play_each(fix, move);
  if (followed && !fix.empty()) {
    const Result<void> fixed = attempt(fix);
    if (fixed) return end_move(true);
    add(Severity::error, {fixed.error().code, fixed.error().message});
  }
  lose_track();
  end_move(false);
}

/// Plays the several moves of a word's fix, each at its place in the word where it has one.
void Referee::play_each(std::string_view moves, const Token& word) {
  is_word_ = false;
  for (Token rest = word; !moves.empty();) {
    const std::string_view move = next_word(moves);
    const std::size_t at = rest.text.find(move);
    if (at == std::string_view::npos) {
      play({move, rest.location});
      continue;
    }
    drop_front(rest, at);
    play({rest.text.substr(0, move.size()), rest.location, rest.line});
    drop_front(rest, move.size());
  }
}

/// Reports a word that begins a line of prose, or a file of another format.
bool Referee::is_no_move(const Error& error) {
  if (!is_word_ || error.code != Code::syntax) return false;
  if (is_foreign(error)) return true;
  const Token& word = *token_;
  const auto start = static_cast<std::size_t>(word.text.data() - word.line.data());
  // PGN takes the year of `1858 Paris` for a move number.
  if (word.line.find_first_not_of(" \t0123456789") < start || start >= Scanner::kContext ||
      !is_prose(word.line, dialect_, !has_moves())) {
    return false;
  }
  const Token line{word.line, {word.location.line, word.location.column - start}, word.line};
  if (++prose_ == kMaxProse) {
    abandon({Code::syntax, "this text is not a file of games, and is read no further"}, line);
    return true;
  }
  if (const std::string feen = single_spaced(word.line);
      &dialect_ != &san_dialect() && !is_engine(setup_.format) && Position::parse(feen)) {
    position(fail(Code::syntax, "this FEEN lacks the word position before it"), line);
    scanner_.skip_line();
    return true;
  }
  const bool pgn = setup_.format == Format::pgn;
  const bool whole = word.line.size() - start - word.text.size() < Scanner::kContext;
  const std::string mark = pgn ? "%" : "#";
  // It costs a game nothing, unless more of that game's moves follow.
  const bool was_sound = sound_;
  remark(
      Severity::error,
      {Code::syntax, "expected moves, but this line reads as text; a comment begins with " + mark,
       0, 0, whole ? mark + ' ' + as_utf8(word.line) : ""},
      line);
  sound_ = was_sound;
  interrupted_ = has_moves();
  is_routine_ = false;
  scanner_.skip_line();
  return true;
}

/// Looks ahead only for a word that another format has, since looking may mean waiting.
bool Referee::is_foreign(const Error& error) {
  if (!fresh_ || !is_word_ || (error.code != Code::syntax && error.code != Code::bad_position)) {
    return false;
  }
  const Token& token = *token_;
  const bool is_position = error.code == Code::bad_position;
  const std::string_view text = token.text;
  if (!is_position && !format_of_word(text, dialect_) && text.find('/') == std::string_view::npos &&
      !text.ends_with("fen") && !text.ends_with(".feen") && !text.starts_with("startpos") &&
      text != "position") {
    return false;
  }
  if (needs_.mends && !error.fix.empty() && !is_position) return false;
  constexpr std::size_t kSample = 2048;
  // A position that has a fix says nothing of the moves.
  std::string sample(is_position && !error.fix.empty() ? "" : text);
  const std::string_view rest = scanner_.ahead(kSample).text;
  sample.append(" ").append(
      rest.substr(0, rest.size() < kSample ? kSample : rest.find_last_of(" \r\n") + 1));
  const auto format = format_of_text(sample, setup_.format);
  if (format) abandon_for(*format, token);
  return format.has_value();
}

/// Only a word that has been refused is searched for bytes that are not text.
bool Referee::is_garbled(const Error& error) {
  if (error.code != Code::syntax && error.code != Code::limit_exceeded &&
      error.code != Code::bad_position) {
    return false;
  }
  // A word that was cut may end inside a character.
  const std::string_view text = token_->text;
  const std::size_t offset = std::min(detail::valid_utf8_length(text), text.find('\0'));
  if (offset == text.size() || offset >= kMaxMoveBytes) return false;
  if (++garbled_ == kMaxGarbled || (fresh_ && has_control_byte(text))) {
    abandon({Code::encoding, "this is binary data, not text, and is read no further", offset, 1},
            *token_);
  } else if (track_ != Track::counted_only) {
    add(Severity::error, {Code::encoding,
                          "the byte " + detail::quote(text.substr(offset, 1)) +
                              " is not text; save the file as UTF-8 or UTF-16",
                          offset, 1});
  }
  return true;
}

}  // namespace pmn::records
// NOLINTEND(misc-no-recursion)
