#include "conformance/runner/causes/traits.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include <nlohmann/json.hpp>

#include <pmn/action.hpp>
#include <pmn/move.hpp>
#include <pmn/position.hpp>
#include <pmn/square.hpp>

#include "conformance/runner/causes/flaws.hpp"
#include "conformance/runner/json.hpp"
#include "conformance/sei/cases.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

bool is_letter(char byte) { return std::isalpha(static_cast<unsigned char>(byte)) != 0; }
bool is_figure(char byte) { return byte >= '0' && byte <= '9'; }
char folded(char byte) { return static_cast<char>(std::tolower(static_cast<unsigned char>(byte))); }

/// The most characters in a row of which `holds`.
std::size_t longest_run(std::string_view text, bool (*holds)(char)) {
  std::size_t longest = 0;
  for (std::size_t run = 0; const char byte : text) {
    longest = std::max(longest, run = holds(byte) ? run + 1 : 0);
  }
  return longest;
}

class Traits {
 public:
  Traits(const json& entry, Case& test)
      : entry_(entry), test_(test), text_(text_of(entry, "input")) {}

  std::vector<std::string> list() && {
    const bool is_text = test_.position.empty() && member(entry_, "input").is_string();
    add_if(is_text, "any-text");
    if (!test_.rules.empty()) {
      add_game();
    } else if (test_.notation == "feen") {
      add_position(text_);
    } else if (!test_.position.empty()) {
      add_position(text_of(entry_, "position"));
      add_position(text_of(entry_, "result"));
      if (!is_json()) add_mutations();
    }
    if (is_json()) {
      add_steps();
    } else {
      add_spelling(spelling());
    }
    if (is_text && test_.verdict != Verdict::reject) add_combinations();
    return std::move(names_);
  }

 private:
  std::string_view spelling() const { return text_.empty() ? text_of(entry_, "canonical") : text_; }
  bool is_json() const { return test_.notation == "flat" || test_.notation == "tuple"; }

  void add(std::string_view prefix, std::string_view name = {}) {
    names_.emplace_back(prefix).append(name);
  }

  void add_if(bool holds, std::string_view name) {
    if (holds) names_.emplace_back(name);
  }

  void add_over(std::string_view name, std::uint64_t value,
                std::initializer_list<std::uint64_t> bounds) {
    for (const std::uint64_t bound : bounds) {
      if (value > bound) add(name, "-over-" + std::to_string(bound));
    }
  }

  void add_spelling(std::string_view text) {
    const bool valid = test_.verdict != Verdict::reject;
    const bool is_feen = test_.notation == "feen";
    std::array<bool, 256> seen{};
    for (const char byte : text) {
      if (std::exchange(seen[static_cast<unsigned char>(byte)], true)) continue;
      if (!is_letter(byte) && !is_figure(byte)) {
        if (!is_feen || (byte != ' ' && byte != '/')) add("with-", class_of(byte));
      } else if (valid && folded(byte) != 'a' && byte != '1') {
        // Those two are what shrinking leaves of characters that do not matter.
        add("with-", std::string(1, folded(byte)));
      }
    }
    add_over("digits", longest_run(text, is_figure), {1, 2, 3, 9});
    add_over("bytes", text.size(), {16, 32, 64, 255});
    if (!is_feen) {
      add_over("letters",
               std::max(longest_run(text, [](char byte) { return byte >= 'a' && byte <= 'z'; }),
                        longest_run(text, [](char byte) { return byte >= 'A' && byte <= 'Z'; })),
               {1, 2, 3, 6});
    }
    if (valid || !test_.position.empty()) add_meaning(text);
  }

