#include "conformance/sei/game.hpp"

#include <algorithm>
#include <tuple>

#include <nlohmann/json.hpp>

#include "conformance/runner/generators/playing.hpp"
#include "conformance/runner/json.hpp"
#include "conformance/sei/cases.hpp"
#include "conformance/sei/script.hpp"
#include "conformance/sei/search.hpp"

namespace pmn::conform::sei {
namespace {

using nlohmann::json;

// Nearly all of the deadline is overhead. So a game is short, and a busy machine loses none on
// time.
constexpr int kDeadline = 260;
constexpr int kTimeToThink = 10;

json search_in(const Game& game, const Facts& facts) {
  const json side{{"remaining", kDeadline}, {"inc", kTimeToThink}};
  json search{{"fresh", game.moves().size() < 2}};
  search["clock"] = {{"own", side}, {"opp", side}, {"overhead", kDeadline - kTimeToThink}};
  search["clock"]["own"]["deadline"] = kDeadline;
  for (const Move& move : game.moves()) search["moves"].push_back(move.text());
  if (!facts.contains("roots")) return search;
  for (const Move& move : game.legal_moves()) search["roots"].push_back(move.text());
  return search;
}

/// We mate when we can and otherwise favour captures, or a weak engine would play to the move cap.
Move our_move(Game& game, Random& random) {
  const std::vector<Move> legal = game.legal_moves();
  const auto mate = std::find_if(legal.begin(), legal.end(), [&](const Move& move) {
    std::ignore = game.play(move);
    const std::optional<Ending> ending = game.ending();
    std::ignore = game.undo();
    return ending && ending->winner;
  });
  return mate != legal.end() ? *mate : lively_move(game, legal, legal.size(), random);
}

}  // namespace

Answer run_game(Process& engine, Seconds timeout, const Facts& facts, const Question& question,
                std::uint64_t& next_id, std::uint64_t seed) {
  const json position = json::parse(with_facts(question.test->position, facts));
  auto start = replay(request_for(position, json::object()));
  if (!start) return tl::unexpected(Fault{"no game: " + start.error().message});
  const Side engines_side =
      json::parse(question.check->input)["side"] == "first" ? Side::first : Side::second;
  const std::string event = readable({{"must", {{"best", true}}}, {"within", kDeadline}});
  Random random(seed);
  Reply reply;
  reply.ok = true;
  for (Game& game = start->game; !game.ending();) {
    if (game.position().turn() != engines_side) {
      std::ignore = game.play(our_move(game, random));
      continue;
    }
    const Check search{"search", readable(search_in(game, facts)), event};
    Answer answer = run_search(engine, timeout, facts, {question.test, &search}, next_id);
    if (!answer) {
      answer.error().input = search.input;
      return answer;
    }
    reply.doubts.merge(answer->doubts);
    // The engine has then lost on time.
    if (reply.doubts.contains(lateness(kDeadline))) break;
    std::ignore = game.play(parse(answer->value).value());
  }
  return reply;
}

}  // namespace pmn::conform::sei
