#include "fuzz/inputs/file.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "fuzz/inputs/game.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::fuzz {
namespace {

using records::Format;

constexpr std::size_t kHeadBytes = 5;

Format any_format(laws::Reader reader, Choices& choices) {
  const std::size_t index = choices.below(4);
  switch (reader) {
    case laws::Reader::text:
      return std::array{Format::pmn, Format::pan, Format::flat, Format::tuple}[index];
    case laws::Reader::engine:
      return index < 2 ? Format::uci : Format::usi;
    case laws::Reader::pgn:
      return Format::pgn;
    case laws::Reader::pcn:
      return Format::pcn;
    default:
      return Format::pcn_toml;
  }
}

std::string utf16(const std::u32string& characters, bool big_endian) {
  std::string bytes;
  const auto put = [&](char32_t unit) {
    bytes += static_cast<char>(big_endian ? unit >> 8U : unit & 0xFFU);
    bytes += static_cast<char>(big_endian ? unit & 0xFFU : unit >> 8U);
  };
  for (const char32_t character : characters) {
    if (character < 0x10000) {
      put(character);
    } else {
      put(0xD800 + ((character - 0x10000) >> 10U));
      put(0xDC00 + (character & 0x3FFU));
    }
  }
  return bytes;
}

}  // namespace

File::File(laws::Reader reader, std::string_view input)
    : choices(input.substr(0, kHeadBytes)), text(input.substr(std::min(kHeadBytes, input.size()))) {
  options.format = any_format(reader, choices);
  const Rules rules = rules_of(choices.among(kRulesLetters));
  if (suits(*options.format, rules)) options.rules = rules;
}

bool suits(Format format, Rules rules) {
  if (format == Format::usi) return rules == shogi();
  return (format != Format::uci && format != Format::pgn) || rules == chess() || rules == sanki();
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
  std::u32string characters;
  characters.reserve(text.size() + 1);
  for (std::string_view rest = text; !rest.empty();) {
    const auto character = laws::take_character(rest);
    if (!character) return std::string(text);
    characters += *character;
  }
  if (characters.starts_with(0xFEFF) || text.substr(0, 4).find('\0') != std::string::npos) {
    return std::string(text);
  }
  if (saving == Saving::utf8_marked) return std::string("\uFEFF").append(text);
  if (saving == Saving::utf16le || saving == Saving::utf16be) {
    // Without a mark, UTF-16 is known by beginning with two ASCII characters. A UTF-8 comment
    // may hold any bytes, so one in UTF-16 is told from it only by its line end.
    const bool plain = text.size() >= 2 && characters[0] < 0x80 && characters[1] < 0x80 &&
                       (text[0] != '#' || text.find('\n') < 4096);
    if (marked || !plain) characters.insert(0, 1, 0xFEFF);
    return utf16(characters, saving == Saving::utf16be);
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
  if (close == std::string_view::npos || close == open + 2) return {};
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