  void add_meaning(std::string_view text) {
    add_if(test_.extent.dimensions == 1, "one-dimension");
    add_over("dimensions", test_.extent.dimensions, {2, 3, 4, 6});
    add_over("index", test_.extent.index, {8, 25, 254, 255, 701, 65'535, 0xFFFFFFFF});
    const json& value = member(entry_, "value");
    add_if(value.contains("board") && !value.contains("shape"), "ragged");
    if (test_.notation != "pmn" && test_.notation != "pan") return;
    add_if(text.starts_with("0-0"), "castling");
    if (const auto move = parse(text)) {
      add(to_string(move->form()), "");
      if (test_.position.empty()) test_.form = to_string(move->form());
      add_if(move->captured().has_value(), "captured-suffix");
      add_if(move->actor().has_value(), "actor-suffix");
      add_if(move->destination() && !move->source() && !move->piece(), "unnamed-drop");
      add_if(warning(*move).has_value(), "same-square");
    }
  }

  /// For a fault that strikes one form only, such as `drop-quiet+actor-suffix`.
  void add_combinations() {
    if (test_.form.empty()) return;
    for (const std::string& name : std::vector(names_)) {
      if (name != test_.form && name != "any-text" && !is_one_character(name)) {
        add(test_.form + '+', name);
      }
    }
  }

  void add_position(std::string_view feen) {
    const std::size_t start = feen.find(' ');
    const std::size_t end = feen.rfind(' ');
    if (start == end) return;
    const std::string_view hands = feen.substr(start + 1, end - start - 1);
    for (const std::string_view hand :
         {hands.substr(0, hands.find('/')), hands.substr(hands.find('/') + 1)}) {
      std::string letters;
      for (const char byte : hand) letters.append(is_letter(byte) ? 1 : 0, folded(byte));
      add_over("kinds-in-hand", letters.size(), {0, 1, 2});
      add_if(std::adjacent_find(letters.begin(), letters.end()) != letters.end(), "twins-in-hand");
    }
    add_over("digits-in-hand", longest_run(hands, is_figure), {0, 1});
    for (const char mark : {'+', '-', '^', '\''}) {
      if (hands.find(mark) != std::string_view::npos) add(class_of(mark), "-in-hand");
      if (feen.find(mark) < start) add(class_of(mark), "-on-board");
    }
    // A result's turn is only the opposite of its position's.
    if (feen != text_of(entry_, "result")) add(feen.back() >= 'a' ? "first" : "second", "-player");
  }

  /// The attributes that a PMN move's suffixes change.
  void add_mutations() {
    const auto move = parse(spelling());
    const auto position = Position::parse(text_of(entry_, "position"));
    if (!move || !position) return;
    for (const Action& action : actions(*move)) {
      std::optional<Piece> before = action.from ? position->at(*action.from) : action.piece;
      if (const auto hand = position->hand(position->turn()); !before && !hand.empty()) {
        before = hand.front().piece;
      }
      if (!before || !action.becomes) continue;
      add_if(before->name() != action.becomes->name(), "changes-name");
      add_if(before->side() != action.becomes->side(), "changes-side");
      add_if(before->state() != action.becomes->state(), "changes-state");
      add_if(before->terminal() != action.becomes->terminal(), "changes-terminal");
      add_if(before->derived() != action.becomes->derived(), "changes-style");
    }
  }

  void add_steps() {
    const auto move = parse_json(text_);
    if (!move || !move->is_array()) return add(move ? "not-a-list" : "not-json");
    const bool flat = test_.notation == "flat";
    add_over("steps", flat ? move->size() / 3 : move->size(), {1, 2, 8});
    add_if(flat && move->size() % 3 != 0, "wrong-length");
    for (std::size_t i = 0; i < move->size(); ++i) {
      const json& element = (*move)[i];
      if (flat) {
        add_label(element, i % 3);
        add_if(i % 3 == 1 && element == "*" && (*move)[i - 1] == "*", "hand-to-hand");
      } else if (element.is_array() && element.size() == 4) {
        for (std::size_t slot = 0; slot < 4; ++slot) add_label(element[slot], slot);
      } else {
        add("wrong-length");
      }
    }
  }

  void add_label(const json& label, std::size_t slot) {
    constexpr std::array<std::string_view, 4> kSlots{"source", "destination", "piece", "captured"};
    if (label.is_null() || label == "*") {
      return add(label.is_null() ? "null-" : "hand-", kSlots[slot]);
    }
    const auto* const text = label.get_ptr<const std::string*>();
    if (!text || text->empty()) return add(text ? "empty-label" : "not-a-string");
    add_if(slot == 3, "capture");
    if (slot < 2) {
      add_if(!Square::parse(*text), "square-not-cell");
    } else {
      add_if(!Piece::parse(*text), "piece-not-epin");
      add_if(text->find(':') != 1, "piece-without-style");
    }
    for (const char byte : *text) {
      if (!is_letter(byte) && !is_figure(byte)) add("with-", class_of(byte));
    }
  }

  /// The rules, and the pieces that move or may.
  void add_game() {
    if (!is_id(test_.rules)) return;
    add(test_.rules);
    const std::string_view feen = text_of(entry_, "position");
    const auto position = Position::parse(feen);
    if (!position) return;
    add(position->turn() == Side::first ? "first" : "second", "-player");
    const auto add_mover = [&](std::string_view text) {
      const auto move = parse(text);
      if (!move) return;
      add(test_.rules + '-', to_string(move->form()));
      const auto from = move->form() == Form::in_place_mutation ? move->square() : move->source();
      const auto piece = from ? position->at(*from) : move->piece();
      if (!piece) return;
      const std::string name = test_.rules + '-' + folded(piece->name());
      add(name, piece->state() == State::enhanced && test_.rules == "shogi" ? "-promoted" : "");
    };
    add_mover(text_);
    for (const std::string_view list : {"moves", "played"}) {
      for (const json& move : member(entry_, list)) {
        if (move.is_string()) add_mover(move.get_ref<const std::string&>());
      }
    }
  }

  const json& entry_;
  Case& test_;
  std::string_view text_;
  std::vector<std::string> names_;
};

}  // namespace

void add_traits(const json& entry, Case& test) {
  if (test.notation == kSei) {
    // A case that names its rule needs no others, and its request may be anything.
    test.traits =
        test.broken_rules.empty() && !test.position.empty()
            ? sei::traits_of_search(
                  sei::request_for(member(entry, "position"), member(entry, "search")), "")
            : test.broken_rules;
    return;
  }
  std::vector<std::string>& traits = test.traits = Traits(entry, test).list();
  if (test.verdict == Verdict::reject) {
    Flaw flaw = flaw_of(entry, test.notation);
    traits.insert(traits.end(), flaw.circumstances.begin(), flaw.circumstances.end());
    test.broken_rules = std::move(flaw.rules);
  }
  if (test.has_spare_component) test.broken_rules = {"spare-component"};
  traits.insert(traits.end(), test.broken_rules.begin(), test.broken_rules.end());
  std::sort(traits.begin(), traits.end());
  traits.erase(std::unique(traits.begin(), traits.end()), traits.end());
}

}  // namespace pmn::conform
