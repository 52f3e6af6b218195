#include "src/records/reading/header_builder.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "src/records/detection/detection.hpp"
#include "src/records/formats/pcn/markers.hpp"
#include "src/records/formats/pgn/pgn.hpp"
#include "src/records/formats/rules_tags.hpp"
#include "src/records/reading/advice.hpp"

namespace pmn::records {
namespace {

/// Whether the value of a Variant tag says nothing of the rules.
bool is_neutral(std::string_view variant) {
  constexpr std::array<std::string_view, 4> kNeutral{"", "?", "from position", "fromposition"};
  return std::find(kNeutral.begin(), kNeutral.end(), variant) != kNeutral.end();
}

/// Whether a game that is called `name`, which the built-in rules `named` go by if any do, may be
/// read under `rules`.
bool covers(Rules rules, std::string_view name, Rules named) {
  if (!rules || goes_by(*rules, name)) return true;
  if (!is_built_in(rules)) return !named || named == chess() || rules->rules_name().empty();
  // Shogi and xiangqi have their Standard too, and two players of Sanki may both play chess.
  return named == chess() && (name == "chess" ? rules == sanki() : is_known_by_sight(rules));
}

/// The SFEN is ours, so no fault has a place in it, and only its number adds to the position.
Result<Start> start_at_diagram(const Result<std::string>& sfen) {
  Result<Start> start =
      sfen.and_then([](const std::string& text) { return start_at_fen(text, shogi()); });
  if (!start) return fail(start.error().code, start.error().message);
  if (sfen->ends_with(" 1")) start->fen.clear();
  return start;
}

/// A warning, if a Variant tag names rules that refuse the game's start, as in Go on nine lines.
std::optional<Error> misfit(const RuleSystem& named, const Position& start) {
  const Result<void> admitted = named.admits(start);
  if (admitted) return std::nullopt;
  return Error{Code::unsupported_variant, "this game is read without the rules " +
                                              std::string(named.rules_name()) + ": " +
                                              admitted.error().message};
}

Error not_covered(const std::string& game) {
  return {Code::unsupported_variant, "this game is " + game + ", which these rules do not cover"};
}

}  // namespace

const Tag* HeaderBuilder::find_tag(std::string_view name) const noexcept {
  const auto found = first_named(header_.tags, name);
  return found == header_.tags.end() ? nullptr : &*found;
}

void HeaderBuilder::reset(const Token& token) {
  header_.format = setup_.format.format;
  header_.dialect = &dialect_for(setup_.format, setup_.start.rules());
  header_.tags.clear();
  header_.fen.clear();
  header_.document = nullptr;
  header_.excuses = {.null_moves = setup_.format.holds.null_moves};
  header_.span = span_of(token);
  start_token_ = reporter_.keep(token);
  tag_bytes_ = 0;
  last_line_ = 0;
  red_tag_.reset();
  has_fen_tag_ = has_position_line_ = has_missed_rules_ = has_rules_by_tag_ = false;
  replay_.reset(setup_.start);
}

void HeaderBuilder::take(const item::Beginning& beginning) {
  header_.excuses.null_moves = header_.excuses.null_moves || beginning.excuses.null_moves;
  header_.excuses.foul = beginning.excuses.foul;
  header_.document = beginning.document;
  header_.keys = beginning.keys;
}

void HeaderBuilder::take(const item::RulesName& name, const Token& token) {
  const Rules named = find_rules(token.text);
  const bool is_open = !replay_.state().rules() || setup_.options.detect;
  if (name.is_binding || (is_open && (named == chess() || setup_.options.detect))) {
    name_rules(named);
  }
  const Rules rules = replay_.state().rules();
  if (!name.is_binding) {
    if (named == chess() && !covers(rules, token.text, named)) {
      refuse_variant(token.text, named, token);
    }
  } else if (!rules || rules->rules_name() != token.text) {
    ++header_.keys;
    miss_rules("the rules " + quote(token.text), token);
  }
}

/// Without its own rules, a game's markers and implicit Actions would be missed without any error.
void HeaderBuilder::miss_rules(const std::string& rules, const Token& token) {
  if (replay_.track() != Track::followed || std::exchange(has_missed_rules_, true)) return;
  const bool has_others = static_cast<bool>(replay_.state().rules());
  Finding finding{{Code::rules_needed, "this game names " + rules + ", and is read " +
                                           (has_others ? "under others" : "without them")},
                  Option::rules};
  if (has_others) return recovery_.fault(finding, token, true);
  reporter_.report(setup_.options.need_positions ? Severity::error : Severity::warning, finding,
                   token);
}

void HeaderBuilder::refuse_variant(std::string_view name, Rules named, const Token& token) {
  const bool could_serve = !named || setup_.format.dialect().serves(named);
  recovery_.fault({not_covered(quote(name)), could_serve ? Option::rules : Option::none,
                   std::string(named && could_serve ? named->rules_name() : "")},
                  token, true);
}

bool HeaderBuilder::may_choose_rules(Rules given) const {
  return setup_.options.detect && !has_named_rules_ && (!given || is_built_in(given));
}

/// Takes the rules that the file names for this game, unless an option has given others.
void HeaderBuilder::name_rules(Rules rules) {
  const Rules given = replay_.state().rules();
  if (!rules || has_named_rules_ || (setup_.options.rules && !may_choose_rules(given))) return;
  has_named_rules_ = true;
  if (rules == given || replay_.track() != Track::followed) return;
  const bool has_start = has_position_line_ || setup_.options.start.has_value();
  const Position* const start = has_start ? replay_.state().position() : nullptr;
  header_.dialect = &dialect_for(setup_.format, rules);
  replay_.reset(GameState(rules, start ? *start : rules->start()));
}

/// A game without moves ends at a second start, or where its tags begin again after a gap.
bool HeaderBuilder::ends_before(const Tag& tag, const Token& token) {
  if (header_.document) return false;
  if (is_start_tag(tag)) {
    if (has_fen_tag_) return true;
    if (!has_position_line_ || agrees_with(tag.value)) return false;
    reporter_.assume(Severity::warning, Topic::tags,
                     "this start differs from the position line above it, so it is taken to begin "
                     "another game; end the first with *",
                     token);
    return true;
  }
  const Tag* const earlier = find_tag(tag.name);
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

void HeaderBuilder::take(item::Tag given, const Token& token) {
  Tag& tag = given.tag;
  last_line_ = token.location.line;
  if (!is_utf8(tag.name) || !is_utf8(tag.value)) {
    if (recovery_.refuses_undecoded(token)) replay_.spoil();
    tag = {with_replacements(tag.name), with_replacements(tag.value)};
  }
  if (is_start_tag(tag)) {
    return add_fen_tag({single_spaced(tag.value), reporter_.keep(token), given.value});
  }
  if (!is_named(tag, "setup")) return add_tag(std::move(tag), token);
  if (tag.value != "0" && tag.value != "1") reporter_.omit(&LeftOut::tags);
}

void HeaderBuilder::add_fen_tag(FenTag tag) {
  // Among a document's tags, a FEN may add rights to the start, but is not a second one.
  if (header_.document != nullptr &&
      (has_fen_tag_ || !start_at_fen(tag.fen, replay_.state().rules()))) {
    ++header_.keys;
  } else if (!tag.fen.empty()) {
    unread_fen_ = std::move(tag);
    has_fen_tag_ = true;
  }
}

void HeaderBuilder::add_tag(Tag tag, const Token& token) {
  const bool may_be_xiangqi = setup_.format.habits.may_be_xiangqi;
  if (may_be_xiangqi && tag.name == "Red") red_tag_ = reporter_.keep(token);
  if (may_be_xiangqi && names_xiangqi(tag)) {
    take_xiangqi(token);
  } else if (is_named(tag, "variant")) {
    read_variant(tag.value, token);
  } else if (tag.name == kOwnRulesTag) {
    const Rules rules = replay_.state().rules();
    if (!rules || is_built_in(rules) || own_name(*rules) != tag.value) {
      miss_rules("a user's own rules, " + quote(tag.value), token);
    }
  }
  const Excuses said = Excuses::of(tag);
  header_.excuses.null_moves = header_.excuses.null_moves || said.null_moves;
  if (!setup_.format.holds.fouls) header_.excuses.foul = std::max(header_.excuses.foul, said.foul);
  tag_bytes_ += tag.name.size() + tag.value.size();
  if (header_.tags.size() < kMaxTags && tag_bytes_ <= kMaxCommentBytes) {
    header_.tags.push_back(std::move(tag));
  } else {
    recovery_.fault({{Code::limit_exceeded, "a game may have at most 1,024 tags, of 1 MiB in all"}},
                    token, true);
  }
}

void HeaderBuilder::take_xiangqi(const Token& token) {
  const Rules rules = xiangqi();
  if (replay_.state().rules() == rules || replay_.track() != Track::followed) return;
  if (setup_.options.rules && !may_choose_rules(setup_.options.rules)) {
    const std::string name(rules->rules_name());
    return recovery_.fault({not_covered(name), Option::rules, name}, token, true);
  }
  header_.dialect = &dialect_for(setup_.format, rules);
  replay_.reset(GameState(rules, rules->start()));
}

void HeaderBuilder::read_variant(std::string_view name, const Token& token) {
  const std::string lower = lower_case(single_spaced(name));
  if (is_neutral(lower)) return;
  const Rules rules = replay_.state().rules();
  const Rules named = rules && goes_by(*rules, lower) ? rules : find_variant(lower);
  // A word such as Standard names chess only against a variant of it.
  const bool is_vague = named == chess() && lower != "chess" && covers(rules, lower, named);
  const Position* const start = replay_.state().position();
  if (const auto warning =
          named && !rules && start != nullptr ? misfit(*named, *start) : std::nullopt) {
    return reporter_.warn(*warning, token);
  }
  const bool is_sanki = named == chess() && rules == sanki() && !setup_.options.detect;
  if (!is_vague && !is_sanki && setup_.format.dialect().serves(named)) name_rules(named);
  has_rules_by_tag_ = has_rules_by_tag_ || (!rules && replay_.state().rules());
  // In move text, a user's minishogi may call itself Shogi.
  const bool is_kin = rules && !is_built_in(rules) && is_known_by_sight(named) &&
                      !setup_.format.dialect().implied_rules();
  if (!is_kin && !covers(replay_.state().rules(), lower, named)) refuse_variant(name, named, token);
}

/// Whether a FEN is the start that a position line has given.
bool HeaderBuilder::agrees_with(std::string_view fen) const {
  const auto start = start_at_fen(single_spaced(fen), replay_.state().rules());
  const Position* const position = replay_.state().position();
  return start && position != nullptr && agrees(*start, *position);
}

Result<Start> HeaderBuilder::read(const item::Position& position, std::string_view text,
                                  bool is_own) {
  using Form = item::Position::Form;
  const std::string fen = unread_fen_ ? unread_fen_->fen : "";
  settle();
  const Rules rules = (is_own ? replay_.state() : setup_.start).rules();
  if (position.form == Form::given) return Start{setup_.start};
  if (position.form == Form::diagram) return start_at_diagram(position.sfen);
  if (position.form == Form::fen) {
    return start_at_fen(text, rules_of_board(text, rules),
                        setup_.format.dialect().facts().fen_kind);
  }
  const bool is_marked = position.form == Form::marked && rules == chess();
  const std::optional<Position> plain = is_marked ? start_before_marking(text, fen) : std::nullopt;
  return plain ? start_at(*plain, rules) : read_position(text, rules);
}

/// Reads what follows the word `position`, under these rules unless the file may choose others.
Result<Start> HeaderBuilder::read_position(std::string_view text, Rules rules) const {
  const Dialect& dialect = setup_.format.dialect();
  if (text == "startpos") {
    if (rules) return Start{GameState(rules, rules->start())};
    return fail(Code::bad_position, "only a Rule System has a start position");
  }
  if (has_rules_by_tag_ && rules) {
    const Result<Position> position = Position::parse(text);
    if (const auto warning = position ? misfit(*rules, *position) : std::nullopt) {
      return Start{.state = GameState({}, *position), .warnings = {*warning}};
    }
  }
  if (may_choose_rules(rules) && !dialect.implied_rules()) {
    if (const auto position = Position::parse(text)) rules = rules_for(*position, rules);
  }
  return dialect.read_position(text, rules_of_board(text, rules));
}

/// An engine's FEN or SFEN is read under the rules of its board, if the file may choose.
Rules HeaderBuilder::rules_of_board(std::string_view fen, Rules given) const {
  const Dialect& dialect = setup_.format.dialect();
  if (!may_choose_rules(given) || !is_known_by_sight(given) || !dialect.engine_notation()) {
    return given;
  }
  const RuleSystem& shown = rules_by_ranks(fen);
  const bool is_served = dialect.is_usual_for(shown) || fen.find('[') != std::string_view::npos;
  return is_served && dialect.serves(shown) ? Rules(shown) : given;
}

void HeaderBuilder::set_position(const Result<Start>& start, const Token& token) {
  set_start(start, token, false);
  has_position_line_ = true;
}

void HeaderBuilder::settle() {
  if (red_tag_ && is_played_by_red(header_.tags)) take_xiangqi(red_tag_->view());
  red_tag_.reset();
  if (!unread_fen_) return;
  const FenTag tag = *std::exchange(unread_fen_, std::nullopt);
  Rules rules = replay_.state().rules();
  if (may_choose_rules(rules) && !header_.dialect->implied_rules()) {
    const auto alone = start_at_fen(tag.fen, {});
    if (alone) rules = rules_for(*alone->state.position(), rules);
  }
  Result<Start> start = start_at_fen(tag.fen, rules);
  if (start) {
    for (Error& warning : start->warnings) warning.offset += tag.offset;
  } else {
    start.error().offset += tag.offset;
  }
  set_start(start, tag.token.view(), true);
}

void HeaderBuilder::set_start(const Result<Start>& start, const Token& token, bool is_tag) {
  start_token_ = reporter_.keep(token);
  const Rules rules = replay_.state().rules();
  if (!start) {
    const Finding finding = advise_on_start(start.error(), token.text, *header_.dialect, rules);
    recovery_.fault(finding, token, finding.error.code == Code::unsupported_variant);
    if (finding.error.fix.empty() || replay_.track() != Track::syntax_only) return;
    if (const auto fixed = read_position(finding.error.fix, rules)) replay_.reset(fixed->state);
    return;
  }
  if (replay_.track() != Track::followed) return;
  for (const Error& warning : start->warnings) reporter_.warn(warning, token);
  if (start->loses_rights) reporter_.omit(&LeftOut::rights);
  const auto take = [&](const Start& taken) {
    header_.fen = taken.fen;
    header_.is_sfen = taken.is_sfen;
    replay_.reset(taken.state);
  };
  if (!(is_tag ? has_position_line_ : has_fen_tag_)) return take(*start);
  const Start earlier{replay_.state(), header_.fen, header_.is_sfen};
  take(is_tag ? joined(*start, earlier, token) : joined(earlier, *start, token));
}

/// A FEN tag adds its rights and counters to a position line that says the same.
Start HeaderBuilder::joined(const Start& tag, const Start& line, const Token& token) {
  const Position& position = *line.state.position();
  if (!agrees(tag, position)) {
    reporter_.assume(Severity::warning, Topic::tags,
                     std::string("the ") + (tag.is_sfen ? "SFEN" : "FEN") +
                         " tag and this position differ, and this one is taken; remove either",
                     token);
    reporter_.omit(&LeftOut::tags);
    return line;
  }
  if (!line.fen.empty()) return line;
  const Game* const game = tag.state.game();
  if (!game || tag.state.rules() != line.state.rules()) return {line.state, tag.fen, tag.is_sfen};
  return {GameState(Game(game->rules(), position, game->rights(), game->counters())), tag.fen,
          tag.is_sfen};
}

/// A PGN of xiangqi may be in SAN, and does not say so.
const Dialect& HeaderBuilder::dialect_of(std::string_view first_move) const {
  const bool is_san = header_.dialect == &iccs_dialect() && !ucci_dialect().accepts(first_move) &&
                      !uci_dialect().accepts(first_move) &&
                      san_dialect().accepts_under(xiangqi(), first_move);
  return is_san ? san_dialect() : *header_.dialect;
}

/// Nor does it say that it counts its ranks from 1.
void HeaderBuilder::choose_notation(std::string_view first_move) {
  header_.dialect = &dialect_of(first_move);
  if (header_.dialect != &iccs_dialect()) return;
  const auto is_legal_in = [&](const Dialect& dialect) {
    return replay_.state().position() != nullptr && is_legal(dialect, replay_.state(), first_move);
  };
  if (is_legal_in(*header_.dialect) || !is_legal_in(uci_dialect())) return;
  header_.dialect = &uci_dialect();
  reporter_.assume(Severity::note, Topic::ranks,
                   "the ranks are taken to count from 1, since only then is the first move legal; "
                   "ICCS counts them from 0",
                   start_token());
}

const FullHeader& HeaderBuilder::finish(Comments comments, std::string_view first_move) {
  settle();
  if (header_.dialect == &iccs_dialect()) {
    rename_red(header_.tags);
    choose_notation(first_move);
  }
  const GameState& state = replay_.state();
  header_.rules = state.rules();
  header_.start = state.position() ? std::optional(*state.position()) : std::nullopt;
  has_named_rules_ = false;
  header_.comments = std::move(comments);
  return header_;
}

}  // namespace pmn::records
