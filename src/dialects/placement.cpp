#include "src/dialects/placement.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include <pmn/apply.hpp>

#include "src/dialects/letters.hpp"
#include "src/notation/message.hpp"
#include "src/notation/short_text.hpp"
#include "src/rules/built_in.hpp"
#include "src/rules/castling.hpp"
#include "src/rules/en_passant.hpp"

namespace pmn::detail {
namespace {

bool is_count(std::string_view run) noexcept { return run.front() >= '0' && run.front() <= '9'; }

/// Some programs write eight empty squares as `44`, which cannot be one number on their board.
std::uint64_t squares_of(std::string_view run, std::size_t files) noexcept {
  if (!is_count(run)) return 1;
  const std::uint64_t number = read_counter(run);
  if (number <= files || run.find('0') != std::string_view::npos) return number;
  std::uint64_t sum = 0;
  for (const char digit : run) sum += static_cast<std::uint64_t>(digit - '0');
  return sum;
}

std::uint64_t width_of(const std::vector<std::string_view>& rank, std::size_t files) noexcept {
  std::uint64_t width = 0;
  for (const std::string_view run : rank) width += squares_of(run, files);
  return width;
}

Result<void> check_shape(const PositionTokens& tokens, const Rulebook& book) {
  const std::size_t ranks = tokens.ranks.size() - 1;
  const std::size_t height = book.definition().start.shape()[1];
  const auto wrong = std::find_if(tokens.ranks.begin(), tokens.ranks.end(), [&](const auto& rank) {
    return width_of(rank, book.files()) != book.files();
  });
  if (ranks == height && wrong->empty()) return {};
  std::string message = "the board must have " + std::to_string(height) + " ranks of " +
                        std::to_string(book.files()) + " squares";
  if (ranks == height) {
    return tl::unexpected(tokens.fault(
        wrong->front(),
        message + ", and this rank has " + std::to_string(width_of(*wrong, book.files()))));
  }
  const std::uint64_t files = width_of(tokens.ranks.front(), 26);
  message += ", not " + std::to_string(ranks) + " of " + std::to_string(files) + ", which needs ";
  const BoardGame* const fitting = find_built_in([&](const BoardGame& game) {
    const std::span<const std::size_t> shape = Games::book(game).definition().start.shape();
    return shape.size() == 2 && shape[0] == files && shape[1] == ranks;
  });
  return fail(Code::bad_position,
              message + (fitting != nullptr ? "rules such as " + std::string(fitting->rules_name())
                                            : "other rules"));
}

/// The piece that a token names, with `^` if it is a royal.
Result<Piece> piece_of(const PositionTokens& tokens, std::string_view token,
                       const BoardGame& game) {
  const Rulebook& book = Games::book(game);
  const bool has_plus = token.starts_with('+');
  const bool reverts = token.ends_with('~');
  const Piece written = plain_piece(token[has_plus ? 1 : 0]);
  const State state = has_plus || reverts ? State::enhanced : State::normal;
  const char letter = own_letter(book, written.name());
  const Kind& kind = book.kind(plain_piece(letter).with(state));
  const Piece piece = Access::piece(letter, state, kind.royal, false).with(written.side());
  if (kind.given != nullptr && unmarked(book, piece) == piece &&
      (!reverts || kind.reverts_to != 0)) {
    return piece;
  }
  return tl::unexpected(tokens.fault(token, "this game has no piece " + quote(token)));
}

Result<std::string> feen_board(const PositionTokens& tokens, const BoardGame& game) {
  std::string board;
  for (const std::vector<std::string_view>& rank : tokens.ranks) {
    if (!board.empty() && !rank.empty()) board += '/';
    for (const std::string_view run : rank) {
      if (is_count(run)) {
        board += std::to_string(squares_of(run, Games::book(game).files()));
        continue;
      }
      const Result<Piece> piece = piece_of(tokens, run, game);
      if (!piece) return fail(piece);
      board += to_string(*piece);
    }
  }
  return board;
}

Result<std::string> feen_hands(const PositionTokens& tokens, const BoardGame& game) {
  if (!tokens.hands.empty() && tokens.hands != "-" && !has_drops(game)) {
    const std::string kin(kin_with_drops(game));
    return tl::unexpected(tokens.fault(
        tokens.hands, "these are hands, " + (kin.empty() ? "" : "as in " + kin + ", ") +
                          "and this game has no drops"));
  }
  std::map<Piece, std::uint64_t> held;
  for (const std::string_view item : tokens.hand_items) {
    const Result<Piece> piece = piece_of(tokens, item.substr(item.size() - 1), game);
    if (!piece) return fail(piece);
    if (!can_be_held(Games::book(game).kind(*piece))) {
      return tl::unexpected(tokens.fault(item, "a royal is never in hand"));
    }
    const std::uint64_t count =
        item.size() == 1 ? 1 : read_counter(item.substr(0, item.size() - 1));
    held[*piece] = std::min<std::uint64_t>(held[*piece] + count, kMaxSquares);
  }
  std::array<std::vector<Holding>, 2> hands;
  for (const auto& [piece, count] : held) {
    hands[static_cast<std::size_t>(piece.side())].push_back(
        {piece, static_cast<std::size_t>(count)});
  }
  for (std::vector<Holding>& hand : hands) std::sort(hand.begin(), hand.end(), listed_before);
  return hand_text(hands[0]) + '/' + hand_text(hands[1]);
}

/// Marks what has not moved, and what can be taken en passant.
Result<Position> with_markers(const BoardGame& rules, const Position& unmarked, Rights granted) {
  const Rulebook& book = Games::book(rules);
  TrialBoard board(book, unmarked);
  Position position = unmarked;
  const auto mark = [&](Cell cell, State state) {
    Positions::put(position, cell, board[cell].with(state));
  };
  for (const Side side : kSides) {
    board.find(side, [&](Cell cell) {
      const Kind& kind = board.kind(cell);
      if (kind.has_opening && (kind.zones[cell] & kOpening) != 0) mark(cell, State::enhanced);
      return false;
    });
    for (const Wing wing : kWings) {
      const std::optional<Castling> castling = rightful_castling(board, granted, side, wing);
      if (castling) mark(castling->rook, State::enhanced);
    }
  }
  // A pass brings the markers of rooks and royals up to date.
  if (const auto passed = apply(position, Move(), rules); !passed) return fail(passed);
  Positions::pass_turn(position);
  for (const Passing& passing : rightful_passings(board, granted)) {
    if (can_be_taken(board, passing)) mark(passing.victim, State::diminished);
  }
  return position;
}

Result<std::vector<Holding>> droppable(const BoardGame& game, const Position& position,
                                       std::string_view name, std::string_view order) {
  std::vector<Holding> hands;
  if (!has_drops(game)) return hands;
  const Rulebook& book = Games::book(game);
  for (const Side side : kSides) {
    for (const auto& [piece, count] : position.hand(side)) {
      const Kind& kind = book.kind(piece);
      const bool is_out_of_play =
          !book.definition().drops || (kind.royal && book.facts().can_lose_royals);
      if (piece.side() != side && is_out_of_play) continue;
      if (!can_be_held(kind) ||
          piece != Access::piece(piece.name(), State::normal, kind.royal, false).with(side)) {
        return fail(Code::not_representable, std::string(name) + " cannot put " + to_string(piece) +
                                                 " in that player's hand");
      }
      hands.push_back({plain_piece(fen_letter(kind)).with(side), count});
    }
  }
  const auto place = [&](Piece piece) {
    return std::tuple(piece.side(), order.find(piece.name()), piece.name());
  };
  std::sort(hands.begin(), hands.end(),
            [&](const Holding& a, const Holding& b) { return place(a.piece) < place(b.piece); });
  return hands;
}

/// The ranks of a position without its markers.
Result<std::string> ranks_of(const BoardGame& rules, const Position& position,
                             std::string_view name) {
  const Rulebook& book = Games::book(rules);
  const std::span<const Bits> board = Positions::board(position);
  const bool has_tilde = name == "FEN";
  // A piece takes two bytes at most, and a rank one more. `write_number` wants twenty to spare.
  Unset<std::array<char, 3 * kMaxRulesSquares + 20>> room;
  char* out = room.value.data();
  for (Cell end = book.cells(); end != 0; end -= book.files()) {
    Cell next = end - book.files();
    for (Cell cell = next; cell < end; ++cell) {
      if (board[cell] == 0) continue;
      const Piece piece = unmarked(book, Access::piece(board[cell]));
      if (!rules.knows_piece(piece) || piece.derived() || piece.state() == State::diminished) {
        return fail(Code::not_representable,
                    std::string(name) + " has no piece " + to_string(piece));
      }
      if (cell != next) out = write_number(out, cell - next);
      next = cell + 1;
      const Kind& kind = book.kind(piece);
      const bool reverts = has_tilde && kind.reverts_to != 0;
      if (piece.state() == State::enhanced && !reverts) *out++ = '+';
      *out++ = letter_of(plain_piece(fen_letter(kind)).with(piece.side()));
      if (reverts) *out++ = '~';
    }
    if (next != end) out = write_number(out, end - next);
    *out++ = '/';
  }
  return std::string(room.value.data(), out - 1);
}

}  // namespace

Error PositionTokens::fault(std::string_view token, std::string message) const {
  return {Code::bad_position, std::move(message),
          static_cast<std::size_t>(token.data() - text.data()), token.size()};
}

Error PositionTokens::assumption(std::string_view token, std::string message) const {
  Error warning = fault(token, std::move(message));
  warning.code = Code::assumed;
  return warning;
}

Result<Position> read_placement(const PositionTokens& tokens, Side turn, const BoardGame& game) {
  const Rulebook& book = Games::book(game);
  if (const Result<void> shape = check_shape(tokens, book); !shape) return fail(shape);
  const Result<std::string> board = feen_board(tokens, game);
  if (!board) return fail(board);
  const Result<std::string> hands = feen_hands(tokens, game);
  if (!hands) return fail(hands);
  const Position& start = book.definition().start;
  const Result<Position> position =
      Position::parse(*board + ' ' + *hands +
                      std::string{' ', start.style(turn), '/', start.style(opponent(turn))});
  if (!position) return fail(position.error().code, position.error().message);
  return *position;
}

Result<Game> begin_game(const BoardGame& rules, const Position& unmarked, Rights granted,
                        Game::Counters counters) {
  if (Games::book(rules).definition().markers != BoardGame::Markers::status) {
    return Game(rules, unmarked, granted, counters);
  }
  const Result<Position> marked = with_markers(rules, unmarked, granted);
  if (!marked) return fail(marked);
  return Game(rules, *marked, Game(rules, *marked).rights(), counters);
}

std::uint64_t read_move_number(const PositionTokens& tokens, std::vector<Error>& warnings) {
  if (tokens.counters.empty()) return 1;
  if (const std::uint64_t number = read_counter(tokens.counters.back())) return number;
  warnings.push_back(
      tokens.assumption(tokens.counters.back(), "moves count from 1, so 0 is read as 1"));
  return 1;
}

Result<Placement> write_placement(const Game& game, std::string_view name, std::string_view order) {
  const auto served = served_game(game.rules(), game.position(), name);
  if (!served) return fail(served);
  const BoardGame& rules = **served;
  const Rulebook& book = Games::book(rules);
  if (!book.fits(game.position())) {
    return fail(Code::not_representable,
                "under these rules, " + std::string(name) + " has only a board of " +
                    std::to_string(book.files()) + " by " + std::to_string(book.grid().size(1)));
  }
  auto ranks = ranks_of(rules, game.position(), name);
  if (!ranks) return fail(ranks);
  auto hands = droppable(rules, game.position(), name, order);
  if (!hands) return fail(hands);
  return Placement{rules, *std::move(ranks), *std::move(hands)};
}

Result<std::string> if_markers_read_back(std::string text, const Game& game,
                                         decltype(&read_fen) read, std::string_view name) {
  const Rulebook& book = Games::book(*Games::board_game(game.rules()));
  if (book.definition().markers != BoardGame::Markers::status) return text;
  const Result<EnginePosition> read_back = read(text, game.rules());
  if (!read_back) return fail(Code::not_representable, read_back.error().message);
  for (Cell cell = 0; cell < book.cells(); ++cell) {
    const std::optional<Piece> piece = game.position().on(cell);
    const std::optional<Piece> again = read_back->game.position().on(cell);
    if (!piece || piece->state() == again->state()) continue;
    return fail(Code::not_representable, std::string(name) + " has no markers, and the " +
                                             to_string(*piece) + " on " + book.name(cell) +
                                             " would read back as " + to_string(*again));
  }
  return text;
}

}  // namespace pmn::detail
