#include "fuzz/inputs/file.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <vector>

#include "fuzz/inputs/characters.hpp"
#include "fuzz/inputs/game.hpp"

namespace pmn::fuzz {
namespace {

using records::Format;

constexpr std::size_t kHeadBytes = 4;

bool accepts(Format format, Rules rules) {
  const auto ignore = [](const records::Diagnostic& /*said*/) {};
  return records::check(records::from_bytes({}), {.format = format, .rules = rules}, ignore)
      .has_value();
}

/// For each format, which of the built-in games and sweep it can be read under.
const std::vector<Rules>& accepted_rules(Format format) {
  static const auto table = [] {
    std::map<Format, std::vector<Rules>> accepted;
    for (const Format each : records::kFormats) {
      std::vector<Rules>& row = accepted[each];
      for (const std::string_view name : rules_names()) {
        if (accepts(each, find_rules(name))) row.push_back(find_rules(name));
      }
      if (accepts(each, rules_of('w'))) row.push_back(rules_of('w'));
    }
    return accepted;
  }();
  return table.at(format);
}

}  // namespace

File::File(Format format, std::string_view input)
    : options{.format = format},
      choices(input.substr(0, kHeadBytes)),
      text(input.substr(std::min(kHeadBytes, input.size()))) {
  const Rules rules = rules_of(choices.among(kRulesLetters));
  if (suits(format, rules)) options.rules = rules;
}

Format any_format(Choices& choices) {
  return records::kFormats.at(choices.below(256) % records::kFormats.size());
}

Rules implied_rules(Format format) { return records::rules_of(format); }

bool suits(Format format, Rules rules) {
  if (!rules) return !implied_rules(format);
  const std::vector<Rules>& accepted = accepted_rules(format);
  return std::find(accepted.begin(), accepted.end(), rules) != accepted.end();
}

records::Source in_chunks(std::string_view text, std::size_t chunk) {
  const auto read = [text, chunk](std::span<char> buffer) mutable {
    const std::size_t size = text.copy(buffer.data(), std::min(buffer.size(), chunk));
    text.remove_prefix(size);
    return size;
  };
  return {read, text.size()};
}

std::string resaved(std::string_view text, Saving saving, bool marked) {
  std::u16string characters;
  characters.reserve(text.size() + 1);
  for (std::string_view rest = text; !rest.empty();) {
    const auto character = take_character(rest);
    if (!character) return std::string(text);
    characters += utf16(*character);
  }
  if (characters.starts_with(0xFEFF) || text.substr(0, 4).find('\0') != std::string::npos) {
    return std::string(text);
  }
  if (saving == Saving::utf8_marked) return std::string("\uFEFF").append(text);
  if (saving == Saving::utf16le || saving == Saving::utf16be) {
    if (marked) characters.insert(0, 1, 0xFEFF);
    return utf16_bytes(characters, saving == Saving::utf16be);
  }
  if (text.find('\r') != std::string::npos) return std::string(text);
  std::string ended;
  for (const char byte : text) {
    if (byte == '\n') ended += '\r';
    if (byte != '\n' || saving == Saving::crlf) ended += byte;
  }
  return ended;
}

std::string stretched(std::string_view text, Choices& choices) {
  const std::size_t open = text.find("<<");
  const std::size_t close = text.find(">>", open);
  if (close == std::string_view::npos || close == open + 2) return std::string(text);
  const std::string_view unit = text.substr(open + 2, close - open - 2);
  // A megabyte of many words would take longer than a fuzzer waits.
  const bool word = std::all_of(unit.begin(), unit.end(),
                                [](unsigned char byte) { return std::isalpha(byte) != 0; });
  const std::size_t size =
      choices.among(std::array<std::size_t, 4>{1100, 5000, 70'000, word ? 1'100'000U : 140'000U});
  std::string longer(text.substr(0, open));
  while (longer.size() < size) longer += unit;
  return longer.append(text.substr(close + 2));
}

}  // namespace pmn::fuzz
