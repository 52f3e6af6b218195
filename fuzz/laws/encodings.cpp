// Bytes become the text that their encoding says, and text is shown safely.

#include <algorithm>
#include <array>
#include <cctype>

#include "fuzz/inputs/file.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

/// One character of an encoding, from the tables of the WHATWG's Encoding Standard.
struct Specimen {
  std::string_view name;
  std::string_view alias;
  std::string_view bytes;
  char32_t character;
};

// clang-format off
constexpr std::array<Specimen, 17> kSpecimens{{
    {"utf-8", "utf8", "\xF0\x9F\x98\x80", 0x1F600},  {"windows-1250", "cp1250", "\xA3", 0x141},
    {"windows-1251", "cp1251", "\xC6", 0x416},       {"windows-1252", "latin1", "\x80", 0x20AC},
    {"windows-1253", "cp1253", "\xD9", 0x3A9},       {"windows-1254", "cp1254", "\xF0", 0x11F},
    {"windows-1255", "cp1255", "\xA4", 0x20AA},      {"windows-1256", "cp1256", "\xC7", 0x627},
    {"windows-1257", "cp1257", "\xE0", 0x105},       {"windows-1258", "cp1258", "\xFE", 0x20AB},
    {"iso-8859-2", "latin2", "\xB1", 0x105},         {"koi8-r", "koi8r", "\xD6", 0x436},
    {"shift_jis", "cp932", "\x95\x5C", 0x8868},      {"euc-jp", "eucjp", "\xCA\xE2", 0x6B69},
    {"gbk", "cp936", "\xC6\xE5", 0x68CB},            {"big5", "cp950", "\xB4\xD1", 0x68CB},
    {"euc-kr", "cp949", "\xB0\xA1", 0xAC00}}};
// clang-format on

/// What is not a character of UTF-8 is replaced byte by byte, and of UTF-16 unit by unit.
std::string decoded_by_hand(std::string_view bytes, std::string_view encoding) {
  const auto unit = [&](std::size_t at) -> char32_t {
    const std::size_t high = encoding == "utf-16be" ? at : at + 1;
    return static_cast<unsigned char>(bytes[high]) * 256U +
           static_cast<unsigned char>(bytes[high ^ 1U]);
  };
  std::string text;
  while (!bytes.empty()) {
    std::optional<char32_t> character;
    std::size_t size = 1;
    if (encoding == "utf-8") {
      character = take_character(bytes);
      size = character ? 0 : 1;
    } else if (bytes.size() >= 4 && unit(0) >> 10U == 0x36 && unit(2) >> 10U == 0x37) {
      character = 0x10000 + (unit(0) - 0xD800) * 1024 + (unit(2) - 0xDC00);
      size = 4;
    } else if (bytes.size() >= 2) {
      if (unit(0) >> 11U != 0x1B) character = unit(0);
      size = 2;
    }
    text += fuzz::utf8(character.value_or(0xFFFD));
    bytes.remove_prefix(size);
  }
  return text.starts_with("\uFEFF") ? text.substr(3) : text;
}

}  // namespace

void decoding(std::string_view input) {
  fuzz::Choices choices(input);
  // In code pages 1255 and 1258, iconv joins a letter and its accent if they arrive together.
  const std::string encoding =
      choices.among(std::array{"", "utf-8", "utf-16le", "utf-16be", "windows-1250", "latin1",
                               "shift_jis", "euc-jp", "gbk", "big5", "euc-kr"});
  const std::size_t chunk = 1 + choices.below(8);
  const std::string_view bytes = choices.rest();
  const std::string text = records::decode(records::from_bytes(bytes), encoding);
  for (std::string_view rest = text; !rest.empty();) {
    require(take_character(rest).has_value(), "what is decoded is UTF-8", encoding, bytes);
  }
  require(text == records::decode(fuzz::in_chunks(bytes, chunk), encoding),
          "a file decodes the same in any chunks", encoding, bytes);
  require(!encoding.starts_with("utf") || text == decoded_by_hand(bytes, encoding),
          "Unicode is decoded as its standard says", encoding, bytes);
  if (encoding.empty() || encoding.starts_with("utf-16")) return;

  // No encoding but those has a second byte below 0x30.
  std::string note(bytes);
  std::erase_if(note, [](unsigned char byte) { return byte < 0x30; });
  const std::string decoded = records::decode(records::from_bytes('#' + note), encoding);
  const bool is_lost = decoded.find("\uFFFD") != std::string::npos;
  if (note.find("\uFFFD") != std::string::npos) return;
  const std::string game = "a-b #" + note + "\n*\n";
  const records::Collection read = collected(game + game, {.encoding = encoding});
  require(read.tally.errors == (is_lost ? 1 : 0) && read.records.size() == 2 &&
              read.records[0].sound != is_lost && read.records[1].sound != is_lost,
          "a byte that is lost is told once, and costs every game that has it", encoding, note,
          Shown{read.diagnostics});
}

void encoding_names(std::string_view bytes) {
  fuzz::Choices choices(bytes);
  const Specimen specimen = choices.among(kSpecimens);
  std::string name;
  for (const char letter : choices.one_in(2) ? specimen.alias : specimen.name) {
    name += choices.one_in(2) ? static_cast<char>(std::toupper(letter)) : letter;
    if (choices.one_in(8)) name += choices.among(std::string_view("-_"));
  }
  require(records::find_encoding(name) == specimen.name, "an encoding is known by its names", name);

  std::string file(choices.below(4), 'a');
  std::string text = file;
  for (std::uint64_t count = 1 + choices.up_to(20'000); count != 0; --count) {
    file += specimen.bytes;
    text += fuzz::utf8(specimen.character);
  }
  require(records::decode(records::from_bytes(file), name) == text,
          "a character is decoded wherever it lies", name, file.size());

  const Result<std::string_view> unknown = records::find_encoding(name + 'x');
  const std::string list = unknown ? "" : unknown.error().message;
  require(list.find(specimen.name) != std::string::npos && list.find(" or ") > list.rfind(", ") &&
              list.find(" or ") == list.rfind(" or ") && list.find(" or ") != std::string::npos,
          "an unknown encoding is refused with a list of the others", name, list);
}

void escaping(std::string_view bytes) {
  std::string text(bytes);
  for (fuzz::Choices choices(bytes); !choices.rest().empty();) {
    text += fuzz::utf8(any_character(choices));
  }
  std::string expected;
  for (std::string_view rest = text; !rest.empty();) {
    const std::optional<char32_t> character = take_character(rest);
    const std::string whole = character ? fuzz::utf8(*character) : std::string{rest.front()};
    if (!character) rest.remove_prefix(1);
    for (const char byte : whole) {
      constexpr std::string_view kHex = "0123456789abcdef";
      const auto value = static_cast<unsigned char>(byte);
      const std::string code{'\\', 'x', kHex[value / 16U], kHex[value % 16U]};
      expected += character && !fuzz::upsets_terminal(*character) ? std::string{byte} : code;
    }
  }
  require(records::escaped(text) == expected, "just what could upset a terminal is escaped",
          expected);
}

}  // namespace pmn::laws
