// KIF, KI2 and CSA, in the layouts of Kifu for Windows and of CSA's version 3.0.

#include <algorithm>
#include <map>

#include "fuzz/inputs/game.hpp"
#include "fuzz/scribe/scribe.hpp"
#include "fuzz/scribe/starts.hpp"

namespace pmn::scribe {
namespace {

using records::Format;

/// The blanks after an entry, up to a column. A Japanese character takes two.
std::string blanks_after(std::string_view entry, std::size_t width) {
  const auto wide =
      std::count_if(entry.begin(), entry.end(), [](char byte) { return (byte & 0xF0) == 0xE0; });
  const std::size_t used = entry.size() - static_cast<std::size_t>(wide);
  return std::string().append(used < width ? width - used : 1, ' ');
}

class KifuScribe {
 public:
  KifuScribe(Format format, Score& score, Pen& pen) : format_(format), score_(score), pen_(pen) {}

  void write() {
    if (is_csa_) {
      pen_.put(pen_.text().empty() ? "" : "/\n");
      pen_.put(pen_.pick({"'CSA encoding=UTF-8\nV3.0\n", "V2.2\n", "V2\n"}));
    } else if (!pen_.departs()) {
      pen_.put(std::string(format_ == Format::kif ? "#KIF" : "#KI2") +
               " version=2.0 encoding=UTF-8\n");
    }
    // CSA has the players first.
    for (const bool players : {true, false}) {
      for (const records::Tag& tag : score_.record.header.tags) {
        if (players == (is_csa_ && (tag.name == "White" || tag.name == "Black"))) write_header(tag);
      }
    }
    write_start();
    write_line(score_.record.comment, score_.record.plies, {{score_.start}}, true, false);
  }

 private:
  /// With the seconds that each player has used.
  struct Place : Cursor {
    std::array<std::uint64_t, 2> seconds{};
  };

  std::string player(Side side) const {
    const bool is_handicap = handicap_ != nullptr && !handicap_->removed.empty();
    return std::array{"先手", "後手", "下手",
                      "上手"}[(is_handicap ? 2U : 0U) + static_cast<std::size_t>(side)];
  }

  void write_header(const records::Tag& tag) {
    const std::map<std::string, std::pair<std::string, std::string>> keys{
        {"White", {player(Side::first), "N+"}}, {"Black", {player(Side::second), "N-"}},
        {"Event", {"棋戦", "$EVENT:"}},         {"Site", {"場所", "$SITE:"}},
        {"Note", {"備考", "$NOTE:"}},           {"Date", {"開始日時", "$START_TIME:"}},
        {"EndDate", {"終了日時", "$END_TIME:"}}};
    const auto& [name, value] = tag;
    if (name.starts_with("Termination") || name.ends_with("Time")) return;
    const auto [kif, csa] = keys.contains(name) ? keys.at(name) : std::pair(name, '$' + name + ':');
    pen_.put(is_csa_ ? csa : kif + pen_.pick({"：", ":", "：　"}));
    for (const char byte : value) {
      if (byte == '\\' && is_csa_ && name == "Note") pen_.put("\\");
      pen_.put(byte == '.' && name.ends_with("Date") ? "/" : std::string{byte});
    }
    // A time follows its date.
    const records::Tag* const next = &tag == &score_.record.header.tags.back() ? &tag : &tag + 1;
    pen_.put(next->name.ends_with("Time") ? ' ' + next->value + '\n' : "\n");
  }

  void write_start() {
    const bool is_named = handicap_ != nullptr && !pen_.departs(4);
    if (is_csa_) {
      if (is_named) {
        pen_.put("PI" + std::string(handicap_->removed) + '\n');
      } else {
        write_csa_board(score_.start, pen_);
        write_csa_hands(score_.start, pen_);
      }
      pen_.put(score_.start.turn() == Side::first ? "+\n" : "-\n");
      return;
    }
    if (is_named) pen_.put("手合割：" + std::string(handicap_->name) + '\n');
    if (!is_named || (handicap_->needs_diagram && !pen_.departs(2))) {
      write_diagram(score_.start, pen_);
    }
    pen_.put(format_ == Format::ki2
                 ? "\n"
                 : pen_.pick({"手数----指手---------消費時間--\n", "手数----指手--\n", ""}));
  }

  void write_comment(std::string_view comment) {
    while (!comment.empty()) {
      pen_.end_line();
      entries_in_row_ = 0;
      pen_.put((is_csa_ ? "'*" : "*") + std::string(fuzz::take_line(comment)) + '\n');
    }
  }

