#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include <pmn/uci.hpp>

#include "src/notation/short_text.hpp"
#include "src/records/formats/pgn/pgn.hpp"
#include "src/records/formats/tokens/braces.hpp"
#include "src/records/formats/tokens/tags.hpp"

namespace pmn::records {
namespace {

constexpr std::size_t kLongestLine = 79;

/// The Seven Tag Roster of §8.1.1, with what stands for unknown.
constexpr std::array<std::pair<std::string_view, std::string_view>, 7> kRoster{
    {{"Event", "?"},
     {"Site", "?"},
     {"Date", "????.??.??"},
     {"Round", "?"},
     {"White", "?"},
     {"Black", "?"},
     {"Result", "*"}}};

/// The standard has fewer characters for a name than we read.
bool has_standard_name(const Tag& tag) {
  return std::all_of(tag.name.begin(), tag.name.end(),
                     [](char byte) { return is_letter(byte) || is_digit(byte) || byte == '_'; });
}

/// The export format of the PGN standard. A game is held until its end, which a tag must announce.
class PgnWriter final : public GameWriter {
 public:
  explicit PgnWriter(Page& page) : page_(page) {}

  Result<Opening> opening(const FullHeader& header, const GameState& state,
                          const Move* first) const override {
    return opening_as_fen(header, state, first, FenKind::fen).map([&](Opening opening) {
      if (header.format != Format::pgn && !opening.position.empty() &&
          uci::write_game(Game(*header.rules)) == opening.position) {
        opening.position.clear();
      }
      return opening;
    });
  }

  void begin(const FullHeader& header, const Opening& opening, const Comments& comments) override {
    tags_ = page_.tags;
    // The moves are no longer in the notation that such a tag names.
    page_.left_out.tags += std::erase_if(
        tags_, [](const Tag& tag) { return is_named(tag, "format") && names_xiangqi(tag); });
    if (!opening.position.empty()) {
      tags_.insert(tags_.end(), {{"SetUp", "1"}, {"FEN", opening.position}});
    }
    moves_.clear();
    column_ = 0;
    halves_.assign(1, 2 * opening.number + (header.start->turn() == Side::second ? 1 : 0));
    interrupted_ = true;
    comments.each([&](const Comment& one) { comment(one); });
  }

  void move(std::string_view text) override {
    const std::uint64_t half = halves_.back()++;
    if (std::exchange(interrupted_, false) || half % 2 == 0) {
      ShortText number;
      number.add_number(half / 2);
      number.add(half % 2 == 0 ? "." : "...");
      put(number.view());
    }
    put(text);
  }

  /// Several comments on one move are joined by line ends, so each line is one again.
  void comment(const Comment& comment) override {
    std::string_view rest = comment.text;
    do {
      put_comment(for_braces(next_line(rest), page_.left_out));
    } while (!rest.empty());
    interrupted_ = true;
  }

  void annotation(unsigned glyph) override { put('$' + std::to_string(glyph)); }

  void begin_variation() override {
    halves_.push_back(halves_.back() - 1);
    opens_variation_ = interrupted_ = true;
  }

  void end_variation(const VariationEnding& /*ending*/) override {
    if (opens_variation_) put({});
    if (column_ >= kLongestLine) break_line();
    moves_ += ')';
    ++column_;
    halves_.pop_back();
    interrupted_ = true;
  }

  Result<void> end(const GameResult& result, bool whole) override {
    const std::string outcome = whole && is_outcome(result.outcome) ? result.outcome : "*";
    if (whole && !result.outcome.empty() && outcome == "*") ++page_.left_out.results;
    write_tags(outcome);
    put(is_usual_outcome(outcome) ? outcome : "*");
    page_.text.append("\n").append(moves_).append("\n\n");
    return {};
  }

  /// In braces at the start of a file, a quote could be taken for JSON.
  bool comment_alone(std::string_view text) override {
    const std::string line = for_braces(text, page_.left_out);
    page_.text += line.starts_with('"') ? "; " + line + "\n\n" : '{' + line + "}\n\n";
    return true;
  }

 private:
  void write_tags(const std::string& outcome) {
    TagWriter writer(page_);
    for (const auto& [name, unknown] : kRoster) {
      Tag tag{std::string(name), std::string(unknown)};
      const auto given = first_named(tags_, tag.name);
      if (given != tags_.end()) {
        tag = std::move(*given);
        tags_.erase(given);
      }
      if (name == "Result") {
        page_.left_out.tags += tag.value != outcome && tag.value != unknown ? 1 : 0;
        tag.value = outcome;
      }
      writer.write(tag);
    }
    // Other programs would read a second of the seven as another game, or another result.
    page_.left_out.tags += std::erase_if(tags_, [](const Tag& tag) {
      return std::any_of(kRoster.begin(), kRoster.end(),
                         [&](auto& one) { return one.first == tag.name; });
    });
    page_.left_out.tags += std::erase_if(tags_, std::not_fn(has_standard_name));
    std::stable_sort(tags_.begin(), tags_.end(),
                     [](const Tag& a, const Tag& b) { return a.name < b.name; });
    for (const Tag& tag : tags_) writer.write(tag);
  }

  void put_comment(const std::string& inside) {
    const bool nested = inside.find('{') != std::string::npos;
    const std::string text = '{' + inside + '}';
    for (std::size_t at = 0; at < text.size(); at = text.find_first_not_of(' ', at)) {
      const std::string_view word = std::string_view(text).substr(at, text.find(' ', at) - at);
      // At the margin % would hide its line, and other words might pass for the next game's start.
      put(word, at != 0 && (nested || word.front() == '%' ||
                            (word.front() == '[' && !word.starts_with("[%"))));
      at += word.size();
    }
  }

  void put(std::string_view word, bool indented = false) {
    const bool has_bracket = std::exchange(opens_variation_, false);
    const std::size_t size = (has_bracket ? 1 : 0) + word.size();
    if (column_ + 1 + size > kLongestLine && column_ != 0) break_line();
    const bool spaced = column_ != 0 || indented;
    if (spaced) moves_ += ' ';
    if (has_bracket) moves_ += '(';
    moves_ += word;
    column_ += size + (spaced ? 1 : 0);
  }

  void break_line() {
    moves_ += '\n';
    column_ = 0;
  }

  Page& page_;
  std::vector<Tag> tags_;
  std::string moves_;
  std::size_t column_ = 0;
  std::vector<std::uint64_t> halves_;  // For each open line: twice its move number, +1 for Black.
  bool interrupted_ = false;           // Black's move then needs its number.
  bool opens_variation_ = false;       // The next word then needs a bracket.
};

}  // namespace

std::unique_ptr<GameWriter> make_pgn_writer(Page& page) {
  return std::make_unique<PgnWriter>(page);
}

}  // namespace pmn::records
