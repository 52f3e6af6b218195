#include <algorithm>
#include <string>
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
class KifLexer final : public LineLexer {
 public:
  KifLexer(Notation notation, const records::LexerSetup& setup)
      : LineLexer(notation, setup), notation_(notation) {}

 private:
  bool begins_section(std::string_view line) override {
    return line.starts_with("\uFEFF") || (line.starts_with('#') && is_declaration(line.substr(1)));
  }

  void take(const Token& line) override {
    if (notation_ == Notation::ki2 && has_mark(line.text)) return take_entries(line);
    const Parts parts = notation_ == Notation::kif ? Parts::of<kif::kif>(line.text)
                                                   : Parts::of<kif::common>(line.text);
    if (line.text.starts_with('#')) return later_.push_back({line});
    if (parts.has<kif::header>() && !line.text.starts_with("まで")) return take_header(parts, line);
    if (!parts || parts.has<kif::header>()) return take_malformed(parts.frontier(), line);

    const bool is_note =
        parts.has<kif::comment>() || parts.has<kif::bookmark>() || parts.has<kif::remark>();
    if (is_note && has_later_header_ && !game().has_ended()) return later_.push_back({line});
    place((is_note && has_later_header_) || parts.has<kif::bod>() ||
              (parts.has<kif::heading>() && (has_later_header_ || game().has_ended())) ||
              (parts.has<kif::ply>() && has_later_header_ && number_in(parts) == 1),
          line);
    if (is_note) return take_note(line);
    if (parts.has<kif::ply>()) return take_ply(parts, line);
    if (parts.has<kif::branch>()) return game().branch(number_in(parts), line);
    if (parts.has<kif::summary>()) return take_summary(parts, line);
    if (parts.has<kif::played>()) return take_played(parts);
    if (parts.has<kif::heading>()) return check_for_words(parts.first<kif::rest>());
    if (auto read = game().diagram(line).read_kif(parts); !read) refuse(read.error(), line);
  }

  void refuse(Error error, const Token& line) override {
    place(false, line);
    game().fault(std::move(error), line);
  }

  void finish() override {
    take_later_lines();
    game().finish();
    in_moves_ = false;
  }

  /// A header or, without a key, a note.
  struct LaterLine {
    Token line;
    std::string_view key{};
    std::string_view value{};
  };

  static std::uint64_t number_in(const Parts& parts) {
    return read_counter(parts.first<kif::number>());
  }

  /// Decides which game a line belongs to. A file has one, but people join files.
  void place(bool begins_game, const Token& line) {
    if (begins_game && in_moves_) {
      game().finish();
      in_moves_ = false;
    }
    take_later_lines();
    game().begin(line);
  }

  void take_later_lines() {
    has_later_header_ = false;
    for (const auto& [line, key, value] : std::exchange(later_, {})) {
      if (!line.text.starts_with('#')) game().begin(line);
      key.empty() ? take_note(line) : game().header(key, value, line);
    }
  }

  /// A comment, a bookmark, or a word on how to show the board.
  void take_note(const Token& line) {
    const Token text = part_of(line, line.text.substr(1));
    if (line.text.starts_with('*')) return game().comment(text);
    line.text.starts_with('#') ? game().aside(text) : game().omit(&LeftOut::annotations);
  }

  /// The line above the moves, and the one that counts those before a diagram, are written anew.
  void check_for_words(std::string_view rest) {
    std::string words(rest);
    for (const std::string_view usual : {"指手", "消費時間", "まで"}) {
      if (const std::size_t at = words.find(usual); at != std::string::npos) {
        words.erase(at, usual.size());
      }
    }
    std::erase(words, '-');
    if (!stripped(words).empty()) game().omit(&LeftOut::lines);
  }

  void take_played(const Parts& parts) {
    check_for_words(parts.first<kif::rest>());
    game().set_start_number(number_in(parts) + 1);
    if (parts.has<kif::mark>()) game().set_last_mover(side_named(parts.first<kif::mark>()));
  }

