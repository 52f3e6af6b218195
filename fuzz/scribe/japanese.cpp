#include "fuzz/scribe/japanese.hpp"

#include <algorithm>
#include <map>
#include <vector>

namespace pmn::scribe {
namespace {

using records::Format;

struct Names {
  std::string_view csa;
  std::string_view in_move;
  std::string_view in_diagram = in_move;
  std::string_view also = in_diagram;
};

const Names& names_of(Piece piece) {
  static const std::map<std::string, Names> kNames{
      {"P", {"FU", "歩"}}, {"+P", {"TO", "と"}},
      {"L", {"KY", "香"}}, {"+L", {"NY", "成香", "杏"}},
      {"N", {"KE", "桂"}}, {"+N", {"NK", "成桂", "圭"}},
      {"S", {"GI", "銀"}}, {"+S", {"NG", "成銀", "全"}},
      {"B", {"KA", "角"}}, {"+B", {"UM", "馬"}},
      {"R", {"HI", "飛"}}, {"+R", {"RY", "龍", "龍", "竜"}},
      {"G", {"KI", "金"}}, {"K", {"OU", "玉", "玉", "王"}}};
  return kNames.at((piece.state() == State::enhanced ? "+" : "") + std::string{piece.name()});
}

/// The character for a digit from 1 to 9, among nine that have three bytes each.
std::string digit_in(std::string_view nine, std::size_t digit) {
  return std::string(nine.substr(3 * digit - 3, 3));
}

std::string numeral(std::size_t digit) { return digit_in("一二三四五六七八九", digit); }
std::string wide(std::size_t digit) { return digit_in("１２３４５６７８９", digit); }

std::string in_digits(Point point) { return std::to_string(99 - 10 * point.file - point.rank); }

std::string in_words(Point point, Pen& pen) {
  const auto file = static_cast<std::size_t>(9 - point.file);
  const auto rank = static_cast<std::size_t>(9 - point.rank);
  return pen.pick({wide(file) + numeral(rank), wide(file) + wide(rank), in_digits(point)});
}

std::vector<Point> candidates(const fuzz::Board& board, Piece piece, Point to) {
  std::vector<Point> found;
  std::copy_if(board.points().begin(), board.points().end(), std::back_inserter(found),
               [&](Point from) {
                 return board[from] == piece && board.reaches(from, to, /*captures=*/true);
               });
  return found;
}

/// The words of the Japan Shogi Association for the piece on `from`, as its owner sees the board.
std::string choosing_words(const fuzz::Board& board, Point from, Point to, Pen& pen) {
  const Piece piece = *board[from];
  std::vector<Point> rivals = candidates(board, piece, to);
  std::erase(rivals, from);
  const int facing = piece.side() == Side::first ? 1 : -1;
  const auto advance = [&](Point one) { return std::clamp(facing * (to.rank - one.rank), -1, 1); };
  const auto right = [&](Point one) { return std::clamp(facing * (one.file - to.file), -1, 1); };
  const auto is_shared = [&](const auto& measure) {
    return std::any_of(rivals.begin(), rivals.end(),
                       [&](Point one) { return measure(one) == measure(from); });
  };
  std::string motion = advance(from) == 0 ? "寄" : "引";
  if (advance(from) > 0) motion = pen.pick({"上", "上", "行", "入"});

  if (rivals.empty()) return pen.departs(6) ? motion : "";
  if (!is_shared(advance)) return motion;
  if (piece.name() == 'R' || piece.name() == 'B') {
    return facing * from.file < facing * rivals.front().file ? "左" : "右";
  }
  if (right(from) == 0) return "直";
  return (right(from) < 0 ? "左" : "右") + (is_shared(right) || pen.departs(6) ? motion : "");
}

/// What follows the piece.
std::string suffix_of(Format format, const Referee& referee, const Attempt& attempt, Pen& pen) {
  const fuzz::Board& board = referee.board();
  const bool is_kif = format == Format::kif;
  if (!attempt.from) {
    if (is_kif) return pen.pick({"打", "打(00)", "打 (00)"});
    return candidates(board, attempt.piece, attempt.to).empty() ? pen.pick({"", "打"}) : "打";
  }
  std::vector<Attempt> landings;
  referee.land(*attempt.from, attempt.to, landings);
  std::string choice = attempt.piece != board[*attempt.from] ? "成" : "";
  if (choice.empty() && landings.size() > 1) {
    choice = pen.pick({is_kif ? "" : "不成", "不成", "生"});
  }
  const std::string origin = '(' + in_digits(*attempt.from) + ')';
  if (is_kif) return choice + pen.pick({"", "", " ", "　"}) + origin;
  if (pen.departs(8)) return choice + origin;
  return choosing_words(board, *attempt.from, attempt.to, pen) + choice;
}

void write_hand(const Referee& referee, Side side, Pen& pen) {
  pen.put(side == Side::first ? pen.pick({"先手", "下手"}) : pen.pick({"後手", "上手"}));
  pen.put(pen.pick({"の持駒：", "の持ち駒:"}));
  bool holds_any = false;
  for (const char name : kHeld) {
    const std::size_t count = referee.held(side, fuzz::piece_of(name, side));
    if (count == 0) continue;
    if (std::exchange(holds_any, true)) pen.put(pen.pick({"　", " ", ""}));
    pen.put(names_of(fuzz::piece_of(name, side)).in_move);
    if (count >= 20) pen.put(numeral(count / 10));
    if (count >= 10) pen.put("十");
    if (count % 10 != 0 && count != 1) pen.put(numeral(count % 10));
  }
  pen.put(holds_any ? pen.pick({"\n", "　\n"}) : pen.pick({"なし\n", "\n"}));
}

std::string sign_of(Side side) { return side == Side::first ? "+" : "-"; }

}  // namespace

std::string kifu_move(Format format, const Referee& referee, const Attempt& attempt, Pen& pen,
                      std::optional<Point> last) {
  if (format == Format::csa) {
    return sign_of(referee.turn()) + (attempt.from ? in_digits(*attempt.from) : "00") +
           in_digits(attempt.to) + std::string(names_of(attempt.piece).csa);
  }
  const Names& names = names_of(attempt.from ? *referee.board()[*attempt.from] : attempt.piece);
  std::string body = pen.pick({names.in_move, names.in_diagram, names.also});
  body += suffix_of(format, referee, attempt, pen);
  std::string target = in_words(attempt.to, pen);
  if (attempt.to == last) {
    const bool is_padded = format == Format::kif || body.size() == 3;
    target = pen.pick({is_padded ? "同　" : "同", "同", "同 ", target, target + "同"});
  }
  const std::string mark =
      referee.turn() == Side::first ? pen.pick({"▲", "☗", "▼"}) : pen.pick({"△", "☖", "▽"});
  return (format == Format::ki2 || pen.departs() ? mark : "") + target + body;
}

void write_diagram(const Referee& referee, Pen& pen) {
  const std::string border = '+' + std::string(27, '-') + "+\n";
  write_hand(referee, Side::second, pen);
  pen.put(pen.pick({"  ９ ８ ７ ６ ５ ４ ３ ２ １\n", ""}) + border);
  for (int rank = 8; rank >= 0; --rank) {
    pen.put("|");
    for (int file = 0; file < 9; ++file) {
      const std::optional<Piece> piece = referee.board()[{file, rank}];
      if (!piece) pen.put(" ・");
      if (!piece) continue;
      pen.put(piece->side() == Side::first ? pen.pick({" ", "^"}) : pen.pick({"v", "V"}));
      pen.put(pen.pick({names_of(*piece).in_diagram, names_of(*piece).also}));
    }
    pen.put('|' + pen.pick({numeral(static_cast<std::size_t>(9 - rank)), ""}) + '\n');
  }
  pen.put(border);
  write_hand(referee, Side::first, pen);
  pen.put(referee.turn() == Side::first ? pen.pick({"", "先手番\n", "下手番\n"})
                                        : pen.pick({"後手番\n", "上手番\n"}));
}

void write_csa_board(const Referee& referee, Pen& pen) {
  const bool is_listed = pen.departs();
  for (int rank = 8; rank >= 0; --rank) {
    if (!is_listed) pen.put('P' + std::to_string(9 - rank));
    for (int file = 0; file < 9; ++file) {
      const std::optional<Piece> piece = referee.board()[{file, rank}];
      if (!piece && !is_listed) pen.put(" * ");
      if (!piece) continue;
      const std::string sign = sign_of(piece->side());
      pen.put(is_listed ? 'P' + sign + in_digits({file, rank}) : sign);
      pen.put(names_of(*piece).csa);
      if (is_listed) pen.end_line();
    }
    pen.end_line();
  }
}

void write_csa_hands(const Referee& referee, Pen& pen) {
  for (const Side side : {Side::first, Side::second}) {
    std::string items;
    for (const char name : kHeld) {
      const Piece piece = fuzz::piece_of(name, side);
      for (std::size_t count = referee.held(side, piece); count != 0; --count) {
        items.append("00").append(names_of(piece).csa);
      }
    }
    if (!items.empty() || pen.departs()) pen.put('P' + sign_of(side) + items + '\n');
  }
}

}  // namespace pmn::scribe
