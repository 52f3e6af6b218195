#include "src/records/advice.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <vector>

#include "src/notation/slips.hpp"
#include "src/records/words.hpp"

namespace pmn::records {
namespace {

using namespace std::string_view_literals;

constexpr std::array kTomlHeadings{"[meta]"sv,    "[meta."sv,    "[setup]"sv,     "[sides]"sv,
                                   "[sides."sv,   "[[plies]]"sv, "[[periods]]"sv, "[[links]]"sv,
                                   "[outcome]"sv, "setup.feen"sv};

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

bool lies_ahead(Scanner& scanner, std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (scanner.at(at) != static_cast<unsigned char>(text[at])) return false;
  }
  return true;
}

/// The lines of a file without their comments and tags.
std::string without_asides(std::string_view text) {
  std::string rest;
  while (!text.empty()) {
    const std::size_t open = std::min(text.find_first_of("{[#"), text.size());
    rest.append(text.substr(0, open)) += ' ';
    if (open == text.size()) break;
    text.remove_prefix(
        std::min(text.find_first_of(text[open] == '{' ? "}" : "]\r\n", open), text.size() - 1) + 1);
  }
  return rest;
}

/// The labels of the first array that lies ahead.
struct FirstArray {
  std::size_t depth = 0;
  std::vector<std::string> strings;
  bool has_null = false;

  explicit FirstArray(Scanner& scanner) {
    constexpr std::size_t kFar = 4096;
    bool quoted = false;
    for (std::size_t at = 0; at < kFar && scanner.at(at) != Scanner::kEnd; ++at) {
      const auto byte = static_cast<char>(scanner.at(at));
      if (byte == '"') {
        quoted = !quoted;
        if (quoted) strings.emplace_back();
      } else if (quoted) {
        strings.back() += byte == '\\' ? unescape(scanner, ++at) : byte;
      } else if (byte == ']' || (byte == '[' && !strings.empty())) {
        break;
      } else {
        depth += byte == '[' ? 1 : 0;
        has_null = has_null || byte == 'n';
      }
    }
  }

  /// Some programs escape `+` and `'` by number. `at` is after the backslash, and moves to the end.
  static char unescape(Scanner& scanner, std::size_t& at) {
    if (scanner.at(at) != 'u') return static_cast<char>(scanner.at(at));
    const std::string_view text = scanner.ahead(at + 5).text;
    unsigned code = 0;
    std::from_chars(text.data() + at + 1, text.data() + text.size(), code, 16);
    at += 4;
    return static_cast<char>(std::min(code, 0x7FU));
  }

  std::optional<Format> format(Format tried) const {
    const std::size_t size = strings.size();
    if (size == 0) return std::nullopt;
    if (count(Format::pmn) == size) return tried == Format::pan ? tried : Format::pmn;
    if (!is_steps(tried)) {
      if (tried != Format::pgn && !is_pcn(tried) && count(tried) != 0) return tried;
      for (const Format other : {Format::pmn, Format::uci, Format::usi}) {
        if (count(other) != 0) return other;
      }
    }
    // A flat array and a tuple's step differ by one element, so either may be the other gone wrong.
    if (depth > 1 && (has_null || size == 4)) return Format::tuple;
    if (size % 3 != 0 || (tried == Format::tuple && depth > 1)) return std::nullopt;
    return Format::flat;
  }

  std::size_t count(Format format) const {
    return static_cast<std::size_t>(std::count_if(strings.begin(), strings.end(), [&](auto& text) {
      return dialect_of(format).accepts(text);
    }));
  }
};

/// Counts what speaks for each format. One move of the format that was tried settles it.
class Votes {
 public:
  explicit Votes(Format tried) : tried_(tried) {}

  void add_line(std::string_view line) {
    if (line.find('"') == std::string_view::npos) return;
    for (const Format format : {Format::flat, Format::tuple}) add_move(line, format);
  }

