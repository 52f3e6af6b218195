#include <algorithm>
#include <array>
#include <cctype>
#include <cstddef>
#include <optional>
#include <string>
#include <tuple>

#include "conformance/runner/board.hpp"
#include "conformance/runner/generators/playing.hpp"

namespace pmn::conform {
namespace {

constexpr std::string_view kMarkedChess =
    "+rnbq+k^bn+r/+p+p+p+p+p+p+p+p/8/8/8/8/+P+P+P+P+P+P+P+P/+RNBQ+K^BN+R / C/c";

/// Enough plies for groups of stones to meet, and for all of sittuyin's drops.
constexpr std::size_t kMostOpeningPlies = 64;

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

}  // namespace pmn::conform
