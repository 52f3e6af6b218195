#include <algorithm>
#include <utility>
#include <vector>

#include "grammar/ki2.hpp"
#include "grammar/kif.hpp"
#include "src/dialects/engine.hpp"
#include "src/records/formats/kifu/headers.hpp"
#include "src/records/formats/kifu/kifu.hpp"
#include "src/records/formats/kifu/lines.hpp"

namespace pmn::kifu {
namespace {

namespace kif = grammar::kif;
using detail::Parts;
using detail::read_counter;

bool has_mark(std::string_view text) { return static_cast<bool>(Parts::at_start<kif::mark>(text)); }

std::optional<Side> player_of(std::string_view name) {
  return name.empty() ? std::nullopt : std::optional(side_named(name));
}

/// From `m:ss` or `h:mm:ss`.
std::uint64_t milliseconds_of(std::string_view clock) {
  constexpr std::uint64_t kMostSeconds = 1'000'000'000'000'000;
  std::uint64_t seconds = 0;
  for (const std::string_view field : Parts::of<kif::clock>(clock).all<kif::number>()) {
    seconds = std::min(60 * seconds + read_counter(field), kMostSeconds);
  }
  return 1000 * seconds;
}

/// Reads KIF and KI2, which differ only in their moves.
class KifReader final : public LineReader {
 public:
  KifReader(Notation notation, records::Splitter& splitter)
      : notation_(notation), game_(notation, splitter) {}

  bool begins_section(std::string_view line) const override {
    if (line.starts_with("\uFEFF")) return true;
    return line.starts_with("#KIF ") || line.starts_with("#KI2 ");
  }

  void take(const Token& line) override {
    if (notation_ == Notation::ki2 && has_mark(line.text)) return take_entries(line);
    const Parts parts = notation_ == Notation::kif ? Parts::of<kif::kif>(line.text)
                                                   : Parts::of<kif::common>(line.text);
    if (parts.has<kif::remark>()) return;
    if (parts.has<kif::header>() && !line.text.starts_with("まで")) return take_header(parts, line);
    if (!parts || parts.has<kif::header>()) return take_malformed(parts.frontier(), line);

    const bool has_more_headers = !later_headers_.empty();
    const bool follows_game = has_more_headers && game_.has_ended();
    place(parts.has<kif::bod>() ||
              (parts.has<kif::heading>() && (has_more_headers || game_.has_ended())) ||
              (parts.has<kif::comment>() && follows_game) ||
              (parts.has<kif::ply>() && has_more_headers && number_in(parts) == 1),
          line);
    if (parts.has<kif::ply>()) return take_ply(parts, line);
    if (parts.has<kif::comment>()) return game_.comment(part_of(line, line.text.substr(1)));
    if (parts.has<kif::bookmark>()) return game_.bookmark();
    if (parts.has<kif::branch>()) return game_.branch(number_in(parts), line);
    if (parts.has<kif::summary>()) return take_summary(parts, line);
    if (parts.has<kif::played>()) return game_.set_start_number(number_in(parts) + 1);
    if (!parts.has<kif::bod>()) return;
    if (auto read = game_.diagram(line).read_kif(parts); !read) refuse(read.error(), line);
  }

  void refuse(Error error, const Token& line) override {
    place(false, line);
    game_.fault({std::move(error)}, line);
  }

  void finish() override {
    take_later_headers();
    game_.finish();
    in_moves_ = false;
  }

 private:
  struct Header {
    std::string_view key;
    std::string_view value;
    Token line;
  };

  static std::uint64_t number_in(const Parts& parts) {
    return read_counter(parts.first<kif::number>());
  }

  /// Decides which game a line belongs to. A file has one, but people join files.
  void place(bool begins_game, const Token& line) {
    if (begins_game && in_moves_) {
      game_.finish();
      in_moves_ = false;
    }
    take_later_headers();
    game_.begin(line);
  }

  void take_later_headers() {
    for (const auto& [key, value, line] : std::exchange(later_headers_, {})) {
      game_.begin(line);
      game_.header(key, value, line);
    }
  }