  void add_word(std::string_view word, std::string_view rest) {
    word.remove_prefix(move_number(word).size);
    if (word.empty() || is_result(word)) return;
    // SAN may name both squares, as the others do, so such a word says nothing for PGN.
    const bool shared = pmn_dialect().accepts(word) || uci_dialect().accepts(word);
    for (const Format format : {Format::pmn, Format::pan, Format::uci, Format::usi, Format::pgn}) {
      if (format != Format::pgn || !shared) add_move(word, format);
    }
    const std::string_view next = next_word(rest);
    if (word == "moves") {
      for (const Format format : {Format::uci, Format::usi}) add_move(next, format);
    }
    const auto slashes = std::count(word.begin(), word.end(), '/');
    if ((next == "w" || next == "b") && (slashes == 7 || slashes == 8)) {
      of(slashes == 7 ? Format::uci : Format::usi) += kEnough;
    }
    if (word.starts_with(kTomlHeadings.back())) of(Format::pcn_toml) += kEnough;
  }

  std::optional<Format> winner() const {
    const auto* const most = std::max_element(votes_.begin(), votes_.end());
    const Format format = kFormats[static_cast<std::size_t>(most - votes_.begin())];
    return *most >= kEnough && format != tried_ && !settled_ ? std::optional(format) : std::nullopt;
  }

 private:
  static constexpr std::size_t kEnough = 2;

  std::size_t& of(Format format) { return votes_[static_cast<std::size_t>(format)]; }

  void add_move(std::string_view text, Format format) {
    if (!dialect_of(format).accepts(text)) return;
    ++of(format);
    settled_ = settled_ || format == tried_;
  }

  Format tried_;
  std::array<std::size_t, kFormats.size()> votes_{};
  bool settled_ = false;
};

enum class WordKind : std::uint8_t { move, prose, other };

WordKind kind_of(std::string_view word, const Dialect& dialect) {
  if (dialect.accepts(word) || !detail::find_slip(word).advice.empty()) return WordKind::move;
  std::size_t letters = 0;
  bool square = false;
  bool foreign = false;
  for (const char byte : word) {
    square = square || (letters != 0 && is_digit(byte));
    foreign = foreign || static_cast<signed char>(byte) < 0;
    letters = is_letter(byte) ? letters + 1 : 0;
    if (letters == 3) return WordKind::prose;
  }
  if (square) return WordKind::move;
  return foreign ? WordKind::prose : WordKind::other;
}

void respell(Error& error, std::string_view word, const Dialect& dialect) {
  if (!error.fix.empty() || is_steps(dialect.format())) return;
  std::string plain(word);
  const std::string_view kind = detail::make_plain(plain);
  if (!kind.empty() && error.message.find("plain ASCII") == std::string::npos) {
    error.message.append("; moves are plain ASCII, without ").append(kind);
  }
  const auto is_separator = [](char byte) { return byte == ',' || byte == ';'; };
  const bool separated = std::any_of(plain.begin(), plain.end(), is_separator);
  std::replace_if(plain.begin(), plain.end(), is_separator, ' ');
  plain = single_spaced(plain);
  std::size_t moves = 0;
  for (std::string_view rest = plain; !rest.empty(); ++moves) {
    if (!dialect.accepts(next_word(rest))) return;
  }
  if (separated) {
    error.message += "; moves are set apart by white space, not by a comma or semicolon";
  }
  // PMN's own fix is absent only where the position refuses it.
  if (moves > 1 || dialect.format() != Format::pmn) error.fix = plain;
}

}  // namespace

std::optional<Format> format_of_word(std::string_view word, const Dialect& tried) {
  if (tried.accepts(word)) return std::nullopt;
  for (const Format format : kFormats) {
    if (dialect_of(format).accepts(word)) return format;
  }
  if (word.starts_with('[') && tuple_dialect().accepts('[' + std::string(word) + ']') &&
      tried.format() != Format::tuple) {
    return Format::tuple;
  }
  return std::nullopt;
}

