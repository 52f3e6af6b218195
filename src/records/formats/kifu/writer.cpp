#include <algorithm>
#include <array>
#include <charconv>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "src/dialects/kifu_board.hpp"
#include "src/records/formats/game_writer.hpp"
#include "src/records/formats/kifu/endings.hpp"
#include "src/records/formats/kifu/headers.hpp"
#include "src/records/formats/kifu/kifu.hpp"
#include "src/records/formats/words.hpp"

namespace pmn::kifu {
namespace {

using records::WrittenLine;
using records::WrittenPly;

constexpr std::uint64_t kMostMilliseconds = 1'000'000'000'000'000'000;  // That a reader takes.

/// In columns, of which a Japanese character takes two.
std::size_t width_of(std::string_view text) {
  return (text.size() + detail::count_characters(text)) / 2;
}

std::string padding(std::string_view text, std::size_t width, char fill = ' ') {
  std::string blanks(width - std::min(width, width_of(text)), fill);
  return blanks;
}

std::string padded(std::uint64_t number, std::size_t width, char fill) {
  const std::string digits = std::to_string(number);
  return padding(digits, width, fill) + digits;
}

/// Where a line stands, with all that writing its next move needs.
struct Place {
  Side turn;
  std::string_view last_square{};
  std::uint64_t number = 1;
  std::array<std::uint64_t, 2> seconds_used{};
};

/// A variation that waits for the end of the line that it branches from.
struct Pending {
  Place place;
  std::span<const WrittenPly> plies;
  std::string_view comment;
  records::VariationEnding ending;
  bool has_sibling;  ///< Whether a later variation replaces the same move.
};

/// Whether a variation of a line's last move only plays that move again and goes on. These formats
/// have it in place of the line's ending.
bool goes_on(const WrittenLine& variation, const WrittenPly& last) {
  if (variation.plies.size() < 2 || !variation.comment.empty()) return false;
  const WrittenPly& first = variation.plies.front();
  return first.text == last.text && first.comment.empty() && first.variations.empty() &&
         !first.elapsed_ms;
}

/// The destination in a move of KIF or KI2, as its dialect writes it.
std::string_view square_in(Notation notation, std::string_view move) {
  constexpr std::size_t kCharacter = 3;
  return move.substr(notation == Notation::ki2 ? kCharacter : 0, 2 * kCharacter);
}

/// A move with `同` for its destination, if the last move had the same.
std::string after_move_to(std::string_view last_square, Notation notation, std::string move) {
  if (notation == Notation::csa || square_in(notation, move) != last_square) return move;
  const bool is_short = notation == Notation::kif || detail::count_characters(move) == 4;
  return move.replace(move.find(last_square), last_square.size(), is_short ? "同　" : "同");
}

class KifuWriter final : public records::TreeWriter {
 public:
  KifuWriter(Notation notation, records::Page& page) : TreeWriter(page), notation_(notation) {}

  Result<records::Opening> opening(const records::FullHeader& header,
                                   const detail::GameState& state,
                                   const Move* /*first*/) const override {
    if (!header.start) return detail::position_needed("writing a game");
    return write_start(notation_, *header.start).map([&](std::string lines) {
      const bool has_counters = state.game() != nullptr && state.game()->counters().plies != 0;
      return records::Opening{.position = std::move(lines), .has_counters = has_counters};
    });
  }

 private:
  Result<void> write(const Game& game) override {
    constexpr std::array kDeclarations{"#KIF version=2.0 encoding=UTF-8\n",
                                       "#KI2 version=2.0 encoding=UTF-8\n",
                                       "'CSA encoding=UTF-8\nV3.0\n"};
    const Position& start = *game.header.start;
    handicap_ = is_handicap(start);
    text_ = kDeclarations[static_cast<std::size_t>(notation_)];
    text_ += write_headers(notation_, choose_ending(game), handicap_, page().left_out);
    text_ += game.opening.position;
    if (game.opening.has_counters) ++page().left_out.counters;
    if (notation_ == Notation::kif) text_ += "手数----指手---------消費時間--\n";
    if (notation_ == Notation::ki2) text_ += '\n';

    add_line({{start.turn()}, game.main.plies, game.main.comment, {}, false}, ending_);
    while (!pending_.empty()) {
      const Pending line = pending_.back();
      pending_.pop_back();
      text_ += "\n変化：" + std::to_string(line.place.number) + "手\n";
      add_line(line, choose_ending(line));
    }
    if (text_.size() + 2 > records::kMaxKifuBytes) {
      return detail::too_long("a game", records::kMaxKifuBytes);
    }
    page().text.append(std::exchange(has_written_, true) ? "/\n" : "").append(text_);
    return {};
  }

