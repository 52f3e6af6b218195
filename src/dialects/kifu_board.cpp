#include "src/dialects/kifu_board.hpp"

#include <algorithm>
#include <vector>

#include <pmn/usi.hpp>

#include "grammar/csa.hpp"
#include "grammar/kif.hpp"
#include "src/notation/message.hpp"

namespace pmn::kifu {
namespace {

using detail::fail;

struct Handicap {
  std::string_view name;
  std::string_view far_ranks;
  bool rare = false;  ///< Some readers take it for an even game, so it is written with a diagram.
};

constexpr std::array<Handicap, 16> kHandicaps{{{"平手", "lnsgkgsnl/1r5b1"},
                                               {"香落ち", "lnsgkgsn1/1r5b1"},
                                               {"右香落ち", "1nsgkgsnl/1r5b1"},
                                               {"角落ち", "lnsgkgsnl/1r7"},
                                               {"飛車落ち", "lnsgkgsnl/7b1"},
                                               {"飛香落ち", "lnsgkgsn1/7b1"},
                                               {"二枚落ち", "lnsgkgsnl/9"},
                                               {"三枚落ち", "lnsgkgsn1/9", true},
                                               {"四枚落ち", "1nsgkgsn1/9"},
                                               {"五枚落ち", "2sgkgsn1/9", true},
                                               {"左五枚落ち", "1nsgkgs2/9", true},
                                               {"六枚落ち", "2sgkgs2/9"},
                                               {"左七枚落ち", "2sgkg3/9", true},
                                               {"右七枚落ち", "3gkgs2/9", true},
                                               {"八枚落ち", "3gkg3/9"},
                                               {"十枚落ち", "4k4/9"}}};
constexpr const Handicap* kEven = kHandicaps.data();

std::string placement_of(const Handicap& handicap) {
  return std::string(handicap.far_ranks) + "/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL";
}

Side first_to_move(const Handicap& handicap) {
  return &handicap == kEven ? Side::first : Side::second;
}

std::string turn_field(Side side) { return side == Side::first ? " b " : " w "; }

const Handicap* handicap_of(const Position& position) {
  const std::string sfen = usi::to_sfen(position).value_or("");
  const auto found = std::find_if(kHandicaps.begin(), kHandicaps.end(), [&](const auto& h) {
    return sfen == placement_of(h) + turn_field(first_to_move(h)) + "- 1";
  });
  return found == kHandicaps.end() ? nullptr : &*found;
}

constexpr std::size_t kKanjiBytes = 3;
constexpr std::size_t kMostHeld = 99;  // As in SFEN.

/// From `二` or `十八`. A piece without a count is one.
std::size_t read_count(std::string_view count) {
  const auto value = [](std::string_view numeral) {
    return static_cast<std::size_t>(digit_value(numeral));
  };
  const std::size_t ten = count.find("十");
  const std::size_t first = std::max<std::size_t>(value(count.substr(0, ten)), 1);
  return ten == std::string_view::npos ? first
                                       : 10 * first + value(count.substr(ten + kKanjiBytes));
}

std::string write_count(std::size_t count) {
  if (count == 1) return "";
  return std::string(count < 20 ? "" : kNumerals[count / 10])
      .append(count < 10 ? "" : "十")
      .append(kNumerals[count % 10]);
}

/// A hand in the customary order.
std::vector<Holding> listed(const Position& position, Side side) {
  std::vector<Holding> hand = position.hand(side);
  std::sort(hand.begin(), hand.end(), [](const Holding& a, const Holding& b) {
    return &names_of(a.piece) < &names_of(b.piece);
  });
  return hand;
}

std::string diagram_hand(const Position& position, Side side) {
  std::string items;
  for (const auto& [piece, count] : listed(position, side)) {
    items.append(items.empty() ? "" : "　").append(names_of(piece).character) += write_count(count);
  }
  return (side == Side::first ? "先手の持駒：" : "後手の持駒：") +
         (items.empty() ? "なし" : items) + '\n';
}

std::string write_diagram(const Position& position) {
  const std::string border = "+---------------------------+\n";
  std::string text =
      diagram_hand(position, Side::second) + "  ９ ８ ７ ６ ５ ４ ３ ２ １\n" + border;
  for (int rank = 1; rank <= 9; ++rank) {
    text += '|';
    for (int file = 9; file >= 1; --file) {
      const std::optional<Piece> piece = position.on(cell_at({file, rank}));
      text += piece && piece->side() == Side::second ? 'v' : ' ';
      text += piece ? names_of(*piece).character : "・";
    }
    text.append("|").append(kNumerals[static_cast<std::size_t>(rank)]) += '\n';
  }
  return text + border + diagram_hand(position, Side::first) +
         (position.turn() == Side::first ? "" : "後手番\n");
}

char sign_of(Side side) { return side == Side::first ? '+' : '-'; }

/// The even game's start, and the pieces that a handicap takes from it.
std::string csa_handicap(const Position& position) {
  const Position even = shogi().start();
  std::string text = "PI";
  for (int rank = 2; rank >= 1; --rank) {
    for (int file = 9; file >= 1; --file) {
      const Cell cell = cell_at({file, rank});
      if (position.on(cell) == even.on(cell)) continue;
      text.append(std::to_string(10 * file + rank)).append(names_of(*even.on(cell)).csa);
    }
  }
  return text + '\n';
}

std::string csa_rows(const Position& position) {
  std::string text;
  for (int rank = 1; rank <= 9; ++rank) {
    text += 'P' + std::to_string(rank);
    for (int file = 9; file >= 1; --file) {
      const std::optional<Piece> piece = position.on(cell_at({file, rank}));
      text += piece ? sign_of(piece->side()) + std::string(names_of(*piece).csa) : " * ";
    }
    text += '\n';
  }
  for (const Side side : {Side::first, Side::second}) {
    std::string items;
    for (const auto& [piece, count] : listed(position, side)) {
      for (std::size_t n = 0; n < count; ++n) items.append("00").append(names_of(piece).csa);
    }
    if (!items.empty()) text += std::string{'P', sign_of(side)} + items + '\n';
  }
  return text;
}

/// Whether its SFEN says all of a position, and a diagram can count its hands.
bool can_be_written(const Position& position, std::string_view sfen) {
  for (const Side side : {Side::first, Side::second}) {
    for (const auto& [piece, count] : position.hand(side)) {
      if (count > kMostHeld) return false;
    }
  }
  return usi::parse_sfen(sfen) == position;
}

std::string sfen_letter(Piece piece) {
  std::string letter = to_string(piece);
  std::erase(letter, '^');
  return letter;
}

}  // namespace

Result<void> Diagram::read_kif(const detail::Parts& line) {
  namespace kif = grammar::kif;
  const Side side = side_named(line.first<kif::player>());
  if (line.has<kif::turn>()) turn_ = side;
  if (line.has<kif::remainder>()) has_the_rest_ = side;
  for (const std::string_view item : line.all<kif::holding>()) {
    hands_[piece_named(item.substr(0, kKanjiBytes), side)] += read_count(item.substr(kKanjiBytes));
  }
  if (!line.has<kif::row>()) return {};
  const int named = digit_value(line.first<kif::numeral>());
  return read_row(named != 0 ? named : std::min(static_cast<int>(rows_.count()) + 1, 9),
                  line.all<kif::cell>());
}

Result<void> Diagram::read_csa(const detail::Parts& statement) {
  namespace csa = grammar::csa;
  if (statement.has<csa::row>()) {
    return read_row(digit_value(statement.first<csa::rank>()), statement.all<csa::cell>());
  }
  const bool takes_away = statement.has<csa::even>();
  if (takes_away) {
    if (has_board()) return fail(Code::bad_position, "the board is given twice", 0, 2);
    const Position even = shogi().start();
    for (Cell cell = 0; cell < board_.size(); ++cell) board_[cell] = even.on(cell);
    rows_.set();
  }
  const Side side = side_named(statement.first<csa::sign>());
  if (statement.has<csa::remainder>()) has_the_rest_ = side;
  for (const detail::Parts& holding : statement.each<csa::holding>()) {
    ++hands_[piece_named(holding.first<csa::held>(), side)];
  }
  for (const detail::Parts& placing : statement.each<csa::placing>()) {
    const std::string_view name = placing.first<csa::piece>();
    std::optional<Piece>& piece = board_[cell_at(point_of(placing.first<csa::square>()))];
    if (takes_away ? !piece || names_of(*piece).csa != name : piece.has_value()) {
      const std::string_view text = placing.first<csa::placing>();
      return fail(
          Code::bad_position,
          takes_away ? "there is no such piece to take away" : "a piece already stands there",
          static_cast<std::size_t>(text.data() - statement.first<csa::statement>().data()),
          text.size());
    }
    piece = takes_away ? std::nullopt : std::optional(piece_named(name, side));
    placed_ = placed_ || !takes_away;
  }
  return {};
}

Result<void> Diagram::read_row(int rank, std::span<const std::string_view> cells) {
  if (cells.size() != 9) {
    return fail(Code::bad_position,
                "a row has nine squares, and this has " + std::to_string(cells.size()));
  }
  const auto row = static_cast<std::size_t>(rank - 1);
  if (rows_[row] || placed_) {
    return fail(Code::bad_position, "row " + std::to_string(rank) + " is given twice");
  }
  rows_.set(row);
  int file = 9;
  for (std::string_view cell : cells) {
    std::optional<Piece>& square = board_[cell_at({file--, rank})];
    if (cell == "・" || cell == "*") continue;
    const Side side = cell.find_first_of("vV-") == 0 ? Side::second : Side::first;
    cell.remove_prefix(cell.find_first_not_of("vV-+^"));
    square = piece_named(cell, side);
  }
  return {};
}

std::size_t Diagram::unused(const PieceNames& kind) const {
  std::size_t used = 0;
  for (const std::optional<Piece>& piece : board_) {
    if (piece && piece->name() == kind.sfen.front()) ++used;
  }
  for (const auto& [piece, count] : hands_) {
    if (piece.name() == kind.sfen.front()) used += count;
  }
  return kind.in_set - std::min(used, kind.in_set);
}

Result<std::string> Diagram::placement() const {
  if (rows_.any() && !rows_.all()) {
    return fail(Code::bad_position,
                "the board has nine rows, and this has " + std::to_string(rows_.count()));
  }
  std::string text;
  for (int rank = 1; rank <= 9; ++rank) {
    for (int file = 9; file >= 1; --file) {
      if (const std::optional<Piece> piece = board_[cell_at({file, rank})]) {
        text += sfen_letter(*piece);
      } else if (!text.empty() && text.back() >= '1' && text.back() <= '8') {
        ++text.back();
      } else {
        text += '1';
      }
    }
    if (rank != 9) text += '/';
  }
  return text;
}

Result<std::string> Diagram::hands() const {
  std::string text;
  for (const Side side : {Side::first, Side::second}) {
    for (const PieceNames& kind : kPieces) {
      const Piece piece = piece_named(kind.csa, side);
      const std::size_t count = (hands_.contains(piece) ? hands_.at(piece) : 0) +
                                (has_the_rest_ == side ? unused(kind) : 0);
      if (count > kMostHeld) return fail(Code::bad_position, "a hand holds at most 99 of a piece");
      if (count != 0) text += (count == 1 ? "" : std::to_string(count)) + sfen_letter(piece);
    }
  }
  return text.empty() ? "-" : text;
}

bool Diagram::loses_handicap() const {
  return has_board() && !handicap_.empty() && handicap_ != "その他" &&
         std::none_of(kHandicaps.begin(), kHandicaps.end(),
                      [&](const Handicap& known) { return known.name == handicap_; });
}

Side Diagram::turn() const noexcept {
  if (!turn_ && last_mover_ && has_board()) return opponent(*last_mover_);
  const bool even = has_board() || handicap_.empty() || handicap_ == kEven->name;
  return turn_.value_or(even ? Side::first : Side::second);
}

Result<std::string> Diagram::sfen() const {
  const auto held = hands();
  if (!held) return fail(held);
  if (has_board()) {
    return placement().map(
        [&](const std::string& board) { return board + turn_field(turn()) + *held; });
  }
  const auto handicap = std::find_if(kHandicaps.begin(), kHandicaps.end(), [&](auto& h) {
    return handicap_.empty() || h.name == handicap_;
  });
  if (handicap == kHandicaps.end()) {
    return fail(Code::bad_position, "no handicap is called " + detail::quote(handicap_) +
                                        ", and no diagram gives the board");
  }
  if (*held != "-") return fail(Code::bad_position, "there are pieces in hand, but no board");
  return placement_of(*handicap) + turn_field(turn()) + '-';
}

bool is_handicap(const Position& position) {
  const Handicap* const handicap = handicap_of(position);
  return handicap != nullptr && handicap != kEven;
}

Result<std::string> write_start(Notation notation, const Position& position) {
  const auto sfen = usi::to_sfen(position);
  if (!sfen || !can_be_written(position, *sfen)) {
    return fail(Code::not_representable, "shogi's files cannot give this position" +
                                             (sfen ? "" : ": " + sfen.error().message));
  }
  const Handicap* const handicap = handicap_of(position);
  if (notation == Notation::csa) {
    return (handicap ? csa_handicap(position) : csa_rows(position)) + sign_of(position.turn()) +
           '\n';
  }
  if (!handicap) return write_diagram(position);
  return "手合割：" + std::string(handicap->name) + '\n' +
         (handicap->rare ? write_diagram(position) : "");
}

}  // namespace pmn::kifu
