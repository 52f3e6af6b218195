#include "src/records/detection/detection.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "grammar/engine.hpp"
#include "grammar/json.hpp"
#include "grammar/movetext.hpp"
#include "grammar/san.hpp"
#include "grammar/tag.hpp"
#include "src/documents/document.hpp"
#include "src/records/formats/json_splitter.hpp"
#include "src/records/formats/kifu/kifu.hpp"
#include "src/records/formats/row.hpp"
#include "src/records/formats/tokens.hpp"
#include "src/records/formats/words.hpp"
#include "src/records/reading/advice.hpp"

namespace pmn::records {
namespace {

namespace pegtl = tao::pegtl;

/// How much of a file is looked at first, to tell its format.
constexpr std::size_t kOpeningBytes = 16'384;

struct Compression {
  std::string_view magic;
  std::string_view name;
  std::string_view command;
};

constexpr std::array<Compression, 8> kCompressions{{{"\x1F\x8B", "gzip", "gzip -dc"},
                                                    {"BZh", "bzip2", "bzip2 -dc"},
                                                    {"\xFD\x37zXZ", "xz", "xz -dc"},
                                                    {"\x28\xB5\x2F\xFD", "zstd", "zstd -dc"},
                                                    {"\x50\x2A\x4D\x18", "zstd", "zstd -dc"},
                                                    {"\x04\x22\x4D\x18", "lz4", "lz4 -dc"},
                                                    {"PK\x03\x04", "zip", "unzip -p"},
                                                    {"7z\xBC\xAF", "7z", "7z e -so"}}};

template <typename... Rules>
using after_gaps = pegtl::seq<pegtl::seq<grammar::tag::gap, Rules>...>;

struct sgf_start
    : after_gaps<pegtl::one<'('>, pegtl::one<';'>, pegtl::plus<pegtl::upper>, pegtl::one<'['>> {};

/// A request has the key `op` and an event `ev`, first or after a number. A transcript may have
/// comments, and arrows before its lines.
struct sei_start
    : after_gaps<pegtl::star<grammar::movetext::line_comment, grammar::tag::gap>,
                 pegtl::opt<pegtl::one<'<', '>'>>, pegtl::one<'{'>,
                 pegtl::opt<after_gaps<grammar::json::string, pegtl::one<':'>,
                                       pegtl::plus<pegtl::digit>, pegtl::one<','>>>,
                 grammar::any_of<"\"op\"", "\"ev\"">, pegtl::one<':'>,
                 grammar::any_of<"\"hello\"", "\"ping\"", "\"configure\"", "\"search\"",
                                 "\"cancel\"", "\"done\"", "\"info\"", "\"error\"">> {};

/// `c8=Q` and `bxc8=Q` are promotions in SAN and mutations in PMN, so they speak for neither.
struct promotion_or_mutation
    : pegtl::seq<pegtl::plus<pegtl::sor<grammar::san::file, pegtl::one<'x'>>>, pegtl::one<'1', '8'>,
                 pegtl::one<'='>, grammar::san::promotion> {};

bool lies_ahead(Scanner& scanner, std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (scanner.at(at) != static_cast<unsigned char>(text[at])) return false;
  }
  return true;
}

/// The strings in some JSON, which may have been cut short.
std::vector<std::string> strings_in(std::string_view json) {
  std::vector<std::string> strings;
  while (!json.empty()) {
    const std::size_t size = detail::prefix_length<grammar::json::string>(json);
    if (size != 0) strings.push_back(parse_json(json.substr(0, size)).value_or(Value()).text);
    json.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return strings;
}

/// The format whose moves are the strings of an array. One is enough, unless they may be labels.
std::optional<Format> format_of_strings(const std::vector<std::string>& strings,
                                        const FormatRow& tried) {
  const auto count = [&](Format format) {
    return std::count_if(strings.begin(), strings.end(),
                         [&](auto& text) { return row_of(format).dialect().accepts(text); });
  };
  if (count(Format::pmn) == std::ssize(strings)) {
    return tried.format == Format::pan ? Format::pan : Format::pmn;
  }
  if (tried.dialect().facts().json_depth != 0) return std::nullopt;
  const bool reads_strings =
      tried.layout == Layout::move_text || tried.layout == Layout::engine_lines;
  if (reads_strings && count(tried.format) != 0) return tried.format;
  for (const FormatRow& row : format_rows()) {
    if ((row.format == Format::pmn || row.layout == Layout::engine_lines) &&
        count(row.format) != 0) {
      return row.format;
    }
  }
  return std::nullopt;
}

/// The format that the first of the innermost arrays ahead speaks for.
std::optional<Format> format_of_array(Scanner& scanner, const FormatRow& tried) {
  constexpr JsonLimits kSample{4096, kMaxJsonDepth};
  std::size_t depth = 0;
  std::size_t innermost = 0;
  std::size_t next = 0;
  for (; depth <= kMaxJsonDepth && scanner.at(next) == '['; ++depth) {
    innermost = next;
    next = scanner.past_space(next + 1);
  }
  if (depth == 0 || (scanner.at(next) != '"' && scanner.at(next) != 'n')) return std::nullopt;
  const std::string array = cut_json(scanner, kSample, innermost).text;
  const std::vector<std::string> strings = strings_in(array);
  if (strings.empty()) return std::nullopt;
  if (const auto format = format_of_strings(strings, tried)) return format;

  const auto fits = [&](const FormatRow& row) {
    const std::size_t own = row.dialect().facts().json_depth;
    return own != 0 && own <= depth && row.dialect().accepts(own == 1 ? array : '[' + array + ']');
  };
  if (fits(tried)) return tried.format;
  // A flat move and a tuple's step differ by one element, so one may be the other gone wrong.
  if (tried.format == Format::tuple && depth > 1 && fits(row_of(Format::flat))) return std::nullopt;
  const auto rows = format_rows();
  const auto found = std::find_if(rows.begin(), rows.end(), fits);
  return found == rows.end() ? std::nullopt : std::optional(found->format);
}

/// Counts the moves and positions in some text that speak for each format.
class Votes {
 public:
  explicit Votes(std::string_view text) {
    for (std::string_view lines = text; !lines.empty();) add_line(next_line(lines));
    const std::string words = without_comments_and_tags(text);
    for (std::string_view rest = words; !rest.empty();) {
      const std::string_view word = next_word(rest);
      add_word(word, rest);
    }
  }

  /// Of those that have the most, if that is `enough`: the `favoured` one, or else the first.
  std::optional<Format> winner(std::size_t enough, std::optional<Format> favoured = {}) const {
    std::array votes = votes_;
    if (!shows_ten_ranks_) votes[static_cast<std::size_t>(Format::ucci)] = 0;
    const auto* const most = std::max_element(votes.begin(), votes.end());
    if (*most < enough) return std::nullopt;
    if (favoured && votes_[static_cast<std::size_t>(*favoured)] >= *most) return favoured;
    return kFormats[static_cast<std::size_t>(most - votes.begin())];
  }

  bool has_any(Format format) const { return votes_[static_cast<std::size_t>(format)] != 0; }

  /// One move may be a slip, but a position is as good as two.
  static constexpr std::size_t kPlain = 2;

 private:
  std::size_t& of(Format format) { return votes_[static_cast<std::size_t>(format)]; }

  void add_line(std::string_view line) {
    // A comment may follow the move.
    if (const auto end = std::min(line.find("] #"), line.find("] {")); end < line.size()) {
      line = line.substr(0, end + 1);
    }
    for (const FormatRow& row : format_rows()) {
      if (row.dialect().facts().json_depth != 0 && row.dialect().accepts(line)) ++of(row.format);
    }
  }

  void add_word(std::string_view word, std::string_view rest) {
    word.remove_prefix(move_number(word).size);
    if (word.empty() || is_result(word) || detail::matches<promotion_or_mutation>(word)) return;
    const std::string_view next = next_word(rest);
    bool is_claimed = false;
    for (const FormatRow& row : format_rows()) {
      const bool is_engine = row.layout == Layout::engine_lines;
      // SAN may name both squares, as the others do, so such a word says nothing for PGN.
      const bool has_words = is_engine || row.layout == Layout::move_text ||
                             (row.layout == Layout::pgn && !is_claimed);
      if (has_words && row.dialect().accepts(is_engine && word == "moves" ? next : word)) {
        ++of(row.format);
        is_claimed = true;
        shows_ten_ranks_ |= row.format == Format::ucci && is_on_outer_rank(word);
      }
    }
    if (word.find('/') != std::string_view::npos) add_board(std::string(word), next);
    if (word.starts_with("setup.feen")) of(Format::pcn_toml) += kPlain;
  }

  void add_board(std::string board, std::string_view next) {
    if (const std::size_t join = board.find('_'); join != std::string::npos) {
      next = std::string_view(board).substr(join + 1, 1);
    }
    const auto slashes = std::count(board.begin(), board.end(), '/');
    if ((next == "w" || next == "b") && (slashes == 7 || slashes == 8)) {
      of(slashes == 7 || board.back() == ']' ? Format::uci : Format::usi) += kPlain;
    }
    if ((next == "w" || next == "b" || next == "r") && slashes == 9) {
      // Most engines of xiangqi count ranks from 0, and a move on rank 10 is enough to outvote
      // that.
      of(Format::uci) += kPlain;
      of(Format::ucci) += kPlain + (std::exchange(shows_xiangqi_, true) ? 0 : 1);
      shows_ten_ranks_ = true;
    }
  }

  std::array<std::size_t, kFormats.size()> votes_{};
  bool shows_ten_ranks_ = false;
  bool shows_xiangqi_ = false;
};

/// Tags and comments say little, so the sample grows until it has a move.
std::optional<Format> format_by_votes(Scanner& scanner, std::optional<Format> named) {
  for (std::size_t size = kOpeningBytes; size <= 2 * kMaxBytesAbove; size *= 4) {
    if (const auto format = Votes(whole_words_ahead(scanner, size)).winner(1, named)) return format;
    if (scanner.at(size) == Scanner::kEnd) break;
  }
  return std::nullopt;
}

/// The format whose guest a tag in `text` names. Every format has the tag Variant, so that one
/// does not count if the format `is_settled` otherwise.
std::optional<Format> host_named_in(std::string_view text, bool is_settled) {
  for (std::size_t at = text.find('['); at < text.size(); at = text.find('[', at + 1)) {
    const std::size_t size = detail::prefix_length<grammar::tag::tag>(text.substr(at));
    if (size == 0) continue;
    const Tag tag = split_tag(text.substr(at, size));
    if (is_settled && is_named(tag, "variant")) continue;
    for (const FormatRow& row : format_rows()) {
      if (row.guest && row.guest->is_named_by(tag)) return row.format;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Finding> why_unreadable(Scanner& scanner) {
  if (const auto& refusal = scanner.decoder().refusal()) return Finding{*refusal};
  for (const auto& [magic, name, command] : kCompressions) {
    if (!lies_ahead(scanner, magic)) continue;
    return Finding{{Code::encoding, "this is " + std::string(name) + " data"},
                   Option::source,
                   std::string(command)};
  }
  if (scanner.match<sgf_start>() != 0) {
    return Finding{{Code::syntax, "this is SGF, the format of Go programs, which is not read"}};
  }
  if (scanner.match<sei_start>() != 0 &&
      scanner.line_ahead(kMaxPcnBytes).text.find("\"setup\"") == std::string_view::npos) {
    return Finding{
        {Code::syntax, "these are lines of SEI, the protocol of engines, and not a file of games"}};
  }
  return std::nullopt;
}

std::optional<Format> detect_format(Scanner& scanner, std::optional<Format> named) {
  if (!scanner.skip_gaps()) return std::nullopt;
  if (const auto format = format_by_signature(scanner, named.value_or(Format::pmn))) {
    return format;
  }
  const std::optional<Format> voted = format_by_votes(scanner, named);
  const std::optional<Format> likely = voted ? voted : named;
  const std::string_view opening = scanner.ahead(kOpeningBytes).text;
  if (without_comments_and_tags(opening).find("position ") != std::string::npos) return likely;
  const bool is_settled = voted && (voted == named || row_of(*voted).layout == Layout::move_text);
  if (const auto host = host_named_in(opening, is_settled)) return host;
  if (likely) return likely;
  return is_tag_ahead(scanner) ? std::optional(Format::pgn) : std::nullopt;
}

std::optional<Format> format_by_signature(Scanner& scanner, Format tried) {
  for (const FormatRow& row : format_rows()) {
    if (row.is_ahead && row.is_ahead(scanner)) return row.format;
  }
  return format_of_array(scanner, row_of(tried));
}

std::optional<Format> other_format_of_text(std::string_view text, Format tried) {
  const Votes votes(text);
  if (votes.has_any(tried)) return std::nullopt;
  const std::optional<Format> of_shogi = kifu::format_of(text, tried);
  return of_shogi ? of_shogi : votes.winner(Votes::kPlain);
}

bool may_be_foreign(std::string_view word, const Dialect& tried) {
  return detail::matches<grammar::engine::start>(word) || word.ends_with(".feen") ||
         word.find('/') != std::string_view::npos || format_of_word(word, tried).has_value() ||
         kifu::may_begin_file(word);
}

std::string_view whole_words_ahead(Scanner& scanner, std::size_t size) {
  const std::string_view text = scanner.ahead(size).text;
  return text.size() < size ? text : text.substr(0, text.find_last_of(" \r\n") + 1);
}

bool is_built_in(Rules rules) noexcept { return rules && find_rules(rules->rules_name()) == rules; }

Rules rules_for(const Position& position, Rules given) {
  const auto knows = [&](Rules rules) {
    if (!rules) return false;
    const Position start = rules->start();
    return position.style(Side::first) == start.style(Side::first) &&
           position.style(Side::second) == start.style(Side::second) &&
           Game(*rules, position).status();
  };
  if (knows(given)) return given;
  for (const std::string_view name : rules_names()) {
    if (knows(find_rules(name))) return find_rules(name);
  }
  // Sanki has three styles, and itself refuses any other.
  return Game(sanki(), position).status() ? sanki() : given;
}

}  // namespace pmn::records
