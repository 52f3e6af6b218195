#include <algorithm>
#include <array>
#include <utility>

#include "src/records/words.hpp"
#include "src/records/writers/writers.hpp"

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

/// The export format of the PGN standard. A game is held until its end, which a tag must announce.
class PgnWriter final : public GameWriter {
 public:
  explicit PgnWriter(Page& page) : page_(page) {}

  void begin(const Heading& heading, const Opening& opening) override {
    tags_ = heading.tags;
    if (!opening.position.empty()) {
      tags_.insert(tags_.end(), {{"SetUp", "1"}, {"FEN", opening.position}});
    }
    moves_.clear();
    column_ = 0;
    half_ = 2 * opening.number + (heading.start->turn() == Side::second ? 1 : 0);
    interrupted_ = true;
    for (const Comment& one : heading.comments) comment(one);
  }

  void move(std::string_view text) override {
    const bool first = half_ % 2 == 0;
    if (std::exchange(interrupted_, false) || first) {
      put(std::to_string(half_ / 2) + (first ? "." : "..."));
    }
    put(text);
    ++half_;
  }

  void comment(const Comment& comment) override {
    std::string text = for_braces(comment.text, page_);
    text.erase(text.find_last_not_of(' ') + 1).erase(0, text.find_first_not_of(' '));
    const bool nested = text.find('{') != std::string::npos;
    text = '{' + text + '}';
    for (std::size_t at = 0; at < text.size(); at = text.find_first_not_of(' ', at)) {
      const std::string_view word = std::string_view(text).substr(at, text.find(' ', at) - at);
      // At the margin % would hide its line, and other words might pass for the next game's start.
      put(word, at != 0 && (nested || word.front() == '%' ||
                            (word.front() == '[' && !word.starts_with("[%"))));
      at += word.size();
    }
    interrupted_ = true;
  }

  bool annotation(unsigned glyph) override {
    put('$' + std::to_string(glyph));
    return true;
  }

  Result<void> end(const Ending& ending, bool whole) override {
    const std::string result = whole && is_outcome(ending.result) ? ending.result : "*";
    if (whole && !ending.result.empty() && result == "*") ++page_.left_out.results;
    for (const auto& [name, unknown] : kRoster) {
      Tag tag{std::string(name), std::string(unknown)};
      const auto given =
          std::find_if(tags_.begin(), tags_.end(), [&](auto& one) { return one.name == tag.name; });
      if (given != tags_.end()) {
        tag = std::move(*given);
        tags_.erase(given);
      }
      if (name == "Result") {
        page_.left_out.tags += tag.value != result && tag.value != unknown ? 1 : 0;
        tag.value = result;
      }
      write_tag(tag, page_);
    }
    // A second of the seven would be read as another game, or another result.
    page_.left_out.tags += std::erase_if(tags_, [](const Tag& tag) {
      return std::any_of(kRoster.begin(), kRoster.end(),
                         [&](auto& one) { return one.first == tag.name; });
    });
    std::stable_sort(tags_.begin(), tags_.end(),
                     [](const Tag& a, const Tag& b) { return a.name < b.name; });
    for (const Tag& tag : tags_) write_tag(tag, page_);
    put(result);
    page_.text.append("\n").append(moves_).append("\n\n");
    return {};
  }

 private:
  void put(std::string_view word, bool indented = false) {
    if (column_ + 1 + word.size() > kLongestLine && column_ != 0) {
      moves_ += '\n';
      column_ = 0;
    }
    const bool spaced = column_ != 0 || indented;
    moves_.append(spaced ? " " : "").append(word);
    column_ += word.size() + (spaced ? 1 : 0);
  }

  Page& page_;
  std::vector<Tag> tags_;
  std::string moves_;
  std::size_t column_ = 0;
  std::uint64_t half_ = 0;    // Twice the move number, and one more for Black.
  bool interrupted_ = false;  // Black's move then needs its number.
};

}  // namespace

std::unique_ptr<GameWriter> make_pgn_writer(Page& page) {
  return std::make_unique<PgnWriter>(page);
}

}  // namespace pmn::records
