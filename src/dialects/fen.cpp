#include <pmn/uci.hpp>

#include <algorithm>

#include <pmn/apply.hpp>

#include "grammar/fen.hpp"
#include "src/dialects/engine.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"
#include "src/rules/rights.hpp"

namespace pmn {
namespace detail {
namespace {

struct FenFields {
  std::string_view placement;
  std::string_view turn;
  std::string_view castling;
  std::string_view en_passant;
  std::vector<std::uint64_t> counters;
};

// clang-format off
template <typename Rule> struct KeepFen : tao::pegtl::nothing<Rule> {};
template <> struct KeepFen<grammar::fen::placement>  : Keep<&FenFields::placement> {};
template <> struct KeepFen<grammar::fen::turn>       : Keep<&FenFields::turn> {};
template <> struct KeepFen<grammar::fen::castling>   : Keep<&FenFields::castling> {};
template <> struct KeepFen<grammar::fen::en_passant> : Keep<&FenFields::en_passant> {};
// clang-format on
template <>
struct KeepFen<grammar::fen::counter> {
  static void apply(const auto& match, FenFields& fields) {
    fields.counters.push_back(read_counter(match.string_view()));
  }
};

/// Some programs number the first move 0.
Game::Counters read_counters(const FenFields& fields, Side turn) {
  if (fields.counters.size() != 2) return {};
  const std::uint64_t moves = std::max<std::uint64_t>(fields.counters[1], 1) - 1;
  return {2 * moves + (turn == Side::first ? 0 : 1), fields.counters[0]};
}

/// The number goes up after each move of the second player, who may have begun.
std::string counter_fields(const Game& game) {
  const auto [plies, since_reset] = game.counters();
  const std::uint64_t moves = (plies + (game.position().turn() == Side::first ? 1 : 0)) / 2;
  return std::to_string(since_reset) + ' ' + std::to_string(moves + 1);
}

const Movement& chess_movement() { return Games::movement(static_cast<const BoardGame&>(chess())); }

/// The right that a letter grants: none if its king or rook has gone, as in many a careless FEN.
/// Empty if it is a right of Chess960.
std::optional<Rights> castling_right(const TrialBoard& board, char letter) {
  const Movement& movement = chess_movement();
  const Side side = plain_piece(letter).side();
  const char name = plain_piece(letter).name();
  const auto has = [&](Cell file, char wanted) {
    const Piece piece = board[movement.cell(file, 0, side)];
    return piece.name() == wanted && piece.side() == side;
  };
  const bool names_file = name != 'K' && name != 'Q';
  if (names_file && name != 'A' && name != 'H') return std::nullopt;
  const Cell corner = name == 'K' || name == 'H' ? 7 : 0;
  if (board.is_set_to_castle(side, corner)) return rights::castling(side, corner);
  bool rook = false;
  for (Cell file = corner; file < 8; file += corner == 0 ? 1 : UINT32_MAX) {
    if (rook && has(file, 'K')) return std::nullopt;
    rook = rook || (has(file, 'R') && (file == corner || !names_file));
  }
  return 0;
}

Result<Rights> read_rights(const Position& position, const FenFields& fields,
                           std::string_view fen) {
  const Rights possible = rights::of(chess_movement(), position);
  if (fields.castling.empty()) return possible;
  const TrialBoard board(chess_movement(), position);
  Rights granted = 0;
  for (const char letter : fields.castling == "-" ? "" : fields.castling) {
    const std::optional<Rights> right = castling_right(board, letter);
    if (!right) {
      return fail(Code::unsupported_variant,
                  std::string("the castling right ") + letter +
                      " needs a king off the e-file or a rook off its corner: that is Chess960, "
                      "whose castlings PMN cannot spell",
                  static_cast<std::size_t>(fields.castling.data() - fen.data()),
                  fields.castling.size());
    }
    granted |= *right;
  }
  if (fields.en_passant.back() != (position.turn() == Side::first ? '6' : '3')) return granted;
  return granted | (possible & rights::en_passant(static_cast<Cell>(fields.en_passant[0] - 'a')));
}

/// Sanki's position for a game of chess, whose rights become markers.
Result<Game> as_sanki(const Position& plain, Rights granted, Game::Counters counters) {
  const Movement& movement = chess_movement();
  Position position =
      Positions::empty(plain.shape(), movement.cells(), plain.turn() == Side::first ? 'W' : 'w',
                       plain.turn() == Side::first ? 'w' : 'W');
  for (Cell cell = 0; cell < movement.cells(); ++cell) {
    const std::optional<Piece> piece = plain.on(cell);
    if (!piece) continue;
    const Cell rank = movement.rank(cell, piece->side());
    const Cell file = cell % movement.files();
    const bool castles = rank == 0 && (file == 0 || file == 7) &&
                         (granted & rights::castling(piece->side(), file)) != 0;
    const bool unmoved = rank == 1 && piece->name() == 'P';
    Positions::put(position, cell, castles || unmoved ? piece->with(State::enhanced) : *piece);
  }
  // A pass brings the markers of rooks and royals up to date.
  if (const auto passed = apply(position, Move(), sanki()); !passed) return fail(passed);
  Positions::pass_turn(position);
  const Side waiting = opponent(plain.turn());
  for (Cell file = 0; file < movement.files(); ++file) {
    const Cell pawn = movement.cell(file, 3, waiting);
    if ((granted & rights::en_passant(file)) != 0 &&
        TrialBoard(movement, plain)
            .can_be_taken_en_passant(pawn, movement.cell(file, 2, waiting))) {
      Positions::put(position, pawn, plain.on(pawn)->with(State::diminished));
    }
  }
  return Game(sanki(), position, Game(sanki(), position).rights(), counters);
}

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

std::string en_passant_field(const Position& position, Rights granted,
                             const std::optional<Move>& next) {
  if (next && next->form() == Form::move_special &&
      position.at(*next->source()).value_or(kNoPiece).name() == 'P') {
    return to_string(*next->destination());
  }
  const Movement& movement = chess_movement();
  const Side waiting = opponent(position.turn());
  for (Cell file = 0; file < movement.files() && (granted & rights::kGuessed) == 0; ++file) {
    const Cell passed = movement.cell(file, 2, waiting);
    if ((granted & rights::en_passant(file)) != 0 &&
        TrialBoard(movement, position)
            .can_be_taken_en_passant(movement.cell(file, 3, waiting), passed)) {
      return movement.name(passed);
    }
  }
  return "-";
}

}  // namespace

Result<std::string> fen_before(const Game& game, const std::optional<Move>& next) {
  if (const auto rules = as_chess(game.rules(), game.position(), "FEN"); !rules) return fail(rules);
  Position bare = game.position();
  for (Cell cell = 0; cell < Positions::board(bare).size(); ++cell) {
    if (const auto piece = bare.on(cell)) Positions::put(bare, cell, piece->with(State::normal));
  }
  const auto placement = engine_placement(bare, 8, matches<grammar::fen::piece>, "FEN");
  if (!placement) return fail(placement);
  const bool has_rights = game.status() || game.rights() != 0;
  const Rights granted = has_rights ? game.rights() : rights::of(chess_movement(), game.position());
  return *placement + (bare.turn() == Side::first ? " w " : " b ") + castling_field(granted) + ' ' +
         en_passant_field(bare, granted, next) + ' ' + counter_fields(game);
}

}  // namespace detail

namespace uci {

using detail::fail;

Result<Game> read_game(std::string_view fen, const RuleSystem& rules) {
  if (&rules != &chess() && &rules != &sanki()) {
    return fail(detail::as_chess(rules, rules.start(), "FEN"));
  }
  if (fen.size() > kMaxFeenBytes) return detail::too_long("a FEN", kMaxFeenBytes);
  detail::FenFields fields;
  if (!detail::matches<grammar::fen::fen, detail::KeepFen>(fen, fields)) {
    return tl::unexpected(detail::mismatch<grammar::fen::fen>(fen, "FEN", Code::bad_position));
  }
  const Side turn = fields.turn == "w" ? Side::first : Side::second;
  const auto position = detail::from_engine_fields(fields.placement, "/", turn, chess());
  if (!position) return fail(position);
  const auto rights = detail::read_rights(*position, fields, fen);
  if (!rights) return fail(rights);
  const Game::Counters counters = detail::read_counters(fields, turn);
  if (&rules == &chess()) return Game(rules, *position, *rights, counters);
  return detail::as_sanki(*position, *rights, counters);
}

Result<std::string> write_game(const Game& game) { return detail::fen_before(game, std::nullopt); }

Result<Position> parse_fen(std::string_view fen) {
  return read_game(fen, chess()).map([](const Game& game) { return game.position(); });
}

Result<std::string> to_fen(const Position& position) { return write_game(Game(chess(), position)); }

}  // namespace uci
}  // namespace pmn