  void write_kif_time(std::uint64_t seconds, Place& at) {
    const std::uint64_t total = at.seconds[static_cast<std::size_t>(at.referee.turn())] += seconds;
    const auto in_hours = [](std::uint64_t time) {
      return padded(time / 3600, 2) + ':' + padded(time / 60 % 60, 2) + ':' + padded(time % 60, 2);
    };
    pen_.put('(' + pen_.pick({padded(seconds / 60, 2, ' ') + ':' + padded(seconds % 60, 2),
                              in_hours(seconds)}));
    pen_.put(pen_.pick({'/' + in_hours(total), " / " + in_hours(total) + ' ', "/", ""}) + ')');
  }

  void write_csa_time(std::uint64_t milliseconds) {
    pen_.put(pen_.pick({"\nT", ",T", " , T"}) + std::to_string(milliseconds / 1000));
    std::string fraction = '.' + padded(milliseconds % 1000, 3);
    while (fraction.ends_with('0') && pen_.departs(2)) fraction.pop_back();
    if (milliseconds % 1000 != 0 || pen_.departs()) pen_.put(fraction);
  }

  /// A move or an ending.
  records::Span write_entry(const std::string& entry, std::optional<std::uint64_t> milliseconds,
                            bool is_replaced, Place& at) {
    if (format_ == Format::ki2) {
      if (entries_in_row_++ % 6 == 0) {
        pen_.end_line();
      } else {
        pen_.put(pen_.pick({gap_, "", "　", "\n"}));
      }
      gap_ = blanks_after(entry, 12);
      return pen_.put(entry);
    }
    if (!is_csa_) pen_.put(padded(at.plies + 1, pen_.departs() ? 1 : 4, ' ') + ' ');
    const records::Span span = pen_.put(entry);
    if (!is_csa_ && (milliseconds || is_replaced)) {
      pen_.put(pen_.pick({blanks_after(entry, 13), ""}));
    }
    if (milliseconds) {
      is_csa_ ? write_csa_time(*milliseconds) : write_kif_time(*milliseconds / 1000, at);
    }
    pen_.put(is_replaced && !pen_.departs() ? "+\n" : "\n");
    return span;
  }

  /// A Termination's words, with the players in their places.
  std::string filled(std::string_view words) const {
    const Side winner = score_.record.result == "1-0" ? Side::first : Side::second;
    std::string text;
    for (const char byte : words) {
      if (byte == '?') {
        text += winner == Side::first ? '-' : '+';
      } else if (!is_csa_ && (byte == 'W' || byte == 'L')) {
        text += player(byte == 'W' ? winner : opponent(winner));
      } else {
        text += byte;
      }
    }
    return text;
  }

  void write_ending(const Termination& ending, Place& at) {
    const std::uint64_t time = score_.termination_ms;
    if (format_ != Format::ki2) {
      write_entry(filled(is_csa_ ? ending.csa : ending.kif),
                  time != 0 ? std::optional(time) : std::nullopt, false, at);
    }
    if (is_csa_ || (format_ == Format::kif && pen_.departs())) return;
    pen_.put("まで" +
             pen_.pick({std::to_string(at.plies) + "手で", std::to_string(at.plies) + "手", ""}) +
             filled(ending.summary) + '\n');
  }

  /// A line, and then its variations from the latest back.
  // The recursion is bounded: it is as deep as the Score.
  void write_line(std::string_view comment, std::vector<records::Ply>& plies, Place at,
                  bool is_main, bool has_sibling) {
    std::vector<Place> places;
    entries_in_row_ = 0;
    write_comment(comment);
    for (records::Ply& ply : plies) {
      places.push_back(at);
      const Attempt attempt = at.attempt_of(ply);
      const bool is_replaced = !ply.variations.empty() || std::exchange(has_sibling, false);
      ply.span = write_entry(spell(format_, at.referee, attempt, pen_, at.last), ply.elapsed_ms,
                             is_replaced, at);
      write_comment(ply.comment);
      at.advance(attempt);
    }
    pen_.end_line();
    if (is_main && score_.termination != nullptr) write_ending(*score_.termination, at);
    for (std::size_t index = plies.size(); index-- != 0;) {
      std::vector<records::Variation>& lines = plies[index].variations;
      for (records::Variation& line : lines) {
        pen_.put(pen_.pick({"\n変化：", "変化:  "}) + std::to_string(places[index].plies + 1) +
                 "手\n");
        write_line(line.comment, line.plies, places[index], false, &line != &lines.back());
      }
    }
  }

  Format format_;
  Score& score_;
  Pen& pen_;
  bool is_csa_ = format_ == Format::csa;
  const Handicap* handicap_ = handicap_of(*score_.record.header.start);
  std::size_t entries_in_row_ = 0;
  std::string gap_;  // Between KI2's last move and the next.
};

}  // namespace

void write_kifu(Format format, Score& score, Pen& pen) { KifuScribe(format, score, pen).write(); }

}  // namespace pmn::scribe
