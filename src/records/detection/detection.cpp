#include "src/records/detection/detection.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "grammar/engine.hpp"
#include "grammar/tag.hpp"
#include "src/records/detection/signatures.hpp"
#include "src/records/detection/votes.hpp"
#include "src/records/formats/kifu/kifu.hpp"
#include "src/records/formats/pgn/pgn.hpp"
#include "src/records/formats/tokens/tags.hpp"

namespace pmn::records {
namespace {

/// How much is looked at first to tell a file's format, and how much from its first error on.
constexpr std::size_t kFirstSample = 16'384;
constexpr std::size_t kSampleAtError = 4096;

/// The next `size` bytes, less a word that they would cut.
std::string_view whole_words_ahead(Scanner& scanner, std::size_t size) {
  const std::string_view text = scanner.ahead(size).text;
  return text.size() < size ? text : text.substr(0, text.find_last_of(" \r\n") + 1);
}

/// Tags and comments say little, so the sample grows until it has a move.
std::optional<Format> format_by_votes(Scanner& scanner, std::optional<Format> named) {
  for (std::size_t size = kFirstSample; size <= 2 * kMaxBytesAbove; size *= 4) {
    if (const auto format = Votes(whole_words_ahead(scanner, size)).winner(1, named)) return format;
    if (scanner.at(size) == Scanner::kEnd) break;
  }
  return std::nullopt;
}

/// Whether the tags in `text` are those of a PGN of xiangqi. Any format may have the tags Variant
/// and Red, so they do not count if the format `is_settled` otherwise.
bool has_tags_of_xiangqi(std::string_view text, bool is_settled) {
  std::vector<Tag> tags;
  for (std::size_t at = text.find('['); at < text.size(); at = text.find('[', at + 1)) {
    const std::size_t size = prefix_length<grammar::tag::escaped>(text.substr(at));
    if (size != 0) tags.push_back(split_tag(text.substr(at, size)));
  }
  return (!is_settled && is_played_by_red(tags)) ||
         std::any_of(tags.begin(), tags.end(), [&](const Tag& tag) {
           return names_xiangqi(tag) && !(is_settled && is_named(tag, "variant"));
         });
}

/// Goes on as far as the line `last`, until one begins with a bracket that shows a format.
std::optional<OtherFormat> format_by_brackets(Scanner& scanner, std::uint64_t last, Format tried) {
  bool has_had_array = false;
  for (; scanner.skip_gaps() && scanner.location().line <= last; scanner.skip_line()) {
    const char first = scanner.peek();
    if ((first == '[' || first == '{') && !has_had_array && !is_tag_ahead(scanner)) {
      const std::optional<Format> shown = format_by_signature(scanner, tried);
      if (shown) return OtherFormat{*shown, scanner.keep(scanner.ahead(1))};
      has_had_array = first == '[';
    }
    if (scanner.location().line == last) break;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Format> detect_format(Scanner& scanner, std::optional<Format> named) {
  if (!scanner.skip_gaps()) return std::nullopt;
  if (const auto format = format_by_signature(scanner, named.value_or(Format::pmn))) {
    return format;
  }
  const std::optional<Format> voted = format_by_votes(scanner, named);
  const std::optional<Format> likely = voted ? voted : named;
  const std::string_view opening = scanner.ahead(kFirstSample).text;
  if (without_comments_and_tags(opening).find("position ") != std::string::npos) return likely;
  const bool is_settled = voted && (voted == named || row_of(*voted).habits.has_feen_lines);
  if (has_tags_of_xiangqi(opening, is_settled)) return Format::pgn;
  if (likely) return likely;
  return is_tag_ahead(scanner) ? std::optional(Format::pgn) : std::nullopt;
}

std::optional<OtherFormat> find_other_format(std::string_view opening, std::uint64_t line,
                                             Format tried) {
  Scanner scanner(from_bytes(opening), "utf-8");
  std::optional<OtherFormat> other = format_by_brackets(scanner, line, tried);
  if (!other) {
    const Votes votes(whole_words_ahead(scanner, kSampleAtError));
    if (votes.of(tried) != 0) return std::nullopt;
    std::optional<Format> shown = kifu::format_of(opening, tried);
    if (!shown) shown = votes.winner(Votes::kPlain);
    // The line at fault may be a title above some JSON.
    other = shown ? OtherFormat{*shown} : format_by_brackets(scanner, UINT64_MAX, tried);
  }
  return other && other->format != tried ? other : std::nullopt;
}

bool may_be_foreign(std::string_view word, std::string_view line, const FormatRow& tried) {
  return tried.is_ahead != nullptr || line.find_first_of("[]{}\"") != std::string_view::npos ||
         matches<grammar::engine::start>(word) || word.ends_with(".feen") ||
         word.find('/') != std::string_view::npos ||
         format_of_word(word, tried.dialect()).has_value() || kifu::may_begin_file(word);
}

Rules rules_for(const Position& position, Rules given) {
  const auto knows = [&](Rules rules) {
    if (!rules) return false;
    const Position start = rules->start();
    return position.style(Side::first) == start.style(Side::first) &&
           position.style(Side::second) == start.style(Side::second) &&
           Game(*rules, position).status();
  };
  if (knows(given)) return given;
  for (const auto rules : {chess, shogi, xiangqi}) {
    if (knows(rules())) return rules();
  }
  // Sanki has three styles, and itself refuses any other.
  if (Game(sanki(), position).status()) return sanki();
  const BoardGame* const begun =
      find_built_in([&](const BoardGame& game) { return game.start() == position; });
  return begun != nullptr ? *begun : given;
}

}  // namespace pmn::records