  void take_header(const Parts& parts, const Token& line) {
    const std::string_view key = parts.first<kif::key>();
    const std::string_view value =
        stripped(line.text.substr(key.size() + parts.first<kif::colon>().size()));
    if (!is_reserved(key)) {
      later_.push_back({line, key, value});
      has_later_header_ = true;
    } else if (key == "変化") {
      place(false, line);
      game().misplace_branch(malformed(line.text, Parts::of<kif::branch>(line.text).frontier(),
                                       "a line such as 変化：12手"),
                             line);
    } else if (key == "手合割") {
      place(true, line);
      game().set_handicap(value, line);
    } else {
      place(true, line);
      refuse(malformed(line.text, Parts::of<kif::hand>(line.text).frontier(),
                       "pieces in hand such as 飛　歩二"),
             line);
    }
  }

  void take_ply(const Parts& parts, const Token& line) {
    in_moves_ = true;
    if (!game().has_ended()) {
      game().number(number_in(parts), part_of(line, parts.first<kif::number>()));
    }
    take_entry(parts, parts.first<kif::move>(), line);
    if (parts.has<kif::elapsed>()) game().elapsed(milliseconds_of(parts.first<kif::elapsed>()));
  }

  /// A move, or else an ending.
  void take_entry(const Parts& parts, std::string_view move, const Token& line) {
    if (move.empty()) {
      const std::string_view word = parts.first<kif::ending>();
      const std::string_view name =
          parts.has<kif::mark>() ? parts.first<kif::mark>() : parts.first<kif::player>();
      return game().end(ending_named(word), player_of(name), part_of(line, word));
    }
    const std::string_view square = parts.first<kif::square>();
    game().move(part_of(line, move),
                square.empty() ? std::nullopt : std::optional(point_of(square)));
  }

  void take_entries(Token rest) {
    place(has_later_header_, rest);
    in_moves_ = true;
    while (!rest.text.empty()) {
      const Parts parts = Parts::at_start<grammar::ki2::entry>(rest.text);
      const std::string_view after = rest.text.substr(parts.length());
      const std::size_t gap = Parts::at_start<kif::gap>(after).length();
      if (!parts || (gap == 0 && !after.empty() && !has_mark(after))) {
        return refuse(malformed(rest.text, std::max(parts.frontier(), parts ? parts.length() : 0),
                                a_move(notation_)),
                      rest);
      }
      take_entry(parts, parts.first<grammar::ki2::move>(), rest);
      rest = part_of(rest, after.substr(gap));
    }
  }

  void take_summary(const Parts& parts, const Token& line) {
    in_moves_ = true;
    if (parts.has<kif::number>()) {
      game().check_length(number_in(parts), part_of(line, parts.first<kif::number>()));
    }
    EndingWords ending = ending_named(parts.first<kif::ending>());
    if (parts.has<kif::overtime>()) ending.termination = ending_named("切れ負け").termination;
    game().end(ending, player_of(parts.first<kif::player>()), line);
  }

  void take_malformed(std::size_t offset, const Token& line) {
    const std::string_view text = line.text;
    place(false, line);
    if (text.starts_with("まで")) {
      Error error = malformed(text, Parts::of<kif::summary>(text).frontier(),
                              "an ending such as まで77手で先手の勝ち");
      error.message += ", so this line is passed over";
      return game().lose_ending(std::move(error), line);
    }
    if (text.starts_with('|')) {
      return refuse(malformed(text, offset, "a row of the board such as | ・v歩 ・|一"), line);
    }
    if (notation_ == Notation::kif && detail::is_digit(text.front())) {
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
  bool in_moves_ = false;
  std::vector<LaterLine> later_;  // After moves, they may be the next game's.
  bool has_later_header_ = false;
};

}  // namespace

std::unique_ptr<records::Lexer> make_kif_lexer(Notation notation,
                                               const records::LexerSetup& setup) {
  return std::make_unique<KifLexer>(notation, setup);
}

}  // namespace pmn::kifu
