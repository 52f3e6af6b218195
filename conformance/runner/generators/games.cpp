#include <algorithm>
#include <array>
#include <cctype>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <tuple>
#include <utility>

#include <pmn/apply.hpp>
#include <pmn/game.hpp>

#include "conformance/runner/generators/boards.hpp"
#include "conformance/runner/generators/playing.hpp"
#include "conformance/runner/ops.hpp"

namespace pmn::conform {
namespace {

constexpr std::string_view kMarkedChess =
    "+rnbq+k^bn+r/+p+p+p+p+p+p+p+p/8/8/8/8/+P+P+P+P+P+P+P+P/+RNBQ+K^BN+R / C/c";

/// A board of more files than this is wide.
constexpr std::size_t kMostFiles = 12;
/// Enough plies for groups of stones to meet, and for all of sittuyin's drops.
constexpr std::size_t kMostOpeningPlies = 64;

/// Random play seldom makes these legal, so for half of such a game's cases it goes on until it
/// has.
constexpr std::array<std::pair<std::string_view, Form>, 2> kRareForms{
    {{"airdrop", Form::drop_capture}, {"sittuyin", Form::in_place_mutation}}};
constexpr std::size_t kMostPliesToRareForm = 200;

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
  if (move.form() == Form::move_special || move.form() == Form::in_place_mutation) return 4;
  if (move.actor()) return 3;
  const bool soldier = move.source() && is_soldier(*game.position().at(*move.source()));
  return (is_capture(game, move) ? 2 : 0) + (soldier || move.form() == Form::pass_move ? 1 : 0);
}

std::size_t held_by(const Position& position, Side side) {
  std::size_t count = 0;
  for (const Holding& holding : position.hand(side)) count += holding.count;
  return count;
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

/// Of each kind that is no royal, it takes some away in `share` cases of eight.
void thin_reserves(Board& board, std::size_t share, Random& random) {
  for (std::vector<Holding>& hand : board.hands) {
    for (Holding& holding : hand) {
      if (!holding.piece.terminal() && random.below(8) < share) {
        holding.count = random.below(holding.count);
      }
    }
    sort_hand(hand);
  }
}

/// Legal play drops the pieces, so that none stands where it could not.
Position after_drops(Game game, std::size_t plies, Random& random) {
  while (plies-- > 0) {
    std::vector<Move> drops = moves_to_try(game);
    std::erase_if(drops, [](const Move& move) { return move.form() != Form::drop_quiet; });
    if (drops.empty()) break;
    std::ignore = game.play(random.pick(drops));
  }
  return game.position();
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

/// For the three forms that have no destination.
Move misspelled_in_place(const Game& game, Move::Parts parts, Random& random) {
  using enum Form;
  if (parts.form == pass_move) {
    const Board board = board_of(game.position());
    const auto own = std::find_if(board.pieces.begin(), board.pieces.end(), [&](const auto& piece) {
      return piece && piece->side() == game.position().turn();
    });
    if (own == board.pieces.end()) return {};
    const auto place = static_cast<std::size_t>(own - board.pieces.begin());
    parts = {.form = in_place_mutation, .square = square_of(board, place), .piece = *own};
    return Move::from_parts(parts).value();
  }
  const Piece piece = *game.position().at(*parts.square);
  const bool keeps_form = !random.one_in(3);
  if (keeps_form && parts.form == static_capture) {
    parts.captured = any_suffix(game, piece, piece, random);
  } else if (keeps_form) {
    parts.piece = any_suffix(game, piece, *parts.piece, random).value_or(piece);
  } else if (parts.form == static_capture) {
    parts = {.form = drop_quiet, .destination = parts.square};
  } else {
    parts = {.form = random.pick({move_quiet, move_capture, move_special}),
             .source = parts.square,
             .destination = parts.square,
             .actor = parts.piece};
  }
  return Move::from_parts(parts).value();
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
  const std::size_t rows = board.pieces.size() / files;
  const std::size_t share = random.below(8);
  thin_reserves(board, share, random);
  for (std::size_t place = 0; place < board.pieces.size(); ++place) {
    const std::optional<Piece> piece = board.pieces[place];
    if (!piece || piece->terminal() || random.below(piece->name() == 'R' ? 16 : 8) >= share) {
      continue;
    }
    board.pieces[place].reset();
    Piece moved = piece->with(State::normal);
    const std::size_t file = is_soldier(moved) ? place % files : random.below(files);
    std::optional<Piece>& target = board.pieces[(2 + random.below(rows - 4)) * files + file];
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
  Position position = Position::parse(feen_of(board)).value();
  const std::size_t reserve = held_by(start, Side::first) + held_by(start, Side::second);
  if (reserve == 0) return position;
  const std::size_t plies = random.below(std::min(2 * reserve, kMostOpeningPlies));
  return after_drops(Game(*find_rules(rules), position), plies, random);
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

Move misspelled(const Game& game, const Move& move, Random& random) {
  using enum Form;
  Move::Parts parts = move.parts();
  if (!parts.destination) return misspelled_in_place(game, parts, random);
  const Position& position = game.position();
  const Piece actor = parts.source ? *position.at(*parts.source) : *parts.piece;
  const std::size_t part = random.below(3);
  if (part == 0) {
    const Form other_drop = parts.form == drop_quiet ? drop_capture : drop_quiet;
    parts.form = parts.source ? random.pick({move_quiet, move_capture, move_special}) : other_drop;
    if (parts.form == move_quiet || parts.form == drop_quiet) parts.captured.reset();
  } else if (part == 1 || parts.form == move_quiet || parts.form == drop_quiet) {
    Game after = game;
    std::ignore = after.play(move);
    // A blast leaves no Actor on the board.
    const Piece landed =
        after.position().at(*parts.destination).value_or(parts.actor.value_or(actor));
    parts.actor = any_suffix(game, actor, landed, random);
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
