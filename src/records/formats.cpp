#include <algorithm>
#include <array>
#include <utility>

#include "src/records/words.hpp"

namespace pmn::records {
namespace {

constexpr std::array<std::string_view, kFormats.size()> kFormatNames{
    "pmn", "pan", "flat", "tuple", "uci", "usi", "pgn", "pcn", "pcn-toml"};

constexpr std::array<std::pair<std::string_view, Format>, 8> kExtensions{
    {{".toml", Format::pcn_toml},
     {".pgn", Format::pgn},
     {".uci", Format::uci},
     {".epd", Format::uci},
     {".fen", Format::uci},
     {".usi", Format::usi},
     {".sfen", Format::usi},
     {".pan", Format::pan}}};

}  // namespace

std::string_view to_string(Format format) noexcept {
  return kFormatNames[static_cast<std::size_t>(format)];
}

std::optional<Format> find_format(std::string_view name) noexcept {
  for (const Format format : kFormats) {
    if (to_string(format) == name) return format;
  }
  return std::nullopt;
}

std::optional<Format> format_of_file(std::string_view file_name) {
  const std::string name = lower_case(file_name);
  for (const auto& [extension, format] : kExtensions) {
    if (name.ends_with(extension)) return format;
  }
  return std::nullopt;
}

Source from_bytes(std::string_view bytes) {
  return {[bytes](std::span<char> buffer) mutable {
            const std::size_t size = bytes.copy(buffer.data(), buffer.size());
            bytes.remove_prefix(size);
            return size;
          },
          bytes.size()};
}

}  // namespace pmn::records
