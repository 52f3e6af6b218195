#include "conformance/sei/variation.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <tuple>
#include <utility>

#include <nlohmann/json.hpp>

#include "conformance/runner/json.hpp"

namespace pmn::conform::sei {
namespace {

using nlohmann::json;

/// The first of some moves that is not legal and well spelt, comes after the game's end, or is not
/// among the search's choices.
std::optional<Fault> judge_line(const Search& search, const json& moves, const json& event) {
  Game game = search.game;
  for (const json& move : moves) {
    const auto refuse = [&](std::string_view rule, const std::string& why) {
      return misplay_of("plays", rule, event, "not " + abridged(canonical(move), 80) + ": " + why);
    };
    if (const auto ending = game.ending()) {
      const std::string kind(to_string(ending->kind));
      if (!search.choices.empty()) return refuse("after-the-end", "the game has ended: " + kind);
      return misplay_of(kPlaysOn, kind, event, "no move, since the game has ended: " + kind);
    }
    if (const auto refusal = play_exactly(game, move.get_ref<const std::string&>())) {
      return refuse(refusal->rule, refusal->message);
    }
  }
  if (moves.empty() || std::binary_search(search.choices.begin(), search.choices.end(),
                                          parse(moves.front().get<std::string>()).value())) {
    return std::nullopt;
  }
  return misplay_of("plays", "outside-roots", event, "one of the roots");
}

/// Tries to refute claims of mate. What it cannot settle quickly is given the benefit of the doubt.
class MateFinder {
 public:
  MateFinder(Game game, Side winner) : game_(std::move(game)), winner_(winner) {}

  // The recursion is bounded: it goes at most kMaxPlies deep.
  bool may_mate_within(std::int64_t plies) {
    if (const auto ending = game_.ending()) return ending->winner == winner_;
    if (plies == 0) return false;
    if (plies > kMaxPlies) return true;
    const bool attacks = game_.position().turn() == winner_;
    for (const Move& move : game_.legal_moves()) {
      if (--moves_left_ < 0) return true;
      std::ignore = game_.play(move);
      const bool mates = may_mate_within(plies - 1);
      std::ignore = game_.undo();
      if (mates == attacks) return mates;
    }
    return !attacks;
  }

 private:
  static constexpr std::int64_t kMaxPlies = 4;

  Game game_;
  Side winner_;
  int moves_left_ = 5000;
};

}  // namespace

Fault misplay_of(std::string_view symptom, std::string_view rule, const json& event,
                 std::string due) {
  return {.what = abridged(readable(event), kKeptErrorText),
          .symptom = symptom,
          .traits = {std::string(rule)},
          .due = std::move(due)};
}

std::optional<Fault> judge_best(const Search& search, const json& done) {
  const json& best = member(done, "best");
  if (!best.is_null()) return judge_line(search, json::array({best}), done);
  if (search.game.ending()) return std::nullopt;
  const auto ending = near_ending(search.game);
  return misplay_of(kStopsEarly, ending ? to_string(*ending) : "open-game", done,
                    "a move, since the game goes on");
}

std::optional<Fault> judge_variation(const Search& search, const json& variation,
                                     const json& event) {
  const json& line = member(variation, "pv");
  if (auto fault = judge_line(search, line, event)) return fault;
  const json& claim = member(member(variation, "score"), "mate");
  if (claim.is_null()) return std::nullopt;
  Game game = search.game;
  const Side mover = game.position().turn();
  std::int64_t plies = std::abs(claim.get<std::int64_t>());
  if (!line.empty()) {
    play_exactly(game, line.front().get_ref<const std::string&>());
    --plies;
  }
  if (MateFinder(game, claim > 0 ? mover : opponent(mover)).may_mate_within(plies)) {
    return std::nullopt;
  }
  return misplay_of("claims", "false-mate", event,
                    "not \"mate\":" + canonical(claim) + ": no mate is forced in so many plies");
}

}  // namespace pmn::conform::sei
