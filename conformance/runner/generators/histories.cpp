#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "conformance/runner/board.hpp"
#include "conformance/runner/generators/playing.hpp"
#include "conformance/runner/ops.hpp"

namespace pmn::conform {
namespace {

/// A way of playing that tends to one ending, which random play would seldom reach.
struct Strategy {
  /// How many pieces each player keeps beside the royal, at most.
  std::array<std::size_t, 2> pieces;
  std::size_t plies;
  /// Of so many legal moves, it plays the one with the highest merit.
  std::size_t draws;
  /// `game` is after the last of `moves`.
  int (*merit)(const Game& game, const std::vector<Move>& moves);
};

int for_repeating(const Game& /*game*/, const std::vector<Move>& moves) {
  if (moves.size() < 3) return moves.back().form() == Form::move_quiet ? 1 : 0;
  const Move& earlier = moves[moves.size() - 3];
  const bool returns = moves.back().source() == earlier.destination() &&
                       moves.back().destination() == earlier.source();
  return returns ? 1 : 0;
}

int for_confining(const Game& game, const std::vector<Move>& /*moves*/) {
  return -static_cast<int>(game.legal_moves().size());
}

/// A check often puts its piece where the royal can take it.
int for_trading(const Game& game, const std::vector<Move>& moves) {
  return (has_capturing_form(moves.back()) ? 2 : 0) + (game.in_check() ? 1 : 0);
}

int for_waiting(const Game& game, const std::vector<Move>& /*moves*/) {
  return game.counters().since_reset > 0 ? 1 : 0;
}

int for_passing(const Game& /*game*/, const std::vector<Move>& moves) {
  return moves.back().form() == Form::pass_move ? 1 : 0;
}

constexpr Strategy kRepeating{{6, 6}, 24, 64, for_repeating};
constexpr Strategy kConfining{{6, 1}, 24, 12, for_confining};
constexpr Strategy kTrading{{2, 2}, 24, 12, for_trading};
constexpr Strategy kWaiting{{3, 3}, 160, 4, for_waiting};
constexpr std::array kStrategies{kRepeating, kRepeating, kRepeating, kConfining, kConfining,
                                 kConfining, kConfining, kTrading,   kTrading,   kWaiting};

/// For the games that those would seldom end: Go has no mate, and a king in a cube has more room.
constexpr std::array<std::pair<std::string_view, Strategy>, 2> kOwnStrategies{
    {{"go", {{24, 24}, 24, 4, for_passing}}, {"raumschach", {{20, 1}, 24, 48, for_confining}}}};

Strategy strategy_for(std::string_view rules, Random& random) {
  for (const auto& [name, strategy] : kOwnStrategies) {
    if (name == rules) return strategy;
  }
  return random.pick(kStrategies);
}

Position with_few_pieces(const Position& start, std::array<std::size_t, 2> most, Random& random) {
  Board board = board_of(start);
  if (random.one_in(2)) std::swap(most[0], most[1]);
  for (const Side side : {Side::first, Side::second}) {
    std::vector<std::optional<Piece>*> own;
    for (std::optional<Piece>& piece : board.pieces) {
      if (piece && piece->side() == side && !piece->terminal()) own.push_back(&piece);
    }
    const std::size_t bound = most[static_cast<std::size_t>(side)];
    for (const std::size_t kept = bound - random.below(bound / 2 + 2); own.size() > kept;) {
      std::swap(own[random.below(own.size())], own.back());
      own.back()->reset();
      own.pop_back();
    }
    if (random.one_in(4)) continue;
    std::erase_if(board.hands[static_cast<std::size_t>(side)],
                  [](const Holding& holding) { return !holding.piece.terminal(); });
  }
  return Position::parse(feen_of(board)).value();
}

Move best_move(Game& game, std::vector<Move> legal, const Strategy& strategy, Random& random) {
  std::vector<Move> moves = game.moves();
  std::optional<std::pair<int, Move>> best;
  for (std::size_t draw = 0; draw < strategy.draws && !legal.empty(); ++draw) {
    std::swap(legal[random.below(legal.size())], legal.back());
    moves.push_back(legal.back());
    std::ignore = game.play(legal.back());
    if (const int merit = strategy.merit(game, moves); !best || merit > best->first) {
      best.emplace(merit, legal.back());
    }
    std::ignore = game.undo();
    moves.pop_back();
    legal.pop_back();
  }
  return best->second;
}

/// In the Hands too, where a royal waits to be dropped or has been blown up.
std::ptrdiff_t royals_in(const Position& position) {
  const std::string feen = to_string(position);
  return std::count(feen.begin(), feen.end(), '^');
}

/// Starts from what `draw_position` gives, and plays what `choose` does.
void play_out(Subject& subject, const auto& draw_position, std::size_t plies, const auto& choose,
              Random& random) {
  std::optional<Game> game;
  while (!game) {
    const Game before(*find_rules(subject.rules), draw_position());
    const std::vector<Move> legal = moves_to_try(before);
    if (legal.empty()) continue;
    subject.position = to_string(before.position());
    subject.last_move = to_string(lively_move(before, legal, 2, random));
    game = game_before(subject);
  }
  while (subject.played.size() < plies && !game->ending()) {
    const Move move = choose(*game, moves_to_try(*game));
    std::ignore = game->play(move);
    subject.played.push_back(to_string(move));
  }
}

}  // namespace

void play_a_while(Subject& subject, const Position& start, Random& random) {
  const std::size_t plies = random.below(random.one_in(4) ? 40 : 10);
  play_out(
      subject, [&] { return thinned(start, subject.rules, random); }, plies,
      [&](const Game& game, const auto& legal) { return lively_move(game, legal, 3, random); },
      random);
}

void play_to_an_end(Subject& subject, const Position& start, Random& random) {
  const Strategy strategy = strategy_for(subject.rules, random);
  play_out(
      subject,
      [&] {
        return with_few_pieces(thinned(start, subject.rules, random), strategy.pieces, random);
      },
      strategy.plies,
      [&](Game& game, const auto& legal) { return best_move(game, legal, strategy, random); },
      random);
  if (!subject.played.empty() && random.one_in(3)) subject.played.pop_back();
}

std::optional<Game> game_before(const Subject& subject) {
  const auto start = Position::parse(subject.position);
  const auto last_move = parse(subject.last_move);
  if (!start || !last_move) return std::nullopt;
  const RuleSystem& rules = *find_rules(subject.rules);
  Game game(rules, *start);
  if (!game.play(*last_move) || royals_in(game.position()) != royals_in(rules.start())) {
    return std::nullopt;
  }
  // The position that is sent cannot say that a player has just passed.
  if (last_move->form() == Form::pass_move) return Game(rules, game.position());
  return Game(rules, game.position(), game.rights(), {subject.plies, subject.since_reset});
}

std::optional<Game> game_after(const Subject& subject) {
  std::optional<Game> game = game_before(subject);
  for (const std::string& text : subject.played) {
    if (!game || game->ending() || !game->play(parse(text).value())) return std::nullopt;
  }
  return game;
}

std::optional<Subject> advanced(Subject subject, std::size_t count) {
  const std::vector<std::string> played = std::exchange(subject.played, {});
  subject.played.assign(played.begin(), played.begin() + static_cast<std::ptrdiff_t>(count));
  std::optional<Game> game = game_after(subject);
  if (!game) return std::nullopt;
  // Only an engine can be told the counters.
  if (subject.notation == kSei) {
    subject.plies = game->counters().plies;
    subject.since_reset = game->counters().since_reset;
  }
  std::ignore = game->undo();
  subject.position = to_string(game->position());
  subject.last_move = played[count - 1];
  subject.played.assign(played.begin() + static_cast<std::ptrdiff_t>(count), played.end());
  return subject;
}

/// Games that end, or nearly do, under each Rule System in turn.
Stream histories(const Source& source) {
  if (source.rules.empty()) return nullptr;
  return [source, random = Random(source.seed), turn = std::size_t{0}]() mutable {
    Subject subject{.notation = source.notation,
                    .kind = source.kind,
                    .rules = source.rules[turn++ % source.rules.size()]};
    play_to_an_end(subject, random_start(subject.rules, random), random);
    return subject;
  };
}

}  // namespace pmn::conform
