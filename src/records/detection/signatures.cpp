#include "src/records/detection/signatures.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "grammar/json.hpp"
#include "grammar/signature.hpp"
#include "src/records/detection/detection.hpp"
#include "src/records/formats/tokens/json_pieces.hpp"

namespace pmn::records {
namespace {

namespace signature = grammar::signature;

template <typename Signature>
bool begins_with(Scanner& scanner) {
  return scanner.match<Signature>() != 0;
}

/// A PCN may have a key `op` of its own.
bool is_sei_ahead(Scanner& scanner) {
  return begins_with<signature::sei>(scanner) &&
         scanner.line_ahead(kMaxPcnBytes).text.find("\"setup\"") == std::string_view::npos;
}

/// A kind of file that is known and not read.
struct Unread {
  bool (*is_ahead)(Scanner&);
  std::string_view message;
  std::string_view unpacker{};  ///< The command that gives its content.
};

constexpr std::array<Unread, 10> kUnread{{
    {begins_with<signature::gzip>, "this is gzip data", "gzip -dc"},
    {begins_with<signature::bzip2>, "this is bzip2 data", "bzip2 -dc"},
    {begins_with<signature::xz>, "this is xz data", "xz -dc"},
    {begins_with<signature::zstd>, "this is zstd data", "zstd -dc"},
    {begins_with<signature::lz4>, "this is lz4 data", "lz4 -dc"},
    {begins_with<signature::zip>, "this is zip data", "unzip -p"},
    {begins_with<signature::seven_zip>, "this is 7z data", "7z e -so"},
    {begins_with<signature::xqf>, "this is XQF, a binary format of xiangqi, which is not read"},
    {begins_with<signature::sgf>, "this is SGF, the format of Go programs, which is not read"},
    {is_sei_ahead, "these are lines of SEI, the protocol of engines, and not a file of games"},
}};

/// The strings in some JSON, which may have been cut short.
std::vector<std::string> strings_in(std::string_view json) {
  std::vector<std::string> strings;
  while (!json.empty()) {
    const std::size_t size = prefix_length<grammar::json::string>(json);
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
  if (tried.habits.has_string_arrays && count(tried.format) != 0) return tried.format;
  for (const FormatRow& row : format_rows()) {
    if ((row.format == Format::pmn || row.dialect().engine_notation()) && count(row.format) != 0) {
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

}  // namespace

std::optional<Finding> why_unreadable(Scanner& scanner) {
  if (const auto& refusal = scanner.decoder().refusal()) return Finding{*refusal};
  for (const auto& [is_ahead, message, unpacker] : kUnread) {
    if (!is_ahead(scanner)) continue;
    if (unpacker.empty()) return Finding{{Code::syntax, std::string(message)}};
    return Finding{{Code::encoding, std::string(message)}, Option::source, std::string(unpacker)};
  }
  return std::nullopt;
}

bool has_only_moves(std::string_view json) {
  const std::vector<std::string> strings = strings_in(json);
  return !strings.empty() && format_of_strings(strings, row_of(Format::flat)) == Format::pmn;
}

std::optional<Format> format_by_signature(Scanner& scanner, Format tried) {
  for (const FormatRow& row : format_rows()) {
    if (row.is_ahead && row.is_ahead(scanner, tried)) return row.format;
  }
  return format_of_array(scanner, row_of(tried));
}

}  // namespace pmn::records
