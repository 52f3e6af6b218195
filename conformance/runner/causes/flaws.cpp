#include "conformance/runner/causes/flaws.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstddef>
#include <optional>
#include <set>
#include <utility>

#include <nlohmann/json.hpp>

#include "conformance/runner/generators/oracle.hpp"
#include "conformance/runner/json.hpp"
#include "conformance/runner/ops.hpp"
#include "conformance/runner/values.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

/// What some language trims besides ASCII's white space.
bool starts_blank(std::string_view text) {
  constexpr std::array<std::string_view, 10> kBlanks{
      "\x1c", "\x1d", "\x1e", "\x1f", "\xc2\x85", "\u00a0", "\u2028", "\u2029", "\u3000", "\ufeff"};
  return std::any_of(kBlanks.begin(), kBlanks.end(),
                     [&](std::string_view blank) { return text.starts_with(blank); });
}

/// Calls `visit` with each count and the piece after it, if any, in a field that the grammar
/// accepts.
void for_each_run(std::string_view field, const auto& visit) {
  while (!(field = field.substr(std::min(field.find_first_not_of('/'), field.size()))).empty()) {
    double count = 0;
    for (; !field.empty() && std::isdigit(field.front()) != 0; field.remove_prefix(1)) {
      count = count * 10 + (field.front() - '0');
    }
    const std::size_t letter = field.find_first_not_of("+-");
    const bool has_piece = !field.empty() && field.front() != '/';
    const auto piece = field.substr(0, has_piece ? field.find_first_not_of("^'", letter + 1) : 0);
    field.remove_prefix(piece.size());
    visit(count, piece);
  }
}

/// The rule of FEEN that is broken at `offset`, if it has a name of its own.
std::string_view feen_rule(std::string_view text, std::size_t offset, Flaw& flaw) {
  const std::size_t first = text.find(' ');
  const std::size_t second = text.find(' ', first + 1);
  const bool in_hands = offset > first && offset <= second;
  const bool well_formed = grammar_of("feen").accepts(text);
  const auto rules = well_formed && in_hands ? rules_of_feen(text) : std::set<std::string_view>();
  if (rules.size() == 1 && rules.contains("too-many-pieces")) return "too-many-pieces";
  if (offset <= first) {
    flaw.circumstances.emplace_back("flaw-in-board");
    return well_formed ? "irregular-board" : "";
  }
  flaw.circumstances.emplace_back(in_hands ? "flaw-in-hands" : "flaw-in-turn");
  const std::string_view found = class_of(offset < text.size() ? text[offset] : ' ');
  if (!in_hands) {
    return offset == second + 3 && found.ends_with("-case") ? "styles-of-one-side" : "";
  }
  if (!well_formed) {
    return text[offset - 1] == '1' && found.ends_with("-case") ? "count-of-one" : "";
  }
  return rules.contains("unmerged-hand") ? "unmerged-hand" : "hand-out-of-order";
}

/// The rule that the character at `offset` breaks, if it has a name of its own.
std::string_view character_rule(std::string_view notation, std::string_view text,
                                std::size_t offset, Flaw& flaw) {
  const std::string_view rest = text.substr(offset);
  if (rest.empty()) return "";
  if (starts_blank(rest) || class_of(rest[0]) == "white-space" || rest[0] == '\0') {
    return kWhiteSpace;
  }
  if (rest[0] == '0') {
    const auto with_one = validate(notation, std::string(text.substr(0, offset)) + '1');
    if (with_one || with_one.error().offset > offset) return "leading-zero";
    flaw.circumstances.emplace_back("leading-zero");
  }
  if (notation != "pmn" && notation != "pan") return "";
  if (rest[0] == '/') return "misplaced-captured-suffix";
  return rest[0] == '=' ? "misplaced-actor-suffix" : "";
}

void add_flaw_in_text(std::string_view notation, std::string_view text, Flaw& flaw) {
  const auto verdict = validate(notation, text);
  if (verdict) return;
  const std::size_t offset = std::min(verdict.error().offset, text.size());
  const std::string_view rest = text.substr(offset);
  std::string_view rule = notation == "feen" ? feen_rule(text, offset, flaw) : "";
  // Such a rule is about the whole of a field, whatever character the offset is at.
  const bool is_syntax = rule.empty();
  if (is_syntax) rule = character_rule(notation, text, offset, flaw);
  if (!rule.empty()) flaw.rules.emplace_back(rule);

  std::vector<std::string>& plain = rule.empty() ? flaw.rules : flaw.circumstances;
  std::vector<std::string>& wide = is_syntax ? flaw.rules : flaw.circumstances;
  if (rest.empty()) {
    plain.emplace_back(text.empty() ? "empty" : "cut-short");
  } else {
    plain.push_back("stray-" + std::string(starts_blank(rest) ? "white-space" : class_of(rest[0])));
    if (rest[0] == '\n') flaw.circumstances.emplace_back("stray-line-feed");
    if (offset == 0) wide.emplace_back("stray-start");
  }
  for (std::size_t back = rest.empty() ? 1 : 0; back < std::min<std::size_t>(offset, 3); ++back) {
    if (!validate(notation, text.substr(0, offset - back))) continue;
    wide.emplace_back("trailing-text");
    break;
  }
}

/// The first rule that a label of a flat or a tuple move breaks.
std::string_view label_rule(const json& label, bool may_be_null) {
  if (label.is_null()) return may_be_null ? "" : "null-label";
  if (!label.is_string()) return "not-a-string";
  return label.get_ref<const std::string&>().empty() ? "empty-label" : "";
}

