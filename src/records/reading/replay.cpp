#include "src/records/reading/replay.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "src/records/formats/words.hpp"
#include "src/rules/rights.hpp"

namespace pmn::records {
namespace {

/// Each open variation holds a position, so this bounds their depth times the board's squares.
constexpr std::size_t kMaxSquaresInVariations = 4'194'304;

/// The game that goes on from `position` after a pass that its rules lack.
Game after_null_move(const Game& before, const Position& position) {
  const RuleSystem& rules = before.rules();
  const Rights rights = detail::Games::board_game(rules) != nullptr
                            ? before.rights() & detail::rights::kLasting
                            : Game(rules, position).rights();
  const auto [plies, since_reset] = before.counters();
  return {rules, position, rights, {plies + 1, since_reset + 1}};
}

}  // namespace

Replay::Replay(const Setup& setup, Listener& listener, Reporter& reporter)
    : setup_(setup),
      listener_(listener),
      reporter_(reporter),
      needs_(listener.needs(setup.format.format, setup.options)),
      dialect_(&setup.format.dialect()) {}

State Replay::state_for_listener() const noexcept {
  return {state().position(), state().game(), is_open_ ? reporter_.is_sound() : line_.sound};
}

void Replay::reset(const GameState& start) {
  line_.state = start;
  line_.track = Track::followed;
  line_.plies = 0;
  line_.has_fouled = false;
  line_.behind.reset();
  dialect_ = &setup_.format.dialect();
  is_open_ = true;
  skipping_ = false;
}

void Replay::begin(const FullHeader& header, std::string_view first, const Token& start) {
  dialect_ = header.dialect;
  excuses_ = header.excuses;
  if (!header.start && !first.empty() && track() == Track::followed) {
    ++reporter_.tally().syntax_only;
  }
  if (!header.start && setup_.options.need_positions && track() == Track::followed) {
    reporter_.report(Severity::error,
                     {detail::position_needed("following a game").value(), Option::start}, start);
  }
  listener_.begin(header, state(), first, start, reporter_);
  follows_variations_ = listener_.interest() == Interest::variations;
  if (state().game()) {
    recent_.restart(*state().game());
  } else if (setup_.options.legality && header.rules && header.start && !first.empty()) {
    const Error why = Game(*header.rules, *header.start).status().error();
    reporter_.warn({why.code, "legality is not judged: " + why.message}, start);
  }
  heed_interest();
}

Result<void> Replay::play_instead(std::string_view text, const Token& token) {
  Result<void> played = attempt(text, token);
  if (played) end_move(token, true);
  if (illegal_) {
    // A move that has an error has had its one diagnostic.
    if (played && reporter_.tally().errors == errors_before_) reporter_.warn(*illegal_, token);
    illegal_.reset();
  }
  return played;
}

Result<void> Replay::attempt(std::string_view text, const Token& token) {
  if (skipping_ && state().position() && !setup_.format.habits.lines_are_games) {
    if (plies() == 0 && follow_unheard(text)) return {};
    lose_track(true);
  }
  if (!state().position()) return attempt_without_position(text, token);
  Result<void> read = dialect_->read(state(), text, resolved_, warnings_);
  if (!warnings_.empty()) give_warnings(token);
  if (!read) return read;
  state().judge(resolved_);
  if (needs_.moves && is_heard()) {
    if (auto prepared = listener_.prepare(state(), &resolved_, text); !prepared) return prepared;
  }
  if (line_.has_fouled) {
    return refuse_illegal({Code::illegal_move, "this move follows the foul that ended the game"},
                          token);
  }
  if (!state().game()) return play_unjudged();
  Result<void> played = line_.state.play(resolved_, needs_.converts);
  if (!played) return play_if_only_illegal(played.error(), text, token);
  line_.behind.reset();
  if (outer_.empty() && state().game()) recent_.add(resolved_.move, *state().game());
  return done();
}

/// Where a game ends can depend on the position after its first move, even if nobody wants it.
bool Replay::follow_unheard(std::string_view text) {
  detail::Warnings unheard;
  resolved_.routine.forget();
  return dialect_->read(state(), text, resolved_, unheard) && line_.state.play(resolved_, false);
}

Result<void> Replay::attempt_without_position(std::string_view text, const Token& token) {
  const auto is_control = [](char byte) { return byte >= 0 && byte < '\t'; };
  // Binary data is still to be noticed.
  if (track() == Track::counted_only && std::none_of(text.begin(), text.end(), is_control)) {
    return {};
  }
  Result<void> valid = dialect_->validate_under(state().rules(), text, warnings_);
  give_warnings(token);
  if (!valid || !needs_.moves || !is_heard() || track() != Track::followed) return valid;
  return listener_.prepare(state(), nullptr, text);
}

Result<void> Replay::play_if_only_illegal(const Error& error, std::string_view text,
                                          const Token& token) {
  if (auto confirmed = dialect_->confirm(state(), text); !confirmed) return confirmed;
  if (error.code != Code::illegal_move) return tl::unexpected(error);
  if (!setup_.options.legality) return play_unjudged();
  Error placed = token.text == resolved_.move.text() ? error : Error{error.code, error.message};
  if (excuses_.null_moves && resolved_.pmn() && resolved_.move.form() == Form::pass_move) {
    return play_excused({.null_moves = true}, std::move(placed), token);
  }
  if (outer_.empty() && plies() + 1 == excuses_.foul) {
    return play_excused({.foul = excuses_.foul}, std::move(placed), token);
  }
  return refuse_illegal(std::move(placed), token);
}

Result<void> Replay::play_excused(const Excuses& excuse, Error error, const Token& token) {
  if (is_heard() && !listener_.excuse(excuse)) {
    error.message += excuse.null_moves ? ", and this output cannot mark it as a null move"
                                       : ", and this output cannot mark it as a foul";
    return refuse_illegal(std::move(error), token);
  }
  illegal_ = std::move(error);
  const Game before = *state().game();
  if (auto played = play_unjudged(); !played) return played;
  line_.has_fouled = !excuse.null_moves;
  if (line_.has_fouled) return {};
  const Game after = after_null_move(before, *state().position());
  line_.state = GameState(after);
  if (outer_.empty()) recent_.restart(after);
  return {};
}

/// The move has no fix to look for, so it is counted as one that was read.
Result<void> Replay::refuse_illegal(Error error, const Token& token) {
  if (reporter_.tally().errors == errors_before_) {
    reporter_.report(Severity::error, {std::move(error), Option::legality}, token);
  }
  lose_track();
  return {};
}

/// The rest of the line is then not judged either.
Result<void> Replay::play_unjudged() {
  const Holds& holds = setup_.format.holds;
  if ((follows_variations_ && holds.variations) || holds.open_variations) {
    if (line_.behind && line_.last && !state().game()) {
      line_.behind->stop_judging();
      std::ignore = line_.behind->play(*line_.last);
    } else {
      line_.behind = state();
    }
  }
  line_.state.stop_judging();
  Result<void> played = line_.state.play(resolved_, needs_.converts);
  if (line_.behind) line_.last = played ? std::optional(resolved_.move) : std::nullopt;
  return played;
}

void Replay::give_warnings(const Token& token) {
  for (Error& warning : warnings_) reporter_.warn(std::move(warning), token);
  warnings_.clear();
}

void Replay::count(std::uint64_t moves, bool valid) noexcept {
  if (outer_.empty()) reporter_.tally().moves += moves;
  line_.plies += moves;
  if (valid && (track() != Track::counted_only || skipping_)) valid_moves_ += moves;
}

void Replay::annotate(unsigned glyph) {
  if (!has_last_move()) return reporter_.omit(&LeftOut::annotations);
  if (is_heard()) listener_.annotation(glyph);
}

void Replay::time(std::uint64_t milliseconds) {
  if (!has_last_move()) return reporter_.omit(&LeftOut::times);
  if (is_heard()) listener_.elapsed(milliseconds);
}

void Replay::end_move(const Token& token, bool valid) {
  count(1, valid);
  if (!needs_.moves || !is_heard()) return;
  listener_.moved(valid && track() == Track::followed, token, state_for_listener(), reporter_);
  heed_interest();
}

void Replay::heed_interest() {
  const Interest interest = listener_.interest();
  if (interest == Interest::nothing) reporter_.stop();
  if (interest != Interest::next_game && interest != Interest::nothing) return;
  skipping_ = true;
  if (!setup_.format.habits.lines_are_games && (plies() > 1 || depth() != 0)) lose_track(true);
}

std::optional<Ending> Replay::ending() const {
  return state().game() ? recent_.ending(*state().game()) : std::nullopt;
}

Result<void> Replay::begin_variation() {
  const bool is_wanted =
      line_.heard && follows_variations_ && listener_.interest() == Interest::variations;
  // Where nothing closes a variation, only an illegal move may show that another game has begun.
  const bool is_played = is_wanted || setup_.format.holds.open_variations;
  const Position* const position = is_played ? state().position() : nullptr;
  if (position) {
    const auto shape = position->shape();
    const auto squares = std::reduce(shape.begin(), shape.end(), std::size_t{1}, std::multiplies());
    if (squares * (outer_.size() + 1) > kMaxSquaresInVariations) {
      return fail(Code::limit_exceeded,
                  "the depth of variations times the board's squares may be at most 4,194,304");
    }
  }
  const GameState unknown(state().rules());
  const GameState& last = line_.behind ? *line_.behind : state();
  Branch branch{.state = position ? last : unknown,
                .track = is_played ? track() : Track::syntax_only,
                .plies = plies() - 1,
                .first_ply = plies() - 1,
                .heard = is_wanted};
  if (!line_.behind) branch.state.undo();
  line_.sound = reporter_.is_sound();
  outer_.push_back(std::exchange(line_, std::move(branch)));
  if (is_wanted) listener_.begin_variation(state_for_listener());
  return {};
}

void Replay::end_variation(const VariationEnding& ending) {
  const bool was_heard = line_.heard;
  line_ = std::move(outer_.back());
  outer_.pop_back();
  reporter_.set_sound(line_.sound);
  if (skipping_) lose_track(true);
  if (was_heard) listener_.end_variation(ending);
}

void Replay::spoil() noexcept {
  line_.sound = false;
  reporter_.set_sound(false);
}

void Replay::forget_position() { line_.state = GameState(state().rules()); }

void Replay::lose_track(bool silencing) {
  if (!is_open_) return;
  const bool silent =
      silencing || setup_.format.habits.hides_comments || track() == Track::counted_only;
  line_.track = silent ? Track::counted_only : Track::syntax_only;
  forget_position();
}

void Replay::break_off() {
  if (listener_.interest() != Interest::nothing) reporter_.set_sound(false);
  lose_track(true);
}

void Replay::conclude() {
  line_.sound = reporter_.is_sound();
  is_open_ = false;
}

Result<void> Replay::end(const GameResult& result) {
  Result<void> ended = listener_.end(result, state_for_listener());
  if (listener_.interest() == Interest::nothing) reporter_.stop();
  return ended;
}

bool is_legal(const Dialect& dialect, const GameState& start, std::string_view words) {
  detail::Warnings unheard;
  ResolvedMove resolved;
  GameState trial = start;
  for (std::string_view word = next_word(words); !word.empty(); word = next_word(words)) {
    const std::size_t comment = word.find_first_of("#{");
    if (comment != std::string_view::npos) words = {};
    word = word.substr(0, comment);
    word.remove_prefix(move_number(word).size);
    if (is_result(word)) break;
    if (word.empty()) continue;
    if (!dialect.read(trial, word, resolved, unheard) || !trial.play(resolved, false)) {
      return false;
    }
  }
  return true;
}

}  // namespace pmn::records
