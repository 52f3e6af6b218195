#include "src/dialects/fen_rights.hpp"

#include <algorithm>
#include <utility>

#include "src/notation/message.hpp"
#include "src/rules/built_in.hpp"
#include "src/rules/castling.hpp"
#include "src/rules/en_passant.hpp"
#include "src/rules/legality.hpp"
#include "src/text/text.hpp"

namespace pmn::detail {
namespace {

bool is_shuffled(const Rulebook& book) noexcept {
  return book.definition().castling && book.castling().king_from == kNowhere;
}

/// `K` and `Q` are the outermost rooks, and any other letter is the file of one.
std::optional<Castling> castling_named(const TrialBoard& board, Piece letter) {
  if (letter.name() != 'K' && letter.name() != 'Q') {
    return castling_with(board, letter.side(), static_cast<Cell>(letter.name() - 'A'));
  }
  return outermost_castling(board, letter.side(), letter.name() == 'K' ? kKingside : kQueenside,
                            [](Cell /*rook*/) { return true; });
}

std::string castling_field(const Rulebook& book, Rights granted) {
  std::string field;
  for (const Side side : kSides) {
    for (const Wing wing : kWings) {
      const Cell file = rights::rook(side, wing).of(granted);
      const char letter = is_shuffled(book) ? static_cast<char>('@' + file) : "QK"[wing];
      if (file != 0) field += letter_of(plain_piece(letter).with(side));
    }
  }
  return field.empty() ? "-" : field;
}

/// The square that was passed, and then that of the piece unless it went straight ahead.
std::string passing_field(const Rulebook& book, const Passing& passing) {
  const bool is_straight = book.point(passing.passed)[0] == book.point(passing.victim)[0];
  return book.name(passing.passed) + (is_straight ? "" : book.name(passing.victim));
}

std::string checks_field(const Rulebook& book, Rights granted) {
  const int checks = book.definition().endings.checks;
  const auto left = [&](Side side) {
    return std::to_string(
        std::max(checks - static_cast<int>(rights::kChecks[seat(side)].of(granted)), 0));
  };
  return checks > 0 ? ' ' + left(Side::first) + '+' + left(Side::second) : "";
}

class RightsReader {
 public:
  RightsReader(const PositionTokens& tokens, const Rulebook& book, const Position& position)
      : tokens_(tokens), book_(book), board_(book, position), read_{position} {}

  Result<FenRights> read() && {
    if (const Result<void> counted = read_checks(); !counted) return fail(counted);
    if (tokens_.castling.empty()) {
      read_.rights |= rights_suggested(book_, read_.position);
      if (tokens_.counters.empty() && tokens_.checks.empty() && tokens_.given.empty()) return read_;
      read_.rights &= rights::kLasting;
    } else if (const Result<void> castling = read_castling(); !castling) {
      return fail(castling);
    }
    const Result<std::string> passing = read_passing();
    if (!passing) return fail(passing);
    read_.fields = ' ' + castling_field(book_, read_.rights) + ' ' + *passing +
                   checks_field(book_, read_.rights);
    return read_;
  }

 private:
  tl::unexpected<Error> refuse(std::string_view token, std::string message) const {
    return tl::unexpected(tokens_.fault(token, std::move(message)));
  }

  /// Many programs never clear a right, so one whose royal or rook has gone is no sign of a game
  /// with a shuffled start.
  Result<void> read_castling() {
    std::string stale;
    for (const char letter : tokens_.castling == "-" ? "" : tokens_.castling) {
      const Piece named = plain_piece(letter);
      const bool names_file = named.name() != 'K' && named.name() != 'Q';
      if (names_file && static_cast<Cell>(named.name() - 'A') >= std::max(book_.files(), 8U)) {
        return refuse(tokens_.castling,
                      "expected K, Q or the file of a rook, found " + quote({&letter, 1}));
      }
      if (const auto castling = castling_named(board_, named);
          castling && grant(named.side(), *castling)) {
        continue;
      }
      if (book_.definition().castling && !is_shuffled(book_) &&
          (names_file || is_shuffled_start())) {
        return needs_shuffling(letter);
      }
      if (stale.find(letter) == std::string::npos) stale += letter;
    }
    if (stale.empty()) return {};
    const std::string reason = book_.definition().castling
                                   ? "the king or the rook of " + stale + " is not at home"
                                   : "this game has no castling";
    read_.warnings.push_back(tokens_.assumption(
        tokens_.castling,
        reason + ", so the castling rights are read as " + castling_field(book_, read_.rights)));
    return {};
  }

  /// False if another rook of that wing has the right.
  bool grant(Side side, const Castling& castling) {
    const Rights right = right_to(book_, side, castling);
    const Rights held = read_.rights & rights::rook(side, castling.wing()).mask();
    if (held == 0) read_.rights |= right;
    return held == 0 || held == right;
  }

  tl::unexpected<Error> needs_shuffling(char letter) const {
    const BoardGame* const shuffled = find_built_in([&](const BoardGame& game) {
      return is_shuffled(Games::book(game)) && Games::book(game).fits(read_.position);
    });
    Error error = tokens_.fault(
        tokens_.castling,
        std::string("the castling right ") + letter + " needs a king off the " +
            static_cast<char>('a' + book_.castling().king_from) + "-file or a rook off its corner" +
            (shuffled != nullptr
                 ? ": that is " + title_of(*shuffled) + ", whose castling these rules lack"
                 : ""));
    error.code = Code::unsupported_variant;
    return tl::unexpected(std::move(error));
  }