void add_flat_rules(const json& move, const auto& add) {
  for (std::size_t i = 0; i < move.size(); ++i) {
    add(label_rule(move[i], /*may_be_null=*/false));
    if (i % 3 == 1 && move[i] == "*" && move[i - 1] == "*") add("hand-to-hand");
  }
  if (move.empty()) add("no-steps");
  if (move.size() % 3 != 0) add("wrong-length");
}

void add_tuple_rules(const json& move, const auto& add) {
  for (const json& step : move) {
    if (!step.is_array() || step.size() != 4) {
      add(step.is_array() ? "wrong-length" : "step-not-a-list");
    }
    for (std::size_t slot = 0; step.is_array() && slot < step.size(); ++slot) {
      add(label_rule(step[slot], /*may_be_null=*/slot == 0 || slot >= 3));
    }
  }
}

void add_flaw_in_move(const json& move, Flaw& flaw) {
  for (const auto& [key, is_square] : kComponents) {
    if (!member(move, key).is_string()) continue;
    add_flaw_in_text(is_square ? "cell" : "epin", text_of(move, key), flaw);
  }
  // The component's own rule would put this in one group with the faults of the parser.
  flaw.circumstances.insert(flaw.circumstances.end(), flaw.rules.begin(), flaw.rules.end());
  flaw.rules = {flaw.rules.empty() ? "incomplete-move" : "invalid-component"};
  if (member(move, "form").is_string() && !parse_form(text_of(move, "form"))) {
    flaw.circumstances.push_back(std::exchange(flaw.rules.front(), "unknown-form"));
  }
}

}  // namespace

Flaw flaw_of(const json& entry, std::string_view notation) {
  Flaw flaw;
  const std::string_view code = text_of(entry, "code");
  const std::string_view text = text_of(entry, "input");
  if (code == to_string(Code::bad_position) && member(entry, "position").is_string()) {
    add_flaw_in_text("feen", text_of(entry, "position"), flaw);
  } else if (is_id(code) && code != to_string(Code::syntax) && notation != "feen") {
    flaw.rules.emplace_back(code);
  } else if (notation == "flat" || notation == "tuple") {
    const std::vector<std::string_view> rules = rules_of_steps(notation, text);
    if (!rules.empty()) flaw.rules.emplace_back(rules.front());
  } else if (member(entry, "input").is_string()) {
    add_flaw_in_text(notation, text, flaw);
  } else if (member(entry, "move").is_object()) {
    add_flaw_in_move(member(entry, "move"), flaw);
  } else {
    flaw.rules.emplace_back(member(entry, "actions").is_array() ? "malformed-action"
                                                                : "impossible-value");
  }
  return flaw;
}

std::vector<std::string_view> rules_of_steps(std::string_view notation, std::string_view text) {
  if (validate(notation, text)) return {};
  const auto move = parse_json(text);
  if (!move || !move->is_array()) return {move ? "not-a-list" : "not-json"};
  std::vector<std::string_view> rules;
  const auto add = [&](std::string_view rule) {
    if (!rule.empty() && std::count(rules.begin(), rules.end(), rule) == 0) rules.push_back(rule);
  };
  notation == "flat" ? add_flat_rules(*move, add) : add_tuple_rules(*move, add);
  return rules;
}

std::set<std::string_view> rules_of_feen(std::string_view text) {
  const std::string board(text.substr(0, text.find(' ')));
  const std::string_view hands = text.substr(0, text.rfind(' ')).substr(board.size() + 1);
  std::set<std::string_view> rules;
  if (!validate("feen", board + " / C/c")) rules.insert("irregular-board");
  double room = 0;
  for_each_run(board, [&](double empty, std::string_view /*piece*/) { room += empty; });
  for (const auto hand : {hands.substr(0, hands.find('/')), hands.substr(hands.find('/') + 1)}) {
    std::set<Piece> seen;
    std::optional<std::pair<double, Piece>> last;
    for_each_run(hand, [&](double written, std::string_view token) {
      // A Hand is in order of falling counts, and then in that of its pieces.
      const std::pair place(-std::max(written, 1.0), Piece::parse(token).value());
      if (!seen.insert(place.second).second) rules.insert("unmerged-hand");
      if (last && last->second != place.second && place < *last) rules.insert("hand-out-of-order");
      room += (last = place)->first;
    });
  }
  if (room < 0) rules.insert("too-many-pieces");
  return rules;
}

Result<json> validate(std::string_view notation, std::string_view text) {
  json request;
  request["input"] = text;
  return answer_validate(notation, request);
}

std::string_view class_of(char byte) {
  constexpr std::string_view kSigns = "+-~*.=/^'0";
  constexpr std::array<std::string_view, kSigns.size()> kNames{
      "plus",   "minus", "tilde", "asterisk",   "period",
      "equals", "slash", "caret", "apostrophe", "0"};
  const auto code = static_cast<unsigned char>(byte);
  if (const std::size_t sign = kSigns.find(byte); sign != std::string_view::npos) {
    return kNames[sign];
  }
  if (code > 127) return "non-ascii";
  if (std::isdigit(code) != 0) return "digit";
  if (std::isalpha(code) != 0) return byte >= 'a' ? "lower-case" : "upper-case";
  if (std::isspace(code) != 0) return "white-space";
  return std::iscntrl(code) != 0 ? "control" : "symbol";
}

}  // namespace pmn::conform
