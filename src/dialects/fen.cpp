#include <pmn/uci.hpp>

#include <algorithm>

#include "grammar/fen.hpp"
#include "src/dialects/placement.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"
#include "src/rules/rights.hpp"

namespace pmn {
namespace detail {
namespace {

// clang-format off
template <typename Rule> struct KeepFen              : tao::pegtl::nothing<Rule> {};
template <> struct KeepFen<grammar::fen::rank>       : EndRank {};
template <> struct KeepFen<grammar::fen::run>        : KeepRun {};
template <> struct KeepFen<grammar::fen::pockets>    : Keep<&PositionTokens::hands> {};
template <> struct KeepFen<grammar::fen::hand_item>  : KeepEach<&PositionTokens::hand_items> {};
template <> struct KeepFen<grammar::fen::turn>       : Keep<&PositionTokens::turn> {};
template <> struct KeepFen<grammar::fen::castling>   : Keep<&PositionTokens::castling> {};
template <> struct KeepFen<grammar::fen::en_passant> : Keep<&PositionTokens::en_passant> {};
template <> struct KeepFen<grammar::fen::counter>    : KeepEach<&PositionTokens::counters> {};
// clang-format on

/// The order in which Fairy-Stockfish lists a pocket of shogi.
constexpr std::string_view kPocketOrder = "GNLPSRB";

std::string castling_field(Rights granted) {
  std::string field;
  for (const char letter : {'K', 'Q', 'k', 'q'}) {
    const Piece named = plain_piece(letter);
    if ((granted & rights::castling(named.side(), named.name() == 'K' ? 7 : 0)) != 0) {
      field += letter;
    }
  }
  return field.empty() ? "-" : field;
}

/// Reads the two fields of rights, and mends what cannot be so.
class RightsReader {
 public:
  RightsReader(const PositionTokens& tokens, const Movement& movement, const Position& position,
               std::vector<Error>& warnings)
      : tokens_(tokens),
        movement_(movement),
        position_(position),
        board_(movement, position),
        warnings_(warnings) {}

  /// Many programs never clear a right, so one whose royal or rook has gone is no sign of Chess960.
  Result<Rights> castling() const {
    Rights granted = 0;
    std::string stale;
    for (const char letter : tokens_.castling == "-" ? "" : tokens_.castling) {
      const Piece named = plain_piece(letter);
      const bool names_file = named.name() != 'K' && named.name() != 'Q';
      const bool names_corner = !names_file || named.name() == 'A' || named.name() == 'H';
      const Cell corner = named.name() == 'K' || named.name() == 'H' ? 7 : 0;
      if (names_corner && board_.is_set_to_castle(named.side(), corner)) {
        granted |= rights::castling(named.side(), corner);
      } else if (movement_.definition().castling && (names_file || is_shuffled_start())) {
        Error error = tokens_.fault(
            tokens_.castling, std::string("the castling right ") + letter +
                                  " needs a king off the e-file or a rook off its corner: that is "
                                  "Chess960, whose castling these rules lack");
        error.code = Code::unsupported_variant;
        return tl::unexpected(std::move(error));
      } else if (stale.find(letter) == std::string::npos) {
        stale += letter;
      }
    }
    if (stale.empty()) return granted;
    const std::string reason = movement_.definition().castling
                                   ? "the king or the rook of " + stale + " is not at home"
                                   : "this game has no castling";
    warnings_.push_back(tokens_.assumption(
        tokens_.castling,
        reason + ", so the castling rights are read as " + castling_field(granted)));
    return granted;
  }

  Rights en_passant() const {
    if (tokens_.en_passant == "-") return 0;
    const Rights possible = rights::suggested(movement_, position_);
    for (Cell file = 0; file < movement_.files(); ++file) {
      if ((possible & rights::en_passant(file)) != 0 &&
          tokens_.en_passant ==
              movement_.name(movement_.cell(file, 2, opponent(position_.turn())))) {
        return rights::en_passant(file);
      }
    }
    warnings_.push_back(tokens_.assumption(
        tokens_.en_passant, "no pawn can just have passed " + quote(tokens_.en_passant) +
                                ", so the en passant square is read as -"));
    return 0;
  }

 private:
  /// Whether this is the game's start but for one order of both home ranks.
  bool is_shuffled_start() const {
    const Position& start = movement_.definition().start;
    std::string usual;
    std::string shuffled;
    for (Cell cell = 0; cell < movement_.cells(); ++cell) {
      const Piece expected = start.on(cell).value_or(kNoPiece);
      const Piece found = board_[cell];
      const Cell rank = movement_.rank(cell, Side::first);
      if (found.side() != expected.side()) return false;
      if (rank == 0) {
        usual += expected.name();
        shuffled += found.name();
      } else if (found.name() != (rank + 1 == movement_.ranks() ? shuffled[movement_.file(cell)]
                                                                : expected.name())) {
        return false;
      }
    }
    return std::is_permutation(usual.begin(), usual.end(), shuffled.begin());
  }