  /// Whether this is the game's start but for one order of both home ranks.
  bool is_shuffled_start() const {
    const Position& start = book_.definition().start;
    const Cell second_home = book_.home(Side::second);
    std::string usual;
    std::string shuffled;
    for (Cell cell = 0; cell < book_.cells(); ++cell) {
      const Piece expected = start.on(cell).value_or(kNoPiece);
      const Piece found = board_[cell];
      if (found.side() != expected.side()) return false;
      if (cell < book_.files()) {
        usual += expected.name();
        shuffled += found.name();
      } else if (found.name() !=
                 (cell >= second_home ? shuffled[cell - second_home] : expected.name())) {
        return false;
      }
    }
    return std::is_permutation(usual.begin(), usual.end(), shuffled.begin());
  }

  /// Returns the field as it is understood.
  Result<std::string> read_passing() {
    const std::string_view field = tokens_.en_passant;
    if (field.empty() || field == "-") return "-";
    if (is_digit(field.front())) {
      if (book_.definition().counting && !tokens_.counters.empty()) return std::string(field);
      return refuse(field, "expected '-' or an en passant square, found " + quote(field));
    }
    std::vector<Passing> meant = plausible_passings(board_);
    std::erase_if(meant, [&](const Passing& one) {
      const std::string& passed = book_.name(one.passed);
      return field != passed && field != passed + book_.name(one.victim);
    });
    if (meant.size() > 1) {
      return refuse(field, "two pieces can just have passed " + quote(field) +
                               "; add the square of the one that has");
    }
    if (meant.empty()) {
      read_.warnings.push_back(
          tokens_.assumption(field, "no pawn can just have passed " + quote(field) +
                                        ", so the en passant square is read as -"));
      return "-";
    }
    const auto [passed, victim] = meant.front();
    if (passer_of(board_.scene(), passed, board_[victim].side()) != victim) {
      if (!can_be_taken(board_, meant.front())) return "-";
      Positions::put(read_.position, victim, board_[victim].with(State::diminished));
    }
    read_.rights |= rights::kPassed.holding(passed + 1);
    return std::string(field);
  }

  Result<void> read_checks() {
    const bool counts_down = tokens_.given.empty();
    const std::string_view field = counts_down ? tokens_.checks : tokens_.given;
    if (field.empty()) return {};
    if (!counts_down && !tokens_.checks.empty()) {
      return refuse(field, "the checks are counted twice");
    }
    const int checks = book_.definition().endings.checks;
    if (checks <= 0) return refuse(field, "this is a count of checks, and this game has none");
    const std::size_t plus = field.find('+');
    for (const Side side : kSides) {
      const std::uint64_t count =
          read_counter(side == Side::first ? field.substr(0, plus) : field.substr(plus + 1));
      if (count > static_cast<std::uint64_t>(checks)) {
        return refuse(field, "this game ends after " + std::to_string(checks) + " checks");
      }
      const auto said = static_cast<Cell>(count);
      read_.rights |= rights::kChecks[seat(side)].holding(
          counts_down ? static_cast<Cell>(checks) - said : said);
    }
    return {};
  }

  const PositionTokens& tokens_;
  const Rulebook& book_;
  TrialBoard board_;
  FenRights read_;
};

std::string en_passant_field(TrialBoard& board, const Position& position, Rights granted,
                             const std::optional<Move>& next) {
  const Rulebook& book = board.book();
  if (next && next->form() == Form::move_special) {
    const Cell from = cell_of(position, next->source());
    const Cell to = cell_of(position, next->destination());
    const Piece piece = position.on(from).value_or(kNoPiece);
    const Cell victim =
        to == kNowhere ? to : passing_victim(board.scene(), {from, to, piece, piece});
    if (victim != kNowhere) return passing_field(book, {to, victim});
  }
  const bool is_guessed = rights::kPassed.of(granted) == rights::kGuessed;
  for (const Passing& passing : rightful_passings(board, granted)) {
    if (!is_guessed && can_be_taken(board, passing)) return passing_field(book, passing);
  }
  return "-";
}

}  // namespace

Result<FenRights> read_rights(const PositionTokens& tokens, const Rulebook& book,
                              const Position& position) {
  return RightsReader(tokens, book, position).read();
}

Result<std::string> write_rights(const Rulebook& book, const Position& position, Rights rights,
                                 const std::optional<Move>& next) {
  if (rights::kKo.of(rights) != 0 || rights::kPasses.of(rights) != 0) {
    return fail(Code::not_representable, "FEN cannot say that the last move made a ko, or passed");
  }
  TrialBoard board(book, position);
  const std::string castling = castling_field(book, rights);
  for (const char letter : is_shuffled(book) && castling != "-" ? castling : "") {
    const Piece named = plain_piece(letter);
    const std::optional<Castling> read = castling_named(board, named);
    if (read && book.point(read->rook)[0] == named.name() - 'A') continue;
    return fail(Code::not_representable, std::string("in a FEN, the right ") + letter +
                                             " would not mean the rook of that file");
  }
  return ' ' + castling + ' ' + en_passant_field(board, position, rights, next) +
         checks_field(book, rights);
}

}  // namespace pmn::detail
