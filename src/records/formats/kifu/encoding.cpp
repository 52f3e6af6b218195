#include "src/records/formats/kifu/encoding.hpp"

#include <algorithm>

#include <tao/pegtl/contrib/unescape.hpp>

#include "src/notation/message.hpp"
#include "src/records/formats/kifu/code_page_932.hpp"
#include "src/records/text.hpp"

namespace pmn::kifu {
namespace {

constexpr char32_t kUndecoded = 0xFFFD;
constexpr unsigned kCellsInRow = 94;

/// The first character of some bytes that do not begin with ASCII.
struct Character {
  char32_t code_point = kUndecoded;
  std::size_t bytes = 1;
};

unsigned byte_at(std::string_view bytes, std::size_t at) {
  return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0;
}

constexpr bool within(unsigned value, unsigned first, unsigned last) {
  return value >= first && value <= last;
}

/// `index` counts the cells of all rows from zero.
char32_t code_page_character(unsigned index) {
  const unsigned number = index / kCellsInRow + 1;
  // Windows gives the rows for a user's own characters to the private use area.
  if (within(number, 95, 114)) return 0xE000 + index - 94 * kCellsInRow;
  const auto* const row =
      std::partition_point(kCodePage932.begin(), kCodePage932.end(),
                           [&](const CodePageRow& other) { return other.number < number; });
  const unsigned cell = index % kCellsInRow;
  if (row == kCodePage932.end() || row->number != number || cell >= row->cells.size() ||
      row->cells[cell] == u'_') {
    return kUndecoded;
  }
  return row->cells[cell];
}

constexpr char32_t half_width_kana(unsigned byte) { return 0xFF61 + byte - 0xA1; }

Character from_shift_jis(std::string_view bytes) {
  const unsigned lead = byte_at(bytes, 0);
  const unsigned trail = byte_at(bytes, 1);
  if (within(lead, 0xA1, 0xDF)) return {half_width_kana(lead), 1};
  if (!within(lead, 0x81, 0x9F) && !within(lead, 0xE0, 0xFC)) return {};
  if (!within(trail, 0x40, 0xFC) || trail == 0x7F) return {};
  const unsigned pair_of_rows = lead - (lead < 0xA0 ? 0x81 : 0xC1);
  const char32_t found =
      code_page_character(2 * kCellsInRow * pair_of_rows + trail - (trail < 0x7F ? 0x40 : 0x41));
  return {found, found == kUndecoded && trail < 0x80 ? 1U : 2U};
}

Character from_euc_jp(std::string_view bytes) {
  const unsigned lead = byte_at(bytes, 0);
  const unsigned trail = byte_at(bytes, 1);
  if (lead == 0x8E && within(trail, 0xA1, 0xDF)) return {half_width_kana(trail), 2};
  if (!within(lead, 0xA1, 0xFE) || !within(trail, 0xA1, 0xFE)) return {};
  return {code_page_character((lead - 0xA1) * kCellsInRow + trail - 0xA1), 2};
}

/// Some bytes, as one encoding has them.
struct Reading {
  std::string text{};
  std::size_t characters = 0;  ///< Decoded, and not ASCII.
  std::size_t faults = 0;
  std::size_t first_fault = 0;
};

/// With a null `next`, the bytes are taken for UTF-8.
Reading read_as(Character (*next)(std::string_view), std::string_view bytes) {
  Reading reading;
  reading.text.reserve(bytes.size());
  while (!bytes.empty()) {
    std::size_t length = next && byte_at(bytes, 0) > 0x7F ? 0 : detail::utf8_length(bytes);
    if (length != 0) {
      reading.text.append(bytes, 0, length);
      if (length > 1) ++reading.characters;
    } else {
      const Character character = next ? next(bytes) : Character();
      if (character.code_point != kUndecoded) {
        ++reading.characters;
      } else if (reading.faults++ == 0) {
        reading.first_fault = reading.text.size();
      }
      std::ignore = tao::pegtl::unescape::utf8_append_utf32(reading.text, character.code_point);
      length = character.bytes;
    }
    bytes.remove_prefix(length);
  }
  return reading;
}

/// Whether EUC-JP is the better reading, given that the bytes of most of its characters also are
/// the half-width kana of Shift-JIS.
bool is_likelier(const Reading& euc_jp, const Reading& shift_jis, std::string_view bytes) {
  // EUC-JP's own half-width kana are rare, and their bytes are common kanji of Shift-JIS.
  if (euc_jp.faults == 0) return shift_jis.faults != 0 || bytes.find('\x8E') == std::string::npos;
  return euc_jp.faults < shift_jis.faults;
}

Decoded checked(Reading reading, std::string_view name) {
  if (reading.faults == 0) return {std::move(reading.text)};
  return {std::move(reading.text),
          "this is not " + std::string(name) +
              ", as the rest of the file was taken to be: the file is damaged or in another "
              "encoding, so names and comments may be wrong",
          reading.first_fault};
}

}  // namespace

Decoded decode(std::string_view bytes) {
  if (const std::size_t escape = bytes.find("\x1B$B");
      escape != std::string_view::npos && detail::valid_utf8_length(bytes) > escape) {
    return {read_as(nullptr, bytes).text,
            "this file is in the encoding ISO-2022-JP, which is not read: save it as UTF-8",
            escape};
  }
  Reading utf8 = read_as(nullptr, bytes);
  if (utf8.faults == 0 || utf8.characters > utf8.faults) return checked(std::move(utf8), "UTF-8");

  Reading shift_jis = read_as(from_shift_jis, bytes);
  Reading euc_jp = read_as(from_euc_jp, bytes);
  const auto first = static_cast<std::size_t>(
      std::find_if(bytes.begin(), bytes.end(), records::is_past_ascii) - bytes.begin());
  const std::string neither = "this file's encoding seems to be neither UTF-8 nor Shift-JIS";
  if (is_likelier(euc_jp, shift_jis, bytes)) {
    return {std::move(euc_jp.text), neither + ", and it was read as EUC-JP", first};
  }
  // Kana and the common kanji all begin with one of these bytes, which other encodings seldom use.
  if (std::none_of(bytes.begin(), bytes.end(), [](char byte) { return (byte & 0xE0) == 0x80; })) {
    return {std::move(shift_jis.text),
            neither + ", so its names and comments may be wrong; save it as UTF-8", first};
  }
  return checked(std::move(shift_jis), "Shift-JIS");
}

}  // namespace pmn::kifu
