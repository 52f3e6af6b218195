#include <algorithm>
#include <array>
#include <cctype>
#include <cstddef>
#include <optional>
#include <string>
#include <tuple>
#include <utility>

#include <pmn/game.hpp>

#include "conformance/runner/generators/boards.hpp"
#include "conformance/runner/generators/playing.hpp"
#include "conformance/runner/ops.hpp"

namespace pmn::conform {
namespace {

constexpr std::string_view kMarkedChess =
    "+rnbq+k^bn+r/+p+p+p+p+p+p+p+p/8/8/8/8/+P+P+P+P+P+P+P+P/+RNBQ+K^BN+R / C/c";

struct Variant {
  std::string_view style;
  std::string_view back_rank;
  std::string_view soldiers;
};

constexpr std::array<Variant, 3> kSankiVariants{{{"W", "-RNBQK^BN-R", "+P+P+P+P+P+P+P+P"},
                                                 {"J", "-RNBIK^BN-R", "+F+F+F+F+F+F+F+F"},
                                                 {"C", "-RNBEG^BN-R", "+S+S+S+S+S+S+S+S"}}};

std::string lowered(std::string_view text) {
  std::string lower;
  for (const char byte : text) lower += static_cast<char>(std::tolower(byte));
  return lower;
}

bool is_soldier(Piece piece) {
  return std::string_view("PFS").find(piece.name()) != std::string_view::npos;
}

/// How much of the notation a move uses, or is likely to lead to.
int interest(const Game& game, const Move& move) {
  if (move.form() == Form::move_special) return 4;
  if (move.actor()) return 3;
  const bool soldier = move.source() && is_soldier(*game.position().at(*move.source()));
  return (move.form() == Form::move_capture ? 2 : 0) + (soldier ? 1 : 0);
}

/// A suffix for a piece that is `before` and truly becomes `after`, or none.
std::optional<Piece> any_suffix(const Game& game, Piece before, Piece after, Random& random) {
  const Piece bare = after.with(State::normal);
  const Piece renamed =
      Piece::from_parts({random.pick(std::string_view("QRBNKPTEFS")), after.side()}).value();
  // A marker that the piece neither has nor gets is a question that no reading answers.
  const Piece restated = &game.rules() == &shogi()
                             ? after.with(after == bare ? State::enhanced : State::normal)
                             : renamed;
  return random.pick<std::optional<Piece>>({std::nullopt, std::nullopt, before, after,
                                            bare.with(opponent(bare.side())), renamed, restated});
}

/// One random game after another.
class Playout {
 public:
  Playout(std::string_view rules, std::uint64_t seed) : rules_(rules), random_(seed) {}

  Subject next(std::string_view op) {
    while (legal_.empty() || plies_left_ == 0) {
      game_.emplace(*find_rules(rules_), thinned(random_start(rules_, random_), rules_, random_));
      legal_ = game_->legal_moves();
      plies_left_ = 1 + random_.below(random_.one_in(4) ? 80 : 16);
    }
    const Move last_move = lively_move(*game_, legal_, 3, random_);
    Subject subject{"pmn", op, {}, to_string(game_->position()), rules_, to_string(last_move)};
    std::ignore = game_->play(last_move);
    legal_ = game_->legal_moves();
    --plies_left_;
    if (op == "play" && !legal_.empty()) {
      const Move move = lively_move(*game_, legal_, random_.pick({1U, 4U, 40U}), random_);
      subject.input = to_string(random_.one_in(2) ? move : misspelled(*game_, move, random_));
    }
    return subject;
  }

 private:
  std::string_view rules_;
  Random random_;
  std::optional<Game> game_;
  std::vector<Move> legal_;
  std::size_t plies_left_ = 0;
};

}  // namespace

Position sanki_start(std::string_view pairing) {
  const auto variant_of = [&](std::size_t player) {
    return *std::find_if(kSankiVariants.begin(), kSankiVariants.end(), [&](const Variant& each) {
      return each.style == pairing.substr(player, 1);
    });
  };
  const Variant first = variant_of(0);
  const Variant second = variant_of(1);
  std::string feen = lowered(second.back_rank) + '/' + lowered(second.soldiers) + "/8/8/8/8/";
  feen.append(first.soldiers).append("/").append(first.back_rank).append(" / ");
  return Position::parse(feen.append(first.style) + '/' + lowered(second.style)).value();
}

Position random_start(std::string_view rules, Random& random) {
  if (rules == "chess" && random.one_in(3)) return Position::parse(kMarkedChess).value();
  if (rules != "sanki") return find_rules(rules)->start();
  std::string pairing(random.pick(kSankiVariants).style);
  return sanki_start(pairing.append(random.pick(kSankiVariants).style));
}

Position thinned(const Position& start, std::string_view rules, Random& random) {
  Board board = board_of(start);
  const std::size_t files = board.shape[0];
  const std::size_t share = random.below(8);
  for (std::size_t place = 0; place < board.pieces.size(); ++place) {
    const std::optional<Piece> piece = board.pieces[place];
    if (!piece || piece->terminal() || random.below(piece->name() == 'R' ? 16 : 8) >= share) {
      continue;
    }
    board.pieces[place].reset();
    Piece moved = piece->with(State::normal);
    const std::size_t file = is_soldier(moved) ? place % files : random.below(files);
    std::optional<Piece>& target =
        board.pieces[(2 + random.below(board.shape[1] - 4)) * files + file];
    const bool confined =
        rules == "xiangqi" && std::string_view("AEP").find(moved.name()) != std::string_view::npos;
    const bool drops = rules == "shogi" || std::tolower(start.style(moved.side())) == 'j';
    if (!target && !confined && random.one_in(2)) {
      if (rules == "shogi" && moved.name() != 'G' && random.one_in(3)) {
        moved = moved.with(State::enhanced);
      }
      target = moved;
    } else if (drops && random.one_in(3)) {
      std::vector<Holding>& hand = board.hands[static_cast<std::size_t>(moved.side())];
      hand.push_back({moved, 1});
      sort_hand(hand);
    }
  }
  return Position::parse(feen_of(board)).value();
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

Move misspelled(const Game& game, const Move& move, Random& random) {
  using enum Form;
  Move::Parts parts = move.parts();
  const Position& position = game.position();
  const Piece actor = parts.source ? *position.at(*parts.source) : *parts.piece;
  const std::size_t part = random.below(3);
  if (part == 0) {
    parts.form =
        parts.source ? random.pick({move_quiet, move_capture, move_special}) : drop_capture;
    if (parts.form == move_quiet) parts.captured.reset();
  } else if (part == 1 || parts.form == move_quiet || parts.form == drop_quiet) {
    Game after = game;
    std::ignore = after.play(move);
    parts.actor = any_suffix(game, actor, *after.position().at(*parts.destination), random);
  } else {
    const Piece taken =
        position.at(*parts.destination).value_or(actor.with(opponent(actor.side())));
    parts.captured =
        any_suffix(game, taken, parts.captured.value_or(taken.with(State::normal)), random);
  }
  return Move::from_parts(parts).value();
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