  /// An aside stays one in the format that it was read in.
  std::string spell(const records::Comment& comment,
                    const records::FullHeader& header) const override {
    const bool is_aside = comment.hash && header.format == page().format.format;
    const std::string_view mark =
        notation_ == Notation::csa ? (is_aside ? "'" : "'*") : (is_aside ? "#" : "*");
    std::string lines;
    for (std::string_view rest = comment.text; !rest.empty();) {
      lines.append(lines.empty() ? "" : "\n").append(mark);
      lines += detail::on_one_line(detail::next_line(rest));
    }
    return lines;
  }

  /// Why a game that has no tag for it ended, where its result's word or its last position shows.
  std::string_view evident_termination(const Game& game) const {
    if (const auto said = termination_of(game.result.word); !said.empty()) return said;
    if (game.result.outcome.empty()) return {};
    pmn::Game played(shogi(), *game.header.start);
    for (const WrittenPly& ply : game.main.plies) {
      const detail::GameState state(shogi(), played.position());
      const Result<Move> move = Spelling(notation_).read_move(state, ply.text);
      if (!move || !played.play(*move)) return {};
    }
    const std::optional<Ending> ending = played.ending();
    if (!ending || result_of(*ending) != game.result.outcome) return {};
    return ending->kind == Ending::Kind::stalemate ? "" : to_string(ending->kind);
  }

  /// The ending's time, if this is its tag and the format can say it exactly, and otherwise zero.
  std::uint64_t time_in(const records::Tag& tag) const {
    if (tag.name != kTerminationTime || notation_ == Notation::ki2) return 0;
    std::uint64_t time = 0;
    std::from_chars(tag.value.data(), tag.value.data() + tag.value.size(), time);
    const bool is_exact = notation_ == Notation::csa || time % 1000 == 0;
    return is_exact && time <= kMostMilliseconds && std::to_string(time) == tag.value ? time : 0;
  }

  /// Gives the game's tags, which still say whatever the chosen ending does not.
  std::vector<records::Tag> choose_ending(const Game& game) {
    const std::vector<records::Tag>& given = page().tags;
    const auto cause = records::first_named(given, kTermination);
    Outcome outcome;
    if (game.whole) {
      outcome = {cause != given.end() ? cause->value : evident_termination(game),
                 game.result.outcome};
    }
    const Side first = game.header.start->turn();
    const Side to_move = game.main.plies.size() % 2 == 0 ? first : opponent(first);
    ending_ = ending_for(notation_, outcome, to_move);
    ending_time_.reset();
    const Outcome said = ending_ ? outcome_of(*ending_, to_move) : Outcome();

    std::vector<records::Tag> tags;
    for (const records::Tag& tag : given) {
      if (const std::uint64_t time = time_in(tag); time != 0 && ending_ && !ending_time_) {
        ending_time_ = time;
      } else if (tag.name == "Result") {
        page().left_out.tags += tag.value != outcome.result && tag.value != "*" ? 1U : 0U;
      } else if (tag.name != kTermination || tag.value != said.termination) {
        tags.push_back(tag);
      }
    }
    if (said.result != outcome.result) tags.push_back({"Result", std::string(outcome.result)});
    // A result in free words is read back as a mere tag.
    if (!outcome.result.empty() && !records::is_outcome(outcome.result)) ++page().left_out.results;
    return tags;
  }

  const EndingWords* choose_ending(const Pending& variation) {
    const auto& [termination, result, milliseconds] = variation.ending;
    const Outcome outcome{termination, result};
    const Side first = variation.place.turn;
    const Side to_move = variation.plies.size() % 2 == 0 ? first : opponent(first);
    const EndingWords* ending = ending_for(notation_, outcome, to_move);
    if (ending != nullptr && outcome_of(*ending, to_move) != outcome) ending = nullptr;
    if (ending == nullptr && outcome != Outcome()) ++page().left_out.results;
    ending_time_ = milliseconds != 0 ? std::optional(milliseconds) : std::nullopt;
    if (ending_time_ && (ending == nullptr || notation_ == Notation::ki2)) ++page().left_out.times;
    return ending;
  }

  void end_row() {
    if (std::exchange(moves_in_row_, 0) != 0) text_ += '\n';
  }

  void add_comment(std::string_view lines) {
    if (lines.size() > records::kMaxCommentBytes) {
      ++page().left_out.comments;
    } else if (!lines.empty()) {
      end_row();
      text_.append(lines) += '\n';
    }
  }