  void take_header(const Parts& parts, const Token& line) {
    const std::string_view key = parts.first<kif::key>();
    const std::string_view value =
        stripped(line.text.substr(key.size() + parts.first<kif::colon>().size()));
    if (!is_reserved(key)) {
      later_headers_.push_back({key, value, line});
    } else if (key == "変化") {
      place(false, line);
      game_.misplace_branch(malformed(line.text, Parts::of<kif::branch>(line.text).frontier(),
                                      "a line such as 変化：12手"),
                            line);
    } else if (key == "手合割") {
      place(true, line);
      game_.diagram(line).set_handicap(value);
    } else {
      place(true, line);
      refuse(malformed(line.text, Parts::of<kif::hand>(line.text).frontier(),
                       "pieces in hand such as 飛　歩二"),
             line);
    }
  }

  void take_ply(const Parts& parts, const Token& line) {
    in_moves_ = true;
    if (!game_.has_ended()) {
      game_.number(number_in(parts), part_of(line, parts.first<kif::number>()));
    }
    take_entry(parts, parts.first<kif::move>(), line);
    if (parts.has<kif::elapsed>()) game_.elapsed(milliseconds_of(parts.first<kif::elapsed>()));
  }

  /// A move, or else an ending.
  void take_entry(const Parts& parts, std::string_view move, const Token& line) {
    if (move.empty()) {
      const std::string_view word = parts.first<kif::ending>();
      return game_.end(ending_named(word), player_of(parts.first<kif::mark>()),
                       part_of(line, word));
    }
    const std::string_view square = parts.first<kif::square>();
    game_.move(part_of(line, move),
               square.empty() ? std::nullopt : std::optional(point_of(square)));
  }

  void take_entries(Token rest) {
    place(!later_headers_.empty() && game_.has_ended(), rest);
    in_moves_ = true;
    while (!rest.text.empty()) {
      const Parts parts = Parts::at_start<grammar::ki2::entry>(rest.text);
      const std::string_view after = rest.text.substr(parts.length());
      const std::size_t gap = Parts::at_start<kif::gap>(after).length();
      if (!parts || (gap == 0 && !after.empty() && !has_mark(after))) {
        return refuse(malformed(rest.text, parts.frontier(), a_move(notation_)), rest);
      }
      take_entry(parts, parts.first<grammar::ki2::move>(), rest);
      rest = part_of(rest, after.substr(gap));
    }
  }

  void take_summary(const Parts& parts, const Token& line) {
    in_moves_ = true;
    if (parts.has<kif::number>()) {
      game_.check_length(number_in(parts), part_of(line, parts.first<kif::number>()));
    }
    EndingWords ending = ending_named(parts.first<kif::ending>());
    if (parts.has<kif::overtime>()) ending.termination = ending_named("切れ負け").termination;
    game_.end(ending, player_of(parts.first<kif::player>()), line);
  }

  void take_malformed(std::size_t offset, const Token& line) {
    const std::string_view text = line.text;
    place(false, line);
    if (text.starts_with("まで")) {
      Error error = malformed(text, Parts::of<kif::summary>(text).frontier(),
                              "an ending such as まで77手で先手の勝ち");
      error.message += ", so this line is passed over";
      return game_.warn(std::move(error), line);
    }
    if (text.starts_with('|')) {
      return refuse(malformed(text, offset, "a row of the board such as | ・v歩 ・|一"), line);
    }
    if (notation_ == Notation::kif && records::is_digit(text.front())) {
      in_moves_ = true;
      return refuse(malformed(text, offset, "a line such as 1 ７六歩(77) ( 0:12/00:00:12)"), line);
    }
    refuse({Code::syntax,
            "expected a header such as 先手：…, " + std::string(a_move(notation_)) +
                ", or a comment after *",
            0, text.size()},
           line);
  }

  Notation notation_;
  Transcript game_;
  bool in_moves_ = false;
  std::vector<Header> later_headers_;  // After moves, they may be the next game's.
};

}  // namespace

void read_kif(Notation notation, records::Scanner& scanner, records::Splitter& splitter) {
  KifReader reader(notation, splitter);
  read_lines(scanner, splitter, reader);
}

}  // namespace pmn::kifu