std::optional<Format> format_of_text(std::string_view text, Format tried) {
  Votes votes(tried);
  for (std::string_view lines = text; !lines.empty();) {
    const std::string_view line = lines.substr(0, lines.find_first_of("\r\n"));
    lines.remove_prefix(std::min(line.size() + 1, lines.size()));
    votes.add_line(line);
  }
  const std::string words = without_asides(text);
  for (std::string_view rest = words; !rest.empty();) {
    const std::string_view word = next_word(rest);
    votes.add_word(word, rest);
  }
  return votes.winner();
}

bool is_object_ahead(Scanner& scanner, std::size_t offset) {
  constexpr std::size_t kLongestKey = 256;
  if (scanner.at(offset) != '{') return false;
  const std::size_t key = scanner.past_space(offset + 1);
  if (scanner.at(key) != '"') return false;
  std::size_t end = key + 1;
  while (end < key + kLongestKey && scanner.at(end) >= ' ' && scanner.at(end) != '"') ++end;
  return scanner.at(end) == '"' && scanner.at(scanner.past_space(end + 1)) == ':';
}

std::optional<Format> format_of_brackets(Scanner& scanner, Format tried) {
  const auto other = [tried](Format format) {
    return format == tried ? std::nullopt : std::optional(format);
  };
  if (is_object_ahead(scanner)) return other(Format::pcn);
  if (scanner.at(0) != '[') return std::nullopt;
  if (is_object_ahead(scanner, scanner.past_space(1))) return other(Format::pcn);
  for (const std::string_view heading : kTomlHeadings) {
    if (lies_ahead(scanner, heading)) return other(Format::pcn_toml);
  }
  const int second = scanner.at(scanner.past_space(1));
  if (second != '[' && second != '"') return std::nullopt;

  const auto format = FirstArray(scanner).format(tried);
  return format ? other(*format) : std::nullopt;
}

std::string flag_for(Format format) {
  const std::string name(to_string(format));
  return "to read " + name + ", use --from " + name;
}

Result<void> check_not_compressed(Scanner& scanner, std::string_view file_name) {
  for (const auto& [magic, name, command] : kCompressions) {
    if (!lies_ahead(scanner, magic)) continue;
    const auto inside = format_of_file(file_name.substr(0, file_name.rfind('.')));
    return fail(Code::encoding, "this is " + std::string(name) + " data; unpack it on the way: " +
                                    std::string(command) + " FILE | pmn COMMAND" +
                                    (inside ? " --from " + std::string(to_string(*inside)) : ""));
  }
  return {};
}

void advise(Error& error, std::string_view word, const Dialect& dialect) {
  if (error.code != Code::syntax) return;
  respell(error, word, dialect);
  if (const auto format = format_of_word(word, dialect)) error.message += "; " + flag_for(*format);
}

Result<void> validate_with_advice(Format format, std::string_view text, Remarks& remarks) {
  Result<void> valid = dialect_of(format).validate(text, remarks);
  if (!valid) advise(valid.error(), text, dialect_of(format));
  return valid;
}

bool is_prose(std::string_view line, const Dialect& dialect, bool above_moves) {
  const auto is_control = [](char byte) { return byte >= 0 && byte < ' ' && byte != '\t'; };
  if (std::any_of(line.begin(), line.end(), is_control)) return false;
  std::array<std::size_t, 3> counts{};
  const std::string words = without_asides(line);
  std::string_view rest = words;
  for (auto word = next_word(rest); !word.empty(); word = next_word(rest)) {
    ++counts[static_cast<std::size_t>(is_result(word) ? WordKind::other : kind_of(word, dialect))];
  }
  const auto [moves, prose, others] = counts;
  // A rule of dashes, or a date.
  if (prose == 0) {
    return moves == 0 && above_moves && std::none_of(line.begin(), line.end(), is_letter);
  }
  return prose > moves && (prose > 1 || above_moves);
}

}  // namespace pmn::records
