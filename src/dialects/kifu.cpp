#include "src/dialects/kifu.hpp"

#include <algorithm>
#include <vector>

#include <pmn/usi.hpp>

#include "grammar/csa.hpp"
#include "grammar/ki2.hpp"
#include "grammar/kif.hpp"
#include "src/dialects/parts.hpp"
#include "src/notation/message.hpp"
#include "src/rules/effects.hpp"
#include "src/rules/legality.hpp"
#include "src/rules/promotion.hpp"

namespace pmn::kifu {
namespace {

using detail::fail;
using detail::Parts;

constexpr std::array<std::string_view, 10> kWideDigits{"",   "１", "２", "３", "４",
                                                       "５", "６", "７", "８", "９"};

/// The parts of a move in any of the three notations. Those that it lacks are empty.
struct Words {
  std::string_view mark{};
  std::string_view square{};
  std::string_view same{};
  std::string_view piece{};
  std::string_view side{};
  std::string_view motion{};
  std::string_view drop{};
  std::string_view promotion{};
  std::string_view origin{};
};

Words japanese_words(const Parts& parts) {
  namespace kif = grammar::kif;
  return {parts.first<kif::mark>(),  parts.first<kif::square>(),    parts.first<kif::same>(),
          parts.first<kif::piece>(), parts.first<kif::side>(),      parts.first<kif::motion>(),
          parts.first<kif::drop>(),  parts.first<kif::promotion>(), parts.first<kif::origin>()};
}

Words csa_words(const Parts& parts) {
  namespace csa = grammar::csa;
  return {.mark = parts.first<csa::sign>(),
          .square = parts.first<csa::target>(),
          .piece = parts.has<csa::hand>() ? parts.first<csa::held>() : parts.first<csa::piece>(),
          .drop = parts.first<csa::hand>(),
          .origin = parts.first<csa::origin>()};
}

Result<Words> words_of(Notation notation, std::string_view text) {
  if (text.size() > kMaxMoveBytes) return detail::too_long("a move", kMaxMoveBytes);
  constexpr std::array kMatchers{Parts::of<grammar::kif::move>, Parts::of<grammar::ki2::move>,
                                 Parts::of<grammar::csa::move>};
  const Parts parts = kMatchers[static_cast<std::size_t>(notation)](text);
  if (!parts) return tl::unexpected(malformed(text, parts.frontier(), a_move(notation)));
  return notation == Notation::csa ? csa_words(parts) : japanese_words(parts);
}

Point point_at(Cell cell) {
  return {9 - static_cast<int>(cell % 9), 9 - static_cast<int>(cell / 9)};
}

std::string in_digits(Point point) { return std::to_string(10 * point.file + point.rank); }

std::string in_japanese(Point point) {
  return std::string(kWideDigits[static_cast<std::size_t>(point.file)])
      .append(kNumerals[static_cast<std::size_t>(point.rank)]);
}

std::string in_usi(Point point) {
  return {static_cast<char>('0' + point.file), static_cast<char>('a' + point.rank - 1)};
}

const detail::Rulebook& shogi_book() {
  return detail::Games::book(static_cast<const BoardGame&>(shogi()));
}

/// A name in these files fits a piece whether or not that is terminal or derived.
bool is_named(Piece piece, Piece name) {
  return piece.name() == name.name() && piece.side() == name.side() &&
         piece.state() == name.state();
}

/// Where the pieces stand that KI2 must tell apart. One that is pinned counts too.
std::vector<Point> candidates(const Position& position, Piece piece, Point to) {
  const detail::TrialBoard board(shogi_book(), position);
  std::vector<Point> found;
  board.find(piece.side(), cell_at(to), board.arrival(cell_at(to)), [&](Cell from) {
    if (is_named(board[from], piece)) found.push_back(point_at(from));
    return false;
  });
  return found;
}

bool is_dragon_or_horse(Piece piece) {
  return piece.state() == State::enhanced && (piece.name() == 'R' || piece.name() == 'B');
}

/// Those of `origins` of which both words are true, as their owner sees the board.
std::vector<Point> described(std::vector<Point> origins, Piece piece, Point to,
                             std::string_view side, std::string_view motion) {
  const int facing = piece.side() == Side::first ? 1 : -1;
  const auto advance = [&](Point from) {
    return std::clamp(facing * (from.rank - to.rank), -1, 1);
  };
  const auto left = [&](Point from) { return std::clamp(facing * (from.file - to.file), -1, 1); };
  const auto keep = [&](const auto& measure, int wanted) {
    std::erase_if(origins, [&](Point from) { return measure(from) != wanted; });
  };
  if (motion == "引") {
    keep(advance, -1);
  } else if (!motion.empty()) {
    keep(advance, motion == "寄" ? 0 : 1);
  }
  if (side == "直") {
    keep(advance, 1);
    keep(left, 0);
  } else if (!side.empty()) {
    const int wanted = side == "左" ? 1 : -1;
    const bool on_that_side = std::any_of(origins.begin(), origins.end(),
                                          [&](Point from) { return left(from) == wanted; });
    // Two dragons or horses are left and right of each other, so one of them may go straight.
    keep(left, on_that_side || !is_dragon_or_horse(piece) ? wanted : 0);
  }
  return origins;
}

/// The first words, in the order that the Japan Shogi Association prefers them, which leave only
/// the piece on `from`. There are none for a piece that cannot make the move.
std::optional<std::string> distinction(const std::vector<Point>& origins, Piece piece, Point from,
                                       Point to) {
  for (const std::string_view side : {"", "直", "左", "右"}) {
    if (side == "直" && is_dragon_or_horse(piece)) continue;
    for (const std::string_view motion : {"", "上", "引", "寄"}) {
      if (described(origins, piece, to, side, motion) == std::vector{from}) {
        return std::string(side).append(motion);
      }
    }
  }
  return std::nullopt;
}

/// A move with nothing left to the position.
struct Resolved {
  Piece piece;                ///< As it was before the move.
  std::optional<Point> from;  ///< Empty for a drop.
  Point to;
  bool promotes = false;
};

/// What KI2 writes after the piece.
std::string ki2_suffix(const Position& position, const Resolved& move) {
  const std::vector<Point> origins = candidates(position, move.piece, move.to);
  if (!move.from) return origins.empty() ? "" : "打";
  const Step step{cell_at(*move.from), cell_at(move.to), move.piece, move.piece};
  const std::string declined = promotion(shogi_book(), position, step).may ? "不成" : "";
  const std::string choice = move.promotes ? "成" : declined;
  const auto words = distinction(origins, move.piece, *move.from, move.to);
  return words ? *words + choice : choice + '(' + in_digits(*move.from) + ')';
}

std::string spell(Notation notation, const Position& position, const Resolved& move) {
  const bool first = position.turn() == Side::first;
  if (notation == Notation::csa) {
    const Piece after = move.promotes ? move.piece.with(State::enhanced) : move.piece;
    return (first ? '+' : '-') + (move.from ? in_digits(*move.from) : "00") + in_digits(move.to) +
           std::string(names_of(after).csa);
  }
  std::string body(names_of(move.piece).word);
  if (notation == Notation::ki2) {
    body += ki2_suffix(position, move);
  } else {
    body += move.from ? (move.promotes ? "成(" : "(") + in_digits(*move.from) + ')' : "打";
  }
  const std::string mark = first ? "▲" : "△";
  return (notation == Notation::ki2 ? mark : "") + in_japanese(move.to) + body;
}

Result<Point> find_destination(const Words& words, std::optional<Point> last) {
  if (words.same.empty()) return point_of(words.square);
  if (!last) {
    return fail(Code::illegal_move, "同 stands for the last move's square, and there is none");
  }
  if (words.square.empty() || point_of(words.square) == *last) return *last;
  return fail(Code::illegal_move, "同 stands for " + in_japanese(*last) + " here");
}

/// Settles a move that names its origin.
Result<Resolved> check_origin(Notation notation, const Position& position, const Words& words,
                              Resolved move) {
  move.from = point_of(words.origin);
  const std::optional<Piece> found = position.on(cell_at(*move.from));
  const std::string where = in_digits(*move.from);
  if (!found) return fail(Code::source_empty, "no piece stands on " + where);
  if (is_named(*found, move.piece)) return move;
  if (notation == Notation::csa && is_named(*found, move.piece.with(State::normal))) {
    return Resolved{*found, move.from, move.to, true};
  }
  return fail(Code::illegal_move, "the piece on " + where + " is not " +
                                      detail::player_name(position.turn()) + "'s " +
                                      std::string(words.piece));
}

/// Settles a move that leaves its origin to the position.
Result<Resolved> find_origin(const Position& position, const Words& words, Resolved move) {
  const std::vector<Point> all = candidates(position, move.piece, move.to);
  const bool plain = words.side.empty() && words.motion.empty() && words.promotion.empty();
  if (all.empty() && plain && detail::Positions::held(position, move.piece) != 0) return move;

  const std::vector<Point> origins = described(all, move.piece, move.to, words.side, words.motion);
  if (origins.empty()) {
    return fail(Code::illegal_move, "no " + std::string(words.piece) + " of " +
                                        detail::player_name(position.turn()) + " can go to " +
                                        in_japanese(move.to) + (all.empty() ? "" : " in that way"));
  }
  // Some programs do not count a pinned piece, and so write no word to tell it from the other.
  detail::TrialBoard board(shogi_book(), position);
  std::vector<Point> free = origins;
  std::erase_if(free, [&](Point from) {
    if (origins.size() == 1) return false;
    detail::Steps steps;
    const Piece piece = board[cell_at(from)];
    add_steps(board, {cell_at(from), cell_at(move.to), piece, piece}, steps);
    return !is_safe(board, steps.all());
  });
  if (free.size() == 1) return Resolved{move.piece, free.front(), move.to, move.promotes};
  std::vector<std::string> choices;
  for (const Point from : origins) {
    move.from = from;
    choices.push_back(spell(Notation::ki2, position, move));
  }
  return fail(Code::illegal_move, "this move is ambiguous: write " + detail::either(choices));
}

Result<Resolved> resolve(Notation notation, const Position& position, std::optional<Point> previous,
                         const Words& words) {
  if (!shogi_book().fits(position)) return foreign_board(shogi_book());
  if (!words.mark.empty() && side_named(words.mark) != position.turn()) {
    return fail(Code::illegal_move, "it is " + detail::player_name(position.turn()) + "'s turn", 0,
                words.mark.size());
  }
  const auto to = find_destination(words, previous);
  if (!to) return fail(to);
  const Resolved move{piece_named(words.piece, position.turn()), {}, *to, words.promotion == "成"};
  if (!words.origin.empty()) return check_origin(notation, position, words, move);
  if (words.drop.empty()) return find_origin(position, words, move);
  if (names_of(move.piece).in_set != 0) return move;
  return fail(Code::not_in_hand, "a " + std::string(words.piece) + " is never in hand");
}

Result<Move> to_pmn(const Position& position, const Resolved& move) {
  const std::string from = move.from ? in_usi(*move.from) : std::string{move.piece.name(), '*'};
  return usi::to_pmn(position, from + in_usi(move.to) + (move.promotes ? "+" : ""));
}

}  // namespace

Piece piece_named(std::string_view name, Side side) {
  const auto names = std::find_if(kPieces.begin(), kPieces.end(), [&](const PieceNames& n) {
    return name == n.csa || name == n.word || name == n.character || name == n.other;
  });
  return Piece::parse(names->sfen)->with(side);
}

const PieceNames& names_of(Piece piece) {
  const bool promoted = piece.state() == State::enhanced;
  return *std::find_if(kPieces.begin(), kPieces.end(), [&](const PieceNames& names) {
    return names.sfen.starts_with('+') == promoted && names.sfen[promoted ? 1 : 0] == piece.name();
  });
}

int digit_value(std::string_view text) {
  for (std::size_t value = 1; value <= 9; ++value) {
    const char digit = static_cast<char>('0' + value);
    if (text == std::string_view(&digit, 1) || text == kWideDigits[value] ||
        text == kNumerals[value]) {
      return static_cast<int>(value);
    }
  }
  return 0;
}

Point point_of(std::string_view text) {
  if (text.starts_with('(')) text = text.substr(1, 2);
  const std::size_t split = detail::utf8_length(text);
  return {digit_value(text.substr(0, split)), digit_value(text.substr(split))};
}

Side side_named(std::string_view text) {
  constexpr std::array<std::string_view, 6> kFirst{"先手", "下手", "▲", "☗", "▼", "+"};
  return std::find(kFirst.begin(), kFirst.end(), text) != kFirst.end() ? Side::first : Side::second;
}

Error malformed(std::string_view text, std::size_t offset, std::string_view example) {
  // A grammar matches bytes, so it may stop inside a character.
  while (offset != 0 && offset < text.size() && detail::is_continuation(text[offset])) --offset;
  const std::string_view rest = text.substr(offset);
  const std::string_view found =
      rest.substr(0, std::max<std::size_t>(detail::utf8_length(rest), 1));
  return {Code::syntax,
          "expected " + std::string(example) +
              (found.empty() ? ", and this stops short" : ", found " + detail::quote(found)),
          offset, found.size()};
}

Result<void> Spelling::validate(std::string_view text, detail::Warnings& /*warnings*/) const {
  return words_of(notation_, text).map([](const Words& /*words*/) {});
}

Result<Move> Spelling::read_move(const detail::GameState& state, std::string_view text) const {
  const Position& position = *state.position();
  auto resolved = words_of(notation_, text).and_then([&](const Words& words) {
    return resolve(notation_, position, previous_, words);
  });
  if (!resolved) return fail(resolved);
  auto move = to_pmn(position, *resolved);
  if (!move && !move.error().fix.empty()) {
    // All that can be mended is whether the piece promotes.
    resolved->promotes = !resolved->promotes;
    move.error().fix = to_pmn(position, *resolved) ? spell(notation_, position, *resolved) : "";
  }
  return move;
}

Result<std::string> Spelling::write_move(const detail::GameState& state, const Move& move) const {
  const Position& position = *state.position();
  // These notations say all that USI can, given that the board has only shogi's pieces.
  const auto said = usi::from_pmn(position, move);
  if (said && shogi_book().fits(position)) {
    const auto point = [&](std::size_t at) {
      return Point{(*said)[at] - '0', (*said)[at + 1] - 'a' + 1};
    };
    const auto from = (*said)[1] == '*' ? std::nullopt : std::optional(point(0));
    const Piece piece = from ? *position.on(cell_at(*from))
                             : detail::plain_piece(said->front()).with(position.turn());
    if (shogi().knows_piece(piece) && piece.state() != State::diminished) {
      return spell(notation_, position, {piece, from, point(2), said->ends_with('+')});
    }
  }
  return fail(Code::not_representable, "shogi's files cannot say " + detail::quote(move.text()));
}

}  // namespace pmn::kifu
