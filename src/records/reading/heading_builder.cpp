#include "src/records/reading/heading_builder.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "src/records/detection/detection.hpp"
#include "src/records/formats/tag_search.hpp"
#include "src/records/reading/advice.hpp"

namespace pmn::records {
namespace {

/// `name` is in lower case. Rules that a user has defined may go by any name.
bool is_own_variant(std::string_view name, Rules rules) {
  constexpr std::array<std::string_view, 9> kOrdinary{
      "",        "?",          "standard",      "normal",      "classical",
      "regular", "odds chess", "from position", "fromposition"};
  if (!is_built_in(rules) || find_rules(name) == rules) return true;
  if (name == "chess") return rules == sanki();
  return std::find(kOrdinary.begin(), kOrdinary.end(), name) != kOrdinary.end();
}

Error not_covered(const std::string& game) {
  return {Code::unsupported_variant, "this game is " + game + ", which these rules do not cover"};
}

}  // namespace

bool is_named(const Tag& tag, std::string_view lower) {
  return tag.name.size() == lower.size() &&
         std::equal(lower.begin(), lower.end(), tag.name.begin(),
                    [](char wanted, char byte) { return wanted == in_lower_case(byte); });
}

bool is_start_tag(const Tag& tag) { return is_named(tag, "fen") || is_named(tag, "sfen"); }

const Tag* HeadingBuilder::find_tag(std::string_view name) const noexcept {
  const auto found = first_named(heading_.tags, name);
  return found == heading_.tags.end() ? nullptr : &*found;
}

void HeadingBuilder::reset(const Token& token) {
  heading_.format = setup_.format.format;
  heading_.dialect = &row_for(setup_.format, setup_.start.rules()).dialect();
  heading_.tags.clear();
  heading_.fen.clear();
  heading_.document = nullptr;
  heading_.excuses = {.null_moves = setup_.format.holds.null_moves};
  heading_.span = span_of(token);
  start_token_ = reporter_.keep(token);
  tag_bytes_ = 0;
  has_fen_tag_ = has_position_line_ = false;
  replay_.reset(setup_.start);
}

bool HeadingBuilder::may_choose_rules(Rules given) const {
  return setup_.options.detect && !has_named_rules_ && (!given || is_built_in(given));
}

void HeadingBuilder::name_rules(Rules rules) {
  const Rules given = replay_.state().rules();
  if (!rules || (given && !may_choose_rules(given))) return;
  has_named_rules_ = true;
  if (rules == given || replay_.track() != Track::followed) return;
  const bool has_start = has_position_line_ || setup_.options.start.has_value();
  const Position* const start = has_start ? replay_.state().position() : nullptr;
  replay_.reset(GameState(rules, start ? *start : rules->start()));
}

void HeadingBuilder::add_tag(Tag tag, const Token& token, std::size_t value) {
  if (is_named(tag, "setup")) {
    if (tag.value != "0" && tag.value != "1") ++left_out_.tags;
    return;
  }
  if (is_start_tag(tag)) {
    std::string fen = single_spaced(tag.value);
    if (fen.empty()) return;
    unread_fen_ = {std::move(fen), reporter_.keep(token), value};
    has_fen_tag_ = true;
    return;
  }
  if (const Guest* const guest = setup_.format.guest; guest != nullptr && guest->is_named_by(tag)) {
    take_guest(guest->dialect(), token);
  } else if (is_named(tag, "variant")) {
    read_variant(tag.value, token);
  }
  const Excuses said = Excuses::of(tag);
  heading_.excuses = {heading_.excuses.null_moves || said.null_moves,
                      std::max(heading_.excuses.foul, said.foul)};
  tag_bytes_ += tag.name.size() + tag.value.size();
  if (heading_.tags.size() < kMaxTags && tag_bytes_ <= kMaxCommentBytes) {
    heading_.tags.push_back(std::move(tag));
  } else {
    recovery_.fault({{Code::limit_exceeded, "a game may have at most 1,024 tags, of 1 MiB in all"}},
                    token, true);
  }
}

void HeadingBuilder::take_guest(const Dialect& dialect, const Token& token) {
  const Rules rules = dialect.implied_rules();
  if (replay_.state().rules() == rules || replay_.track() != Track::followed) return;
  if (setup_.options.rules && !may_choose_rules(setup_.options.rules)) {
    const std::string name(rules->rules_name());
    return recovery_.fault({not_covered(name), Option::rules, name}, token, true);
  }
  heading_.dialect = &dialect;
  replay_.reset(GameState(rules, rules->start()));
}

void HeadingBuilder::read_variant(std::string_view name, const Token& token) {
  const std::string lower = lower_case(single_spaced(name));
  if (const Rules named = find_rules(lower);
      setup_.options.detect && heading_.dialect->serves(named)) {
    name_rules(named);
  }
  if (is_own_variant(lower, replay_.state().rules())) return;
  recovery_.fault({not_covered(detail::quote(name))}, token, true);
}

bool HeadingBuilder::agrees_with(std::string_view fen) const {
  const auto start = detail::start_at_fen(single_spaced(fen), replay_.state().rules());
  const Position* const position = replay_.state().position();
  return start && position != nullptr && agrees(*start, *position);
}

Result<Start> HeadingBuilder::read_position(std::string_view text, Rules rules) const {
  const Dialect& dialect = setup_.format.dialect();
  if (text == "startpos") {
    if (rules) return Start{GameState(rules, rules->start())};
    return fail(Code::bad_position, "only a Rule System has a start position");
  }
  if (may_choose_rules(rules) && !dialect.implied_rules()) {
    if (const auto position = Position::parse(text)) rules = rules_for(*position, rules);
  }
  return dialect.read_position(text, rules_of_board(text, rules));
}

Rules HeadingBuilder::rules_of_board(std::string_view fen, Rules given) const {
  const Dialect& dialect = setup_.format.dialect();
  if (!may_choose_rules(given) || !dialect.engine_notation()) return given;
  const RuleSystem& shown = detail::rules_by_ranks(fen);
  const bool is_served = dialect.is_usual_for(shown) || fen.find('[') != std::string_view::npos;
  return is_served && dialect.serves(shown) ? Rules(shown) : given;
}

void HeadingBuilder::set_position(const Result<Start>& start, const Token& token) {
  read_fen_tag();
  set_start(start, token, false);
  has_position_line_ = true;
}

void HeadingBuilder::read_fen_tag() {
  if (!unread_fen_) return;
  const FenTag tag = *std::exchange(unread_fen_, std::nullopt);
  Rules rules = replay_.state().rules();
  if (may_choose_rules(rules) && !heading_.dialect->implied_rules()) {
    const auto alone = detail::start_at_fen(tag.fen, {});
    if (alone) rules = rules_for(*alone->state.position(), rules);
  }
  Result<Start> start = detail::start_at_fen(tag.fen, rules);
  if (start) {
    for (Error& warning : start->warnings) warning.offset += tag.offset;
  } else {
    start.error().offset += tag.offset;
  }
  set_start(start, tag.token.view(), true);
}

void HeadingBuilder::set_start(const Result<Start>& start, const Token& token, bool is_tag) {
  start_token_ = reporter_.keep(token);
  const Rules rules = replay_.state().rules();
  if (!start) {
    const Finding finding = advise_on_start(start.error(), token.text, *heading_.dialect, rules);
    recovery_.fault(finding, token, finding.error.code == Code::unsupported_variant);
    if (finding.error.fix.empty() || replay_.track() != Track::syntax_only) return;
    if (const auto fixed = read_position(finding.error.fix, rules)) replay_.reset(fixed->state);
    return;
  }
  if (replay_.track() != Track::followed) return;
  for (const Error& warning : start->warnings) reporter_.warn(warning, token);
  if (start->loses_rights) ++left_out_.rights;
  const auto take = [&](const Start& taken) {
    heading_.fen = taken.fen;
    heading_.is_sfen = taken.is_sfen;
    replay_.reset(taken.state);
  };
  if (!(is_tag ? has_position_line_ : has_fen_tag_)) return take(*start);
  const Start earlier{replay_.state(), heading_.fen, heading_.is_sfen};
  take(is_tag ? joined(*start, earlier, token) : joined(earlier, *start, token));
}

/// A FEN tag adds its rights and counters to a position line that says the same.
Start HeadingBuilder::joined(const Start& tag, const Start& line, const Token& token) {
  const Position& position = *line.state.position();
  if (!agrees(tag, position)) {
    reporter_.assume(Severity::warning, Topic::tags,
                     std::string("the ") + (tag.is_sfen ? "SFEN" : "FEN") +
                         " tag and this position differ, and this one is taken; remove either",
                     token);
    ++left_out_.tags;
    return line;
  }
  if (!line.fen.empty()) return line;
  const Game* const game = tag.state.game();
  if (!game || tag.state.rules() != line.state.rules()) return {line.state, tag.fen, tag.is_sfen};
  return {GameState(Game(game->rules(), position, game->rights(), game->counters())), tag.fen,
          tag.is_sfen};
}

const Heading& HeadingBuilder::finish(Comments comments, std::string_view first_move) {
  read_fen_tag();
  if (const Guest* const guest = setup_.format.guest;
      guest != nullptr && heading_.dialect == &guest->dialect()) {
    guest->complete(heading_, first_move, start_token(), replay_.state(), reporter_);
  }
  const GameState& state = replay_.state();
  heading_.rules = state.rules();
  heading_.start = state.position() ? std::optional(*state.position()) : std::nullopt;
  has_named_rules_ = false;
  heading_.comments = std::move(comments);
  return heading_;
}

}  // namespace pmn::records
