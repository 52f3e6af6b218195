#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <tuple>
#include <utility>

#include <pmn/apply.hpp>
#include <pmn/game.hpp>

#include "conformance/runner/generators/playing.hpp"
#include "conformance/runner/ops.hpp"

namespace pmn::conform {
namespace {

/// A board of more files than this is wide.
constexpr std::size_t kMostFiles = 12;

/// Random play seldom makes these legal, so for half of such a game's cases it goes on until it
/// has.
constexpr std::array<std::pair<std::string_view, Form>, 2> kRareForms{
    {{"airdrop", Form::drop_capture}, {"sittuyin", Form::in_place_mutation}}};
constexpr std::size_t kMostPliesToRareForm = 200;

/// How much of the notation a move uses, or is likely to lead to.
int interest(const Game& game, const Move& move) {
  if (move.form() == Form::move_special || move.form() == Form::in_place_mutation) return 4;
  if (move.actor()) return 3;
  const bool soldier = move.source() && is_soldier(*game.position().at(*move.source()));
  return (is_capture(game, move) ? 2 : 0) + (soldier || move.form() == Form::pass_move ? 1 : 0);
}

bool is_beside_an_enemy(const Position& position, const Square& square) {
  const std::uint64_t file = *square.index(0);
  const std::uint64_t rank = *square.index(1);
  const auto has_enemy = [&](std::uint64_t across, std::uint64_t up) {
    const auto piece = position.at(Square::from_indices({across, up}).value());
    return piece && piece->side() != position.turn();
  };
  return has_enemy(file + 1, rank) || has_enemy(file, rank + 1) ||
         (file > 0 && has_enemy(file - 1, rank)) || (rank > 0 && has_enemy(file, rank - 1));
}

/// One random game after another.
class Playout {
 public:
  Playout(std::string_view rules, std::uint64_t seed) : rules_(rules), random_(seed) {}

  Subject next(std::string_view op) {
    Subject subject = advance(op);
    for (const auto& [rules, form] : kRareForms) {
      if (rules != rules_ || random_.one_in(2)) continue;
      for (std::size_t plies = 0; plies < kMostPliesToRareForm && !offers(form); ++plies) {
        subject = advance(op);
      }
    }
    if (op == "play" && !legal_.empty()) {
      const Move move = lively_move(*game_, legal_, random_.pick({1U, 4U, 40U}), random_);
      subject.input = to_string(random_.one_in(2) ? move : misspelled(*game_, move, random_));
    }
    return subject;
  }

 private:
  Subject advance(std::string_view op) {
    while (legal_.empty() || plies_left_ == 0) {
      game_.emplace(*find_rules(rules_), thinned(random_start(rules_, random_), rules_, random_));
      legal_ = moves_to_try(*game_);
      plies_left_ = 1 + random_.below(random_.one_in(4) ? 80 : 16);
    }
    const Move last_move = lively_move(*game_, legal_, 3, random_);
    Subject subject{"pmn", op, {}, to_string(game_->position()), rules_, to_string(last_move)};
    std::ignore = game_->play(last_move);
    legal_ = moves_to_try(*game_);
    --plies_left_;
    return subject;
  }

  bool offers(Form form) const {
    return std::any_of(legal_.begin(), legal_.end(),
                       [&](const Move& move) { return move.form() == form; });
  }

  std::string_view rules_;
  Random random_;
  std::optional<Game> game_;
  std::vector<Move> legal_;
  std::size_t plies_left_ = 0;
};

}  // namespace

bool is_soldier(Piece piece) {
  return std::string_view("PFS").find(piece.name()) != std::string_view::npos;
}

std::size_t held_by(const Position& position, Side side) {
  std::size_t count = 0;
  for (const Holding& holding : position.hand(side)) count += holding.count;
  return count;
}

bool has_capturing_form(const Move& move) {
  using enum Form;
  return move.form() == move_capture || move.form() == static_capture ||
         move.form() == drop_capture;
}

bool is_capture(const Game& game, const Move& move) {
  if (move.form() != Form::drop_quiet) return has_capturing_form(move);
  const Position& before = game.position();
  Position after = before;
  return apply(after, move, game.rules()) &&
         held_by(after, before.turn()) >= held_by(before, before.turn());
}

std::vector<Move> moves_to_try(const Game& game) {
  std::vector<Move> legal = game.legal_moves();
  if (game.position().shape()[0] <= kMostFiles) return legal;
  const auto is_drop = [](const Move& move) { return move.form() == Form::drop_quiet; };
  std::vector<Move> close;
  std::copy_if(legal.begin(), legal.end(), std::back_inserter(close), [&](const Move& move) {
    return !is_drop(move) || is_beside_an_enemy(game.position(), *move.destination());
  });
  return std::any_of(close.begin(), close.end(), is_drop) ? close : legal;
}

Move lively_move(const Game& game, const std::vector<Move>& legal, std::size_t draws,
                 Random& random) {
  Move best = random.pick(legal);
  while (--draws > 0) {
    if (Move other = random.pick(legal); interest(game, other) > interest(game, best)) {
      best = std::move(other);
    }
  }
  return best;
}

/// Positions of random games, under each Rule System in turn.
Stream games(const Source& source) {
  if (source.rules.empty()) return nullptr;
  std::vector<Playout> playouts;
  playouts.reserve(source.rules.size());
  for (const std::string_view name : source.rules) playouts.emplace_back(name, source.seed);
  return [op = source.kind, playouts, turn = std::size_t{0}]() mutable {
    return playouts[turn++ % playouts.size()].next(op);
  };
}

}  // namespace pmn::conform
