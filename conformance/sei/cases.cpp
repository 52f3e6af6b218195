#include "conformance/sei/cases.hpp"

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <map>
#include <set>

#include <nlohmann/json.hpp>

#include "conformance/runner/json.hpp"
#include "conformance/sei/search.hpp"

namespace pmn::conform::sei {
namespace {

using nlohmann::json;

/// The name that follows the `$` at `dollar`.
std::string_view name_at(std::string_view text, std::size_t dollar) {
  const std::size_t end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", dollar + 1);
  return text.substr(0, end).substr(dollar + 1);
}

bool is_part_of_step(const std::string& key, const json& value) {
  if (key == "must" || key == "should" || key == "skip") return value.is_object();
  if (key == "send") return value.is_object() || value.is_string();
  if (key == "pause" || key == "within") return value.is_number_unsigned() && value <= 60'000;
  return key == "exit" ? value == 0 || value == "failure" : key == "greet" && value == true;
}

Expected<void> check_step(const json& step) {
  if (!step.is_object()) return fail("a step must be a JSON object");
  for (const auto& item : step.items()) {
    if (!is_part_of_step(item.key(), item.value())) {
      return fail("a step cannot have " + quote(item.key()) + " with this value");
    }
  }
  return {};
}

char lower(char letter) { return static_cast<char>(std::tolower(letter)); }

void add_traits_of_move(const Game& game, const Move& move, std::set<std::string>& traits) {
  const Position& position = game.position();
  const Piece actor = move.source() ? *position.at(*move.source()) : *move.piece();
  traits.emplace(kind_of(game, move));
  traits.insert(std::string("piece-") + lower(actor.name()));
  traits.insert(std::string("style-") + lower(position.style(position.turn())));
  traits.insert(position.turn() == Side::first ? "first-player" : "second-player");
  if (move.actor()) traits.insert("promotion");
  if (move.captured()) traits.insert("capture-suffix");
  if (const auto ending = near_ending(game)) {
    traits.insert("near-" + std::string(to_string(*ending)));
  }
}

}  // namespace

Expected<void> complete_case(const json& entry, Case& test) {
  for (const json& step : member(entry, "script")) {
    if (auto checked = check_step(step); !checked) return checked;
  }
  if (const json& event = member(entry, "event"); !event.is_null()) {
    if (auto checked = check_step(event); !checked) return checked;
  }
  if (const json& game = member(entry, "game"); !game.is_null()) {
    const std::string_view side = text_of(game, "side");
    if (side != "first" && side != "second") return fail(R"(a game's "side" is first or second)");
  }
  test.bare = member(entry, "bare") == true;
  if (const std::string_view rule = text_of(entry, "rule"); !rule.empty()) {
    if (!is_id(rule)) return fail("\"rule\" must be a word of printable ASCII");
    test.broken_rules = {std::string(rule)};
  }
  for (const json& need : member(entry, "needs")) {
    if (!need.is_string()) return fail("\"needs\" must be a list of names");
    test.needs.push_back(need.get<std::string>());
  }
  const std::string text = test.position + test.checks.front().input;
  for (std::size_t at = text.find('$'); at != std::string::npos; at = text.find('$', at + 1)) {
    if (!name_at(text, at).empty()) test.needs.emplace_back(name_at(text, at));
  }
  if (test.position.empty()) return {};
  const auto position = Position::parse(text_of(entry, "position"));
  const std::string pairing = position ? pairing_of(*position) : "";
  const bool is_sanki = std::count(kPairings.begin(), kPairings.end(), pairing) > 0;
  test.needs.push_back(is_sanki ? pairing : "start");
  return {};
}

json request_for(const json& position, const json& search) {
  json request{{"op", "search"}, {"rules", kRules}, {"position", position}, {"fresh", true}};
  if (!search.contains("clock")) request["limits"]["depth"] = 1;
  request.update(search);
  return request;
}

std::string with_facts(std::string_view text, const Facts& facts) {
  constexpr std::size_t kMebibyte = std::size_t{1} << 20U;
  std::string result;
  for (std::size_t at = 0; (at = text.find('$')) != std::string_view::npos;) {
    const std::string_view name = name_at(text, at);
    const auto fact = facts.find(name);
    result.append(text.substr(0, at));
    result.append(fact == facts.end() ? text.substr(at, name.size() + 1) : fact->second);
    text.remove_prefix(at + name.size() + 1);
    if (name == "padding") {
      // The line feed is counted, so that this is within the limit however an engine counts.
      result.append(kMebibyte - std::min(kMebibyte, result.size() + text.size() + 1), ' ');
    }
  }
  return result.append(text);
}

std::vector<std::string> traits_of_search(const json& request, std::string_view path) {
  std::map<std::string, std::set<std::string>, std::less<>> by_path;
  const auto search =
      replay(request, [&](const Game& game, const Move& move, const std::string& at) {
        add_traits_of_move(game, move, by_path[at]);
        by_path[at].insert(at.starts_with("/roots") ? "in-roots" : "in-moves");
      });
  std::set<std::string> traits{"any-search"};
  if (search) traits.insert("pairing-" + pairing_of(search->game.position()));
  const bool names_a_move = by_path.contains(path);
  for (auto& [at, of_move] : by_path) {
    if (at == path || !names_a_move) traits.merge(of_move);
  }
  return {traits.begin(), traits.end()};
}

}  // namespace pmn::conform::sei