  /// A move or an ending, with its time.
  void add_entry(const std::string& entry, std::optional<std::uint64_t> elapsed, bool is_replaced,
                 Place& place) {
    if (notation_ == Notation::csa) {
      text_ += entry + '\n';
      if (!elapsed) return;
      text_ += 'T' + std::to_string(*elapsed / 1000);
      text_ += *elapsed % 1000 == 0 ? "\n" : '.' + padded(*elapsed % 1000, 3, '0') + '\n';
    } else if (notation_ == Notation::ki2) {
      if (moves_in_row_ == 6) end_row();
      text_ += (moves_in_row_++ == 0 ? "" : gap_) + entry;
      gap_ = padding(entry, 11) + ' ';
    } else {
      text_ += padded(place.number, 4, ' ') + ' ' + entry;
      if (elapsed || is_replaced) text_ += padding(entry, 12) + ' ';
      if (elapsed) {
        if (*elapsed % 1000 != 0) ++page().left_out.times;
        const std::uint64_t seconds = *elapsed / 1000;
        const std::uint64_t total = place.seconds_used[static_cast<std::size_t>(place.turn)] +=
            seconds;
        text_ += '(' + padded(seconds / 60, 2, ' ') + ':' + padded(seconds % 60, 2, '0') + '/' +
                 padded(total / 3600, 2, '0') + ':' + padded(total / 60 % 60, 2, '0') + ':' +
                 padded(total % 60, 2, '0') + ')';
      }
      text_ += is_replaced ? "+\n" : "\n";
    }
  }

  void add_ending(const EndingWords& ending, bool is_replaced, Place& place) {
    if (notation_ != Notation::ki2) {
      const std::string word(notation_ == Notation::csa ? ending.csa : ending.kif);
      add_entry(word, ending_time_, is_replaced, place);
    }
    if (notation_ == Notation::csa) return;
    const bool first_won = outcome_of(ending, place.turn).result == "1-0";
    const std::array<std::string_view, 2> players{handicap_ ? "下手" : "先手",
                                                  handicap_ ? "上手" : "後手"};
    text_ += "まで" + std::to_string(place.number - 1) + "手で";
    for (const char c : ending.summary.empty() ? ending.kif : ending.summary) {
      if (c == 'W' || c == 'L') {
        text_ += players[(c == 'W') == first_won ? 0 : 1];
      } else {
        text_ += c;
      }
    }
    text_ += '\n';
  }

  /// Makes some variations of a ply wait, so that the first of them is written first. Says whether
  /// there were any.
  bool postpone(const WrittenPly& ply, const Place& place, std::size_t skipped,
                const auto& is_chosen) {
    const std::size_t before = pending_.size();
    std::for_each(ply.variations.rbegin(), ply.variations.rend(), [&](const WrittenLine& line) {
      if (!is_chosen(line)) return;
      if (line.plies.empty()) {
        ++page().left_out.variations;
        return;
      }
      pending_.push_back({place, std::span(line.plies).subspan(skipped), line.comment, line.ending,
                          pending_.size() != before});
    });
    return pending_.size() != before;
  }

  void add_line(const Pending& line, const EndingWords* ending) {
    Place place = line.place;
    bool is_continued = false;
    add_comment(line.comment);
    for (const WrittenPly& ply : line.plies) {
      const auto sequel =
          std::find_if(ply.variations.begin(), ply.variations.end(), [&](const WrittenLine& other) {
            return &ply == &line.plies.back() && goes_on(other, ply);
          });
      const auto continues = [&](const WrittenLine& other) {
        return sequel != ply.variations.end() && &other == &*sequel;
      };
      const bool is_replaced = postpone(ply, place, 0, std::not_fn(continues));
      add_entry(after_move_to(place.last_square, notation_, ply.text), ply.elapsed_ms,
                is_replaced || (line.has_sibling && &ply == line.plies.data()), place);
      add_comment(ply.comment);

      place.last_square = square_in(notation_, ply.text);
      place.turn = opponent(place.turn);
      ++place.number;
      is_continued = postpone(ply, place, 1, continues);
    }
    end_row();
    if (is_continued && !ending) ending = &ending_named("中断");
    if (ending) add_ending(*ending, is_continued, place);
  }

  Notation notation_;
  bool has_written_ = false;

  // Of the game.
  std::string text_;
  std::vector<Pending> pending_;
  bool handicap_ = false;
  const EndingWords* ending_ = nullptr;
  std::optional<std::uint64_t> ending_time_;
  std::size_t moves_in_row_ = 0;
  std::string gap_;  // Between KI2's last move and the next on its row.
};

}  // namespace

std::unique_ptr<records::GameWriter> make_writer(Notation notation, records::Page& page) {
  return std::make_unique<KifuWriter>(notation, page);
}

}  // namespace pmn::kifu
