#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "conformance/runner/board.hpp"
#include "conformance/runner/generators/playing.hpp"
#include "conformance/runner/ops.hpp"
#include "conformance/sei/cases.hpp"
#include "conformance/sei/search.hpp"

// Generated cases for engines, and what to expect of each.
namespace pmn::conform {
namespace {

using nlohmann::json;

/// A move that some one piece of the opponent's forbids, by a check, a pin or being in the way.
std::optional<Move> forbidden_move(const Game& game, const std::vector<Move>& legal,
                                   Random& random) {
  const Board board = board_of(game.position());
  std::vector<Move> found;
  for (std::size_t place = 0; place < board.pieces.size(); ++place) {
    if (!board.pieces[place] || board.pieces[place]->side() == game.position().turn()) continue;
    Board without = board;
    without.pieces[place].reset();
    for (const Move& move :
         Game(sanki(), Position::parse(feen_of(without)).value()).legal_moves()) {
      if (move.destination() != square_of(board, place) &&
          !std::binary_search(legal.begin(), legal.end(), move)) {
        found.push_back(move);
      }
    }
  }
  return found.empty() ? std::nullopt : std::optional(lively_move(game, found, 2, random));
}

/// Most likely an illegal move: one that is forbidden, was legal a turn ago, or ends elsewhere.
Move stray_move(Game game, const std::vector<Move>& legal, Random& random) {
  if (const auto move = random.one_in(3) ? std::nullopt : forbidden_move(game, legal, random)) {
    return *move;
  }
  if (random.one_in(2) && game.undo() && game.undo()) {
    return lively_move(game, game.legal_moves(), random.pick({1U, 8U}), random);
  }
  Move::Parts parts = random.pick(legal).parts();
  const std::uint64_t file = random.below(8);
  parts.destination = Square::from_indices({file, random.below(8)}).value();
  return Move::from_parts(parts).value();
}

/// A legal move half of the time, and otherwise a misspelt or an illegal one.
std::optional<Move> move_to_try(const Game& game, Random& random) {
  const std::vector<Move> legal = game.legal_moves();
  if (legal.empty()) return std::nullopt;
  const Move move = lively_move(game, legal, random.pick({1U, 4U, 40U}), random);
  if (random.one_in(2)) return move;
  return random.one_in(2) ? misspelled(game, move, random) : stray_move(game, legal, random);
}

/// Sashité's engines do not agree with PMN on whether a suffix with a mark is well formed.
bool has_plain_suffixes(std::string_view text) {
  const auto is_plain = [](std::optional<Piece> piece) {
    return !piece || to_string(*piece).size() == 1;
  };
  const auto move = parse(text);
  return move && is_plain(move->actor()) && is_plain(move->captured());
}

}  // namespace

/// Random games in each of the engine's pairings: to their end, or to a move that is tried.
Stream searches(const Source& source) {
  if (source.rules.empty()) return nullptr;
  return [pairings = source.rules, random = Random(source.seed)]() mutable {
    Subject subject{.notation = kSei, .kind = "search", .rules = "sanki"};
    const Position start = sanki_start(random.pick(pairings));
    if (random.one_in(3)) {
      if (random.one_in(4)) subject.since_reset = 90 + random.below(10);
      if (random.one_in(8)) subject.plies = 590 + random.below(10);
      play_to_an_end(subject, start, random);
      if (!random.one_in(6)) return subject;
    } else {
      play_a_while(subject, start, random);
    }
    Game game = game_after(subject).value();
    const std::optional<Move> move = move_to_try(game, random);
    if (!move) return subject;
    subject.input = to_string(*move);
    subject.as_root = random.one_in(2);
    // A wrong move comes alone, or refusing a good one before it would look like a wrong path.
    const bool comes_alone =
        !subject.played.empty() && !game.ending() && sei::play_exactly(game, subject.input);
    return comes_alone ? advanced(subject, subject.played.size()).value() : subject;
  };
}

Ruling on_search(const Subject& subject, json& entry) {
  const std::optional<Game> start = game_before(subject);
  if (!start) return std::nullopt;
  entry["position"] = to_string(start->position());
  json& search = entry["search"] = json::object();
  if (subject.since_reset > 0) search["counters"]["halfmove"] = subject.since_reset;
  if (subject.plies > 0) search["counters"]["ply"] = subject.plies + 1;
  if (!subject.played.empty()) search["moves"] = subject.played;
  const std::string list = subject.as_root ? "roots" : "moves";
  if (!subject.input.empty()) search[list].push_back(subject.input);

  const auto found = sei::replay(sei::request_for(entry["position"], search));
  if (subject.as_root) entry["needs"].push_back("roots");
  if (found) {
    entry["event"]["must"]["best"] = found->choices.empty() ? json() : json(true);
    return Verdict::accept;
  }
  const sei::Refusal& refusal = found.error();
  const std::size_t index = subject.as_root ? 0 : subject.played.size();
  if (refusal.path != '/' + list + '/' + std::to_string(index)) return std::nullopt;
  entry["rule"] = refusal.rule;
  entry["event"]["must"]["path"] = refusal.path;
  entry["event"][has_plain_suffixes(subject.input) ? "must" : "should"]["code"] = refusal.code;
  return Verdict::reject;
}

}  // namespace pmn::conform
