#include "conformance/runner/causes/flaw_count.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "conformance/runner/causes/flaws.hpp"
#include "conformance/runner/generators/oracle.hpp"
#include "conformance/runner/reference.hpp"
#include "conformance/runner/values.hpp"
#include "src/notation/message.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

/// What may be put in the place of a character, or before it, to undo a breach of this rule.
std::vector<const char*> mends_for(std::string_view rule) {
  if (rule == kWhiteSpace) return {"", " "};
  if (rule == "leading-zero") return {"1"};
  if (rule == "count-of-one" || rule.starts_with("misplaced-")) return {""};
  return {"", "a", "A", "1", "-", "/", " "};
}

/// Whether the text is only cut short, or is valid after one slip is undone where our error is.
bool is_one_slip_from_valid(const Case& test, const std::string& text) {
  const Result<json> verdict = validate(test.notation, text);
  if (verdict || verdict.error().code == Code::same_square || test.broken_rules.empty()) {
    return true;
  }
  const std::string& rule = test.broken_rules.front();
  // A count of 1 is known for one only at the piece after it.
  const std::size_t at = verdict.error().offset - (rule == "count-of-one" ? 1 : 0);
  if (at >= text.size() || validate(test.notation, text.substr(0, at))) return true;
  std::size_t next = at + 1;
  while (next < text.size() && detail::is_continuation(text[next])) ++next;
  for (const char* const put : mends_for(rule)) {
    for (const std::size_t cut : {std::size_t{0}, next - at}) {
      if (validate(test.notation, std::string(text).replace(at, cut, put))) return true;
    }
  }
  return false;
}

std::size_t flaws_in_text(const Case& test, const std::string& text) {
  const std::string& notation = test.notation;
  if (notation == "flat" || notation == "tuple") return rules_of_steps(notation, text).size();
  if (notation == "feen" && grammar_of(notation).accepts(text)) return rules_of_feen(text).size();
  return is_one_slip_from_valid(test, text) ? 1 : 2;
}

/// One for each invalid component, and one if the move could not exist with them all mended.
std::size_t flaws_in_move(std::string_view notation, json move) {
  std::size_t count = 0;
  for (const auto& [key, is_square] : kComponents) {
    if (!member(move, key).is_string()) continue;
    if (!validate(is_square ? "cell" : "epin", text_of(move, key))) ++count;
    // Each is a square and a piece at once, and no two squares of a move are the same.
    move[key] = std::string(1, key.front());
  }
  return count + (answer_format(notation, {{"input", move}}) ? 0 : 1);
}

/// The Actions of a move in any notation, or of a request to `encode`. None if it is malformed.
json actions_in(std::string_view notation, const json& input) {
  if (input.is_array()) return input;
  if (notation == "pmn") return answer_actions(notation, {{"input", input}}).value_or(json());
  json actions;
  if (!validate(notation, input.get<std::string>())) return actions;
  const json move = json::parse(input.get<std::string>());
  const bool flat = notation == "flat";
  for (std::size_t at = 0; at < move.size(); at += flat ? 3 : 1) {
    const auto label = [&](std::size_t slot) { return flat ? move[at + slot] : move[at][slot]; };
    actions.push_back(
        {{"from", label(0).is_null() ? "*" : label(0)}, {"to", label(1)}, {"piece", label(2)}});
  }
  return actions;
}

/// Performs each Action as far as it can be, where our library stops at the first that cannot.
class LaxPlayer {
 public:
  LaxPlayer(const Position& position, const Case& test) : position_(position), test_(test) {
    for (const auto& [piece, count] : position.hand(position.turn())) {
      hand_[to_string(piece)] = count;
    }
  }

  void perform(const json& action) {
    const std::string_view to = text_of(action, "to");
    const std::string piece = lift(action, to == "*");
    const std::string becomes(text_of(action, "becomes"));
    note_if(becomes == piece && test_.checks.front().op == "apply", Code::no_op_mutation);
    note_if(text_of(action, "from") == to && becomes.empty() && test_.notation == "pmn",
            Code::same_square);
    if (to == "*") {
      ++hand_[becomes.empty() ? piece : becomes];
    } else if (std::string* const square = square_at(to)) {
      // In the other notations a piece may be landed on.
      note_if(!std::exchange(*square, piece).empty() && test_.notation == "pmn",
              Code::destination_occupied);
    }
  }

  std::set<std::string_view> broken_rules() && { return std::move(broken_); }

 private:
  void note_if(bool is_broken, Code code) {
    if (is_broken) broken_.insert(to_string(code));
  }

  std::string* square_at(std::string_view name) {
    const auto square = Square::parse(name);
    const bool exists = square && position_.contains(*square);
    note_if(!exists, Code::no_such_square);
    if (!exists) return nullptr;
    const std::optional<Piece> piece = position_.at(*square);
    return &squares_.try_emplace(std::string(name), piece ? to_string(*piece) : "").first->second;
  }

  /// The piece that moves, or a stand-in for one that is not there.
  std::string lift(const json& action, bool is_capture) {
    std::string piece(text_of(action, "piece"));
    if (text_of(action, "from") != "*") {
      std::string* const square = square_at(text_of(action, "from"));
      piece = square ? std::exchange(*square, {}) : "?";
      note_if(piece.empty(), is_capture ? Code::nothing_to_capture : Code::source_empty);
      return piece.empty() ? "?" : piece;
    }
    note_if(piece.empty() && hand_.size() > 1, Code::ambiguous_drop);
    const auto held = piece.empty() ? hand_.begin() : hand_.find(piece);
    note_if(held == hand_.end(), Code::not_in_hand);
    if (held == hand_.end()) return piece.empty() ? "?" : piece;
    piece = held->first;
    if (--held->second == 0) hand_.erase(held);
    return piece;
  }

  const Position& position_;
  const Case& test_;
  std::map<std::string, std::string> squares_;
  std::map<std::string, std::size_t> hand_;
  std::set<std::string_view> broken_;
};

std::size_t flaws_on_board(const Case& test, const json& input) {
  const auto position = Position::parse(json::parse(test.position).get<std::string>());
  if (!position) return 1;
  const json actions = actions_in(test.notation, input);
  if (actions.is_null() && input.is_string()) return flaws_in_text(test, input);
  LaxPlayer player(*position, test);
  for (const json& action : actions) player.perform(action);
  std::set<std::string_view> rules = std::move(player).broken_rules();
  if (!test.broken_rules.empty()) rules.insert(test.broken_rules.front());
  return rules.size();
}

std::size_t flaws_in(const Case& test) {
  // A case under rules has a legal move with one part misspelled.
  if (test.notation == kSei || !test.rules.empty()) return 1;
  const json input = json::parse(test.checks.front().input);
  if (!test.position.empty()) return flaws_on_board(test, input);
  if (input.is_string()) return flaws_in_text(test, input);
  return input.contains("form") ? flaws_in_move(test.notation, input) : 1;
}

}  // namespace

std::size_t count_flaws(const Case& test) {
  const bool is_flawed = test.verdict == Verdict::reject || test.has_spare_component;
  return is_flawed ? std::clamp<std::size_t>(flaws_in(test), 1, 2) : 0;
}

}  // namespace pmn::conform