  const PositionTokens& tokens_;
  const Movement& movement_;
  const Position& position_;
  const TrialBoard board_;
  std::vector<Error>& warnings_;
};

std::string en_passant_field(const Placement& placement, Rights granted,
                             const std::optional<Move>& next) {
  const Movement& movement = Games::movement(placement.game);
  const Position& position = placement.unmarked;
  if (next && next->form() == Form::move_special &&
      movement.kind(position.at(*next->source()).value_or(kNoPiece)).takes_en_passant) {
    return to_string(*next->destination());
  }
  if ((granted & rights::kGuessed) != 0 || movement.ranks() <= 3) return "-";
  const Side waiting = opponent(position.turn());
  for (Cell file = 0; file < movement.files(); ++file) {
    const Cell passed = movement.cell(file, 2, waiting);
    if ((granted & rights::en_passant(file)) != 0 &&
        TrialBoard(movement, position)
            .can_be_taken_en_passant(movement.cell(file, 3, waiting), passed)) {
      return movement.name(passed);
    }
  }
  return "-";
}

/// The number goes up after each move of the second player, who may have begun.
std::string counter_fields(const Game& game) {
  const auto [plies, since_reset] = game.counters();
  const std::uint64_t moves = (plies + (game.position().turn() == Side::first ? 1 : 0)) / 2;
  return std::to_string(since_reset) + ' ' + std::to_string(moves + 1);
}

}  // namespace

Result<EnginePosition> read_fen(std::string_view fen, const RuleSystem& rules) {
  const auto served = served_game(rules, rules.start(), "FEN");
  if (!served) return fail(served);
  const BoardGame& game = **served;
  if (fen.size() > kMaxFeenBytes) return too_long("a FEN", kMaxFeenBytes);
  PositionTokens tokens{fen};
  if (!matches<grammar::fen::fen, KeepFen>(fen, tokens)) {
    return tl::unexpected(mismatch<grammar::fen::fen>(fen, "FEN", Code::bad_position));
  }
  const Side turn = tokens.turn == "b" ? Side::second : Side::first;
  const Result<Position> position = read_placement(tokens, turn, game);
  if (!position) return fail(position);
  if (tokens.turn == "r" && &rules != &xiangqi()) {
    return tl::unexpected(tokens.fault(tokens.turn, "expected 'b' or 'w', found 'r'"));
  }

  std::vector<Error> warnings;
  std::string mended(fen.substr(0, fen.find(' ')));
  if (tokens.hands.empty() && has_drops(game)) mended += "[]";
  mended += turn == Side::first ? " w" : " b";
  Rights granted = rights::suggested(Games::movement(game), *position);
  if (!tokens.castling.empty()) {
    const RightsReader reader(tokens, Games::movement(game), *position, warnings);
    const Result<Rights> castling = reader.castling();
    if (!castling) return fail(castling);
    const Rights en_passant = reader.en_passant();
    granted = *castling | en_passant;
    mended.append(' ' + castling_field(granted) + ' ')
        .append(en_passant != 0 ? tokens.en_passant : "-");
  } else if (!tokens.counters.empty()) {
    granted &= rights::kCastling;
    mended += ' ' + castling_field(granted) + " -";
  }
  const bool loses_rights = !warnings.empty();
  Game::Counters counters;
  if (!tokens.counters.empty()) {
    const std::uint64_t number = read_move_number(tokens, warnings);
    counters = {2 * (number - 1) + (turn == Side::first ? 0 : 1), read_counter(tokens.counters[0])};
    mended += ' ' + std::to_string(counters.since_reset) + ' ' + std::to_string(number);
  }
  const Result<Game> begun = begin_game(game, *position, granted, counters);
  if (!begun) return fail(begun);
  return EnginePosition{*begun, std::move(mended), std::move(warnings), loses_rights};
}

Result<std::string> fen_before(const Game& game, const std::optional<Move>& next) {
  const Result<Placement> placement = write_placement(game, "FEN", kPocketOrder);
  if (!placement) return fail(placement);
  std::string fen = placement->board;
  if (has_drops(placement->game)) {
    fen += '[';
    for (const auto& [piece, count] : placement->hands) fen.append(count, letter_of(piece));
    fen += ']';
  }
  const bool has_rights = game.status() || game.rights() != 0;
  const Rights granted =
      has_rights ? game.rights() : rights::of(Games::movement(placement->game), game.position());
  fen += (game.position().turn() == Side::first ? " w " : " b ") + castling_field(granted) + ' ' +
         en_passant_field(*placement, granted, next) + ' ' + counter_fields(game);
  return if_markers_read_back(fen, game, read_fen, "FEN");
}

}  // namespace detail

namespace uci {

Result<Game> read_game(std::string_view fen, const RuleSystem& rules) {
  const auto read = detail::read_fen(fen, rules);
  if (!read) return detail::fail(read);
  return read->game;
}

Result<std::string> write_game(const Game& game) { return detail::fen_before(game, std::nullopt); }

Result<Position> parse_fen(std::string_view fen) {
  return read_game(fen, chess()).map([](const Game& game) { return game.position(); });
}

Result<std::string> to_fen(const Position& position) { return write_game(Game(chess(), position)); }

}  // namespace uci
}  // namespace pmn
