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

Position start_of(std::string_view rules, Random& random) {
  if (rules == "chess" && random.one_in(3)) return Position::parse(kMarkedChess).value();
  if (rules != "sanki") return find_rules(rules)->start();
  const Variant first = random.pick(kSankiVariants);
  const Variant second = random.pick(kSankiVariants);
  std::string feen = lowered(second.back_rank) + '/' + lowered(second.soldiers) + "/8/8/8/8/";
  feen.append(first.soldiers).append("/").append(first.back_rank).append(" / ");
  return Position::parse(feen.append(first.style) + '/' + lowered(second.style)).value();
}

bool is_soldier(Piece piece) {
  return std::string_view("PFS").find(piece.name()) != std::string_view::npos;
}

/// Takes some pieces off a start position and moves others to the middle ranks, since a game from
/// the start is slow to reach castling, promotion and drops.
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

/// One random game after another.
class Playout {
 public:
  Playout(std::string_view rules, std::uint64_t seed) : rules_(rules), random_(seed) {}

  Subject next(std::string_view op) {
    while (legal_.empty() || plies_left_ == 0) {
      game_.emplace(*find_rules(rules_), thinned(start_of(rules_, random_), rules_, random_));
      legal_ = game_->legal_moves();
      plies_left_ = 1 + random_.below(random_.one_in(4) ? 80 : 16);
    }
    const Move last_move = lively_move(3);
    Subject subject{"pmn", op, {}, to_string(game_->position()), rules_, to_string(last_move)};
    std::ignore = game_->play(last_move);
    legal_ = game_->legal_moves();
    --plies_left_;
    if (op == "play" && !legal_.empty()) {
      const Move move = lively_move(random_.pick({1U, 4U, 40U}));
      subject.input = to_string(random_.one_in(2) ? move : misspelled(move));
    }
    return subject;
  }

 private:
  /// How much of the notation a move uses, or is likely to lead to.
  int interest(const Move& move) const {
    if (move.form() == Form::move_special) return 4;
    if (move.actor()) return 3;
    const bool soldier = move.source() && is_soldier(*game_->position().at(*move.source()));
    return (move.form() == Form::move_capture ? 2 : 0) + (soldier ? 1 : 0);
  }

  Move lively_move(std::size_t draws) {
    Move best = random_.pick(legal_);
    while (--draws > 0) {
      if (Move other = random_.pick(legal_); interest(other) > interest(best)) {
        best = std::move(other);
      }
    }
    return best;
  }

  /// A suffix for a piece that is `before` and truly becomes `after`, or none.
  std::optional<Piece> any_suffix(Piece before, Piece after) {
    const Piece bare = after.with(State::normal);
    const Piece renamed =
        Piece::from_parts({random_.pick(std::string_view("QRBNKPTEFS")), after.side()}).value();
    // A marker that the piece neither has nor gets is a question that no reading answers.
    const Piece restated =
        rules_ == "shogi" ? after.with(after == bare ? State::enhanced : State::normal) : renamed;
    return random_.pick<std::optional<Piece>>({std::nullopt, std::nullopt, before, after,
                                               bare.with(opponent(bare.side())), renamed,
                                               restated});
  }

  Move misspelled(const Move& move) {
    using enum Form;
    Move::Parts parts = move.parts();
    const Position& position = game_->position();
    const Piece actor = parts.source ? *position.at(*parts.source) : *parts.piece;
    const std::size_t part = random_.below(3);
    if (part == 0) {
      parts.form =
          parts.source ? random_.pick({move_quiet, move_capture, move_special}) : drop_capture;
      if (parts.form == move_quiet) parts.captured.reset();
    } else if (part == 1 || parts.form == move_quiet || parts.form == drop_quiet) {
      Game after = *game_;
      std::ignore = after.play(move);
      parts.actor = any_suffix(actor, *after.position().at(*parts.destination));
    } else {
      const Piece taken =
          position.at(*parts.destination).value_or(actor.with(opponent(actor.side())));
      parts.captured = any_suffix(taken, parts.captured.value_or(taken.with(State::normal)));
    }
    return Move::from_parts(parts).value();
  }

  std::string_view rules_;
  Random random_;
  std::optional<Game> game_;
  std::vector<Move> legal_;
  std::size_t plies_left_ = 0;
};

}  // namespace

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
