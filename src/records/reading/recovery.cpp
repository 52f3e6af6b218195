#include "src/records/reading/recovery.hpp"

#include <algorithm>
#include <utility>

#include "src/records/detection/detection.hpp"
#include "src/records/detection/votes.hpp"
#include "src/records/reading/advice.hpp"

// The recursion is bounded: only the moves of a fix are played, and their syntax is valid.
namespace pmn::records {
namespace {

/// After so many of either, with no move among them, a file is taken to hold no games.
constexpr unsigned kMaxGarbled = 10;
constexpr unsigned kMaxTexts = 30;

bool has_control_byte(std::string_view text) {
  return std::any_of(text.begin(), text.end(), [](char byte) {
    return static_cast<unsigned char>(byte) < ' ' && byte != '\n' && byte != '\r' && byte != '\t';
  });
}

}  // namespace

void Recovery::mend(Error error, const Token& move) {
  const bool is_told = move.location.line == mistyped_.line &&
                       move.location.column > mistyped_.column && !reporter_.is_sound();
  if (report_if_garbled(error, move) || replay_.track() == Track::counted_only || is_told) {
    replay_.lose_track();
    return replay_.drop(move);
  }
  const GameState& state = replay_.state();
  const bool had_fix = !error.fix.empty();
  Finding finding = advise(std::move(error), move.text, replay_.dialect(), state.rules());
  const Code code = finding.error.code;
  // The rest of a game whose ranks are numbered otherwise would only repeat this fault.
  const bool is_renumbered = advise_on_numbering(finding, move.text, replay_.dialect(), state);
  if (!had_fix && state.position() && !is_legal(replay_.dialect(), state, finding.error.fix)) {
    finding.error.fix.clear();
  }
  if (code == Code::rules_needed && !state.position()) finding.option = Option::start;

  const std::string fix = finding.error.fix;
  const bool followed = replay_.track() == Track::followed;
  const bool goes_on = followed && code == Code::rules_needed && state.position() != nullptr &&
                       !setup_.options.need_positions && !replay_.needs().effects;
  const bool mended = followed && replay_.needs().mends && !fix.empty();
  reporter_.report(goes_on || mended ? Severity::warning : Severity::error, std::move(finding),
                   move);
  if (goes_on) {
    replay_.forget_position();
    return play(move);
  }
  if (fix.find(' ') != std::string::npos) return play_each(fix, move);
  if (followed && !fix.empty()) {
    const Result<void> fixed = replay_.play_instead(fix, move);
    if (fixed) return;
    reporter_.error({fixed.error().code, fixed.error().message}, move);
  }
  replay_.lose_track(is_renumbered || code == Code::unsupported_variant);
  replay_.drop(move);
}

void Recovery::play(const Token& move) {
  if (auto played = replay_.play(move); !played) mend(std::move(played.error()), move);
}

/// Plays the several moves of a word's fix, each at its place in the word where it has one.
void Recovery::play_each(std::string_view moves, const Token& word) {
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

void Recovery::fault(Finding finding, const Token& token, bool silencing) {
  if (!report_if_garbled(finding.error, token) && replay_.track() != Track::counted_only) {
    reporter_.report(Severity::error, std::move(finding), token);
  }
  replay_.lose_track(silencing);
}

bool Recovery::is_move(std::string_view word) const {
  return replay_.dialect().accepts_under(replay_.state().rules(), word);
}

std::optional<Token> Recovery::text_begun_by(const Token& word, bool among_moves) {
  const std::string_view line = scanner_.line_around(word);
  const auto start = static_cast<std::size_t>(word.text.data() - line.data());
  const bool may_be_move =
      resembles_move(word.text, replay_.dialect()) && !Position::parse(single_spaced(line));
  // PGN takes the year of `1858 Paris` for a move number.
  if (line.find_first_not_of(" \t0123456789") < start || start >= Scanner::kContext ||
      has_control_byte(line) || may_be_move) {
    return std::nullopt;
  }
  const std::string words = without_comments_and_tags(line.substr(start + word.text.size()));
  std::string_view rest = words;
  const std::string_view next = next_word(rest);
  if (next.empty() || is_result(next) ? among_moves : is_move(next)) {
    mistyped_ = word.location;
    return std::nullopt;
  }
  return Token{line, {word.location.line, word.location.column - start}, line};
}

bool Recovery::refuse_text(const Token& line) {
  if (extend(texts_) == kMaxTexts) {
    abandon({{Code::syntax, "this text is not a file of games, and is read no further"}}, line);
    return false;
  }
  const std::string mark(setup_.format.habits.comment_mark);
  const bool whole = line.text.size() < Scanner::kContext && is_utf8(line.text);
  const bool was_sound = reporter_.is_sound();
  reporter_.error(
      {Code::syntax, "expected moves, but this line reads as text; a comment begins with " + mark,
       0, 0, whole ? mark + ' ' + std::string(line.text) : ""},
      line);
  reporter_.set_sound(was_sound);
  std::string_view rest = line.text;
  if (replay_.dialect().facts().json_depth != 0) return rest.find('[') != std::string_view::npos;
  for (auto word = next_word(rest); !word.empty(); word = next_word(rest)) {
    if (is_move(word.substr(move_number(word).size))) return true;
  }
  return false;
}

bool Recovery::abandon_if_foreign(const Error& error, const Token& token) {
  if (has_asked_format_ || !is_fresh()) return false;
  const bool is_position = error.code == Code::bad_position;
  // Looking ahead may mean waiting for a pipe, so it needs a reason.
  if (!is_position && ((replay_.needs().mends && !error.fix.empty()) ||
                       !may_be_foreign(token.text, scanner_.line_around(token), setup_.format))) {
    return false;
  }
  has_asked_format_ = true;
  // A position that has a fix says nothing of the moves.
  const bool has_fix =
      is_position && !advise_on_start(error, token.text, replay_.dialect(), setup_.start.rules())
                          .error.fix.empty();
  const std::optional<OtherFormat> other = find_other_format(
      scanner_.opening(), token.location.line + (has_fix ? 1 : 0), setup_.format.format);
  if (!other) return false;
  const std::string name(to_string(other->format));
  abandon({{Code::syntax,
            "expected " + std::string(setup_.format.name) + ", but this looks like " + name},
           Option::format,
           name},
          other->bracket ? other->bracket->view() : token);
  return true;
}

void Recovery::abandon(Finding finding, const Token& token) {
  reporter_.stop();
  reporter_.report(Severity::error, std::move(finding), token);
  replay_.lose_track(true);
}

bool Recovery::refuses_undecoded(const Token& token, std::string_view encoding) {
  const bool is_error = replay_.needs().text;
  reporter_.report_undecoded(is_error ? Severity::error : Severity::warning, token, encoding);
  return is_error;
}

unsigned Recovery::extend(Streak& streak) const noexcept {
  if (streak.valid_moves != replay_.valid_moves()) streak = {0, replay_.valid_moves()};
  return ++streak.length;
}

/// Only a word that has been refused is searched for bytes that are not text.
bool Recovery::report_if_garbled(const Error& error, const Token& token) {
  if (error.code != Code::syntax && error.code != Code::limit_exceeded &&
      error.code != Code::bad_position) {
    return false;
  }
  // A word that was cut may end inside a character.
  const std::string_view text = token.text;
  const std::size_t offset = std::min(detail::valid_utf8_length(text), text.find('\0'));
  if (offset == text.size() || offset >= kMaxMoveBytes) return false;
  if (extend(garbled_) == kMaxGarbled || (is_fresh() && has_control_byte(text))) {
    abandon(binary_data(offset), token);
    return true;
  }
  // The encoding is reported once. After that such a word is refused as any other is.
  if (text[offset] == '\0' || replay_.track() == Track::counted_only ||
      !reporter_.report_undecoded(Severity::error, token)) {
    return false;
  }
  reporter_.set_sound(false);
  return true;
}

}  // namespace pmn::records
