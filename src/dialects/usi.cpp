#include <pmn/usi.hpp>

#include <algorithm>
#include <charconv>
#include <map>
#include <utility>

#include "grammar/sfen.hpp"
#include "grammar/usi.hpp"
#include "src/dialects/engine.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"
#include "src/position/board.hpp"

namespace pmn {
namespace {

using detail::fail;

/// SFEN's customary order, which is also all that a hand can hold.
constexpr std::string_view kHandOrder = "RBGSNLP";

/// Turns `7g` into `c3`: files count from the right, and ranks from the top.
Square read_square(std::string_view usi) {
  const std::array cell{static_cast<char>('a' + ('9' - usi[0])),
                        static_cast<char>('1' + ('i' - usi[1]))};
  return {detail::kKey, {cell.data(), cell.size()}};
}

/// A square off the board gives text that does not read back.
std::string write_square(std::string_view cell) {
  if (cell.size() != 2) return "";
  return {static_cast<char>('9' - (cell[0] - 'a')), static_cast<char>('i' - (cell[1] - '1'))};
}

using Held = std::map<Piece, std::size_t>;

template <typename Rule>
struct Hold : tao::pegtl::nothing<Rule> {};

template <>
struct Hold<grammar::sfen::hand_item> {
  static void apply(const auto& match, Held& held) {
    std::size_t count = 1;
    std::from_chars(match.begin(), match.end(), count);
    held[detail::plain_piece(match.string_view().back())] += count;
  }
};

std::string feen_hand(const Held& held, Side side) {
  std::vector<Holding> hand;
  for (const auto& [piece, count] : held) {
    if (piece.side() == side) hand.push_back({piece, count});
  }
  std::sort(hand.begin(), hand.end(), detail::listed_before);
  return detail::hand_text(hand);
}

Result<std::string> sfen_hand(const Position& position, Side side) {
  std::vector<Holding> hand = position.hand(side);
  for (const auto& [piece, count] : hand) {
    if (kHandOrder.find(piece.name()) == std::string_view::npos ||
        piece != detail::plain_piece(piece.name()).with(side)) {
      return fail(Code::not_representable,
                  "SFEN cannot put " + to_string(piece) + " in that player's hand");
    }
  }
  std::sort(hand.begin(), hand.end(), [](const Holding& a, const Holding& b) {
    return kHandOrder.find(a.piece.name()) < kHandOrder.find(b.piece.name());
  });
  return detail::hand_text(hand);
}

}  // namespace

Result<detail::EngineMove> detail::parse_usi(std::string_view text) {
  if (text.size() > kMaxMoveBytes) return too_long("a move", kMaxMoveBytes);
  if (!matches<grammar::usi::usi>(text)) {
    return tl::unexpected(mismatch<grammar::usi::usi>(text, "move"));
  }
  const Square destination = read_square(text.substr(2));
  if (matches<grammar::usi::drop>(text)) {
    return EngineMove{Action{.to = destination, .piece = plain_piece(text[0])}};
  }
  return EngineMove{Action{read_square(text), destination}, text.size() > 4};
}

namespace usi {

Result<Move> to_pmn(const Position& position, std::string_view text) {
  auto written = detail::parse_usi(text);
  if (!written) return fail(written);
  Action& actor = *written->actor;
  if (actor.piece) actor.piece = actor.piece->with(position.turn());
  if (const auto piece = written->promotes ? position.at(*actor.from) : std::nullopt) {
    actor.becomes = piece->with(State::enhanced);
  }
  auto move = detail::from_engine(position, actor, static_cast<const BoardGame&>(shogi()));
  if (!move && !move.error().fix.empty()) {
    // All that can be mended is whether the piece promotes.
    const bool promotes = pmn::parse(move.error().fix)->actor().has_value();
    move.error().fix =
        promotes == written->promotes ? "" : std::string(text.substr(0, 4)) + (promotes ? "+" : "");
  }
  return move;
}

Result<std::string> from_pmn(const Position& position, const Move& move) {
  std::string text;
  if (detail::is_movement(move.form())) {
    text = write_square(detail::source_text(move)) + write_square(detail::target_text(move)) +
           (move.actor() ? "+" : "");
  } else if (move.form() == Form::drop_quiet) {
    const std::vector<Holding> hand =
        move.piece() ? std::vector<Holding>{{*move.piece(), 1}} : position.hand(position.turn());
    if (!hand.empty()) text = {hand.front().piece.name(), '*'};
    text += write_square(detail::target_text(move));
  }
  return detail::if_faithful(position, move, text, shogi(), to_pmn(position, text), "USI");
}

Result<Position> parse_sfen(std::string_view sfen) {
  if (sfen.size() > kMaxFeenBytes) return detail::too_long("an SFEN", kMaxFeenBytes);
  Held held;
  if (!detail::matches<grammar::sfen::sfen, Hold>(sfen, held)) {
    return tl::unexpected(detail::mismatch<grammar::sfen::sfen>(sfen, "SFEN", Code::bad_position));
  }
  const std::size_t space = sfen.find(' ');
  return detail::from_engine_fields(
      sfen.substr(0, space), feen_hand(held, Side::first) + '/' + feen_hand(held, Side::second),
      sfen[space + 1] == 'b' ? Side::first : Side::second, shogi());
}

Result<std::string> to_sfen(const Position& position) {
  const auto placement =
      detail::engine_placement(position, 9, detail::matches<grammar::sfen::run>, "SFEN");
  if (!placement) return fail(placement);
  std::string hands;
  for (const Side side : {Side::first, Side::second}) {
    const auto hand = sfen_hand(position, side);
    if (!hand) return fail(hand);
    hands += *hand;
  }
  return *placement + (position.turn() == Side::first ? " b " : " w ") +
         (hands.empty() ? "-" : hands) + " 1";
}

Result<Game> read_game(std::string_view sfen, const RuleSystem& rules) {
  if (&rules != &shogi()) return fail(Code::not_representable, "SFEN serves only shogi");
  const auto position = parse_sfen(sfen);
  if (!position) return fail(position);
  const bool numbered = std::count(sfen.begin(), sfen.end(), ' ') == 3;
  const std::uint64_t number =
      numbered ? detail::read_counter(sfen.substr(sfen.rfind(' ') + 1)) : 1;
  return Game(rules, *position, Game(rules, *position).rights(),
              {.plies = std::max<std::uint64_t>(number, 1) - 1});
}

Result<std::string> write_game(const Game& game) {
  if (&game.rules() != &shogi()) return fail(Code::not_representable, "SFEN serves only shogi");
  return to_sfen(game.position()).map([&](const std::string& sfen) {
    return sfen.substr(0, sfen.rfind(' ') + 1) + std::to_string(game.counters().plies + 1);
  });
}

}  // namespace usi
}  // namespace pmn
