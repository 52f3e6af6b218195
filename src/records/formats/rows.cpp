#include "src/records/formats/row.hpp"

#include <array>

#include "src/records/formats/engine_lines/engine_lines.hpp"
#include "src/records/formats/kifu/kifu.hpp"
#include "src/records/formats/move_text/move_text.hpp"
#include "src/records/formats/pcn/pcn.hpp"
#include "src/records/formats/pgn/pgn.hpp"

namespace pmn::records {
namespace {

constexpr Holds kTree{.variations = true, .annotations = true};

constexpr std::array<FormatRow, kFormats.size()> kRows{
    move_text_row(Format::pmn, "pmn", "", pmn_dialect, kTree),
    move_text_row(Format::pan, "pan", ".pan", pan_dialect, kTree),
    move_text_row(Format::flat, "flat", "", flat_dialect),
    move_text_row(Format::tuple, "tuple", "", tuple_dialect),
    engine_row(Format::uci, "uci", ".uci .epd .fen", uci_dialect),
    engine_row(Format::usi, "usi", ".usi .sfen", usi_dialect),
    kPgnRow,
    kPcnJsonRow,
    kPcnTomlRow,
    move_text_row(Format::triple, "triple", "", triple_dialect),
    engine_row(Format::ucci, "ucci", ".ucci .iccs", ucci_dialect),
    kifu::row<Format::kif, kifu::Notation::kif>(".kifu .kif"),
    kifu::row<Format::ki2, kifu::Notation::ki2>(".ki2u .ki2"),
    kifu::row<Format::csa, kifu::Notation::csa>(".csa"),
};

static_assert([] {
  for (std::size_t index = 0; index < kRows.size(); ++index) {
    if (kRows[index].format != kFormats[index]) return false;
  }
  return true;
}());

}  // namespace

std::span<const FormatRow> format_rows() noexcept { return kRows; }

std::string_view to_string(Format format) noexcept { return row_of(format).name; }

std::optional<Format> find_format(std::string_view name) noexcept {
  for (const FormatRow& row : kRows) {
    if (row.name == name) return row.format;
  }
  return std::nullopt;
}

std::vector<std::string_view> extensions_of(Format format) {
  std::vector<std::string_view> extensions;
  for (std::string_view rest = row_of(format).extensions; !rest.empty();) {
    extensions.push_back(next_word(rest));
  }
  return extensions;
}

Rules rules_of(Format format) { return row_of(format).dialect().implied_rules(); }

std::optional<Format> format_of_file(std::string_view file_name) {
  const std::string name = lower_case(file_name);
  for (const Format format : kFormats) {
    for (const std::string_view extension : extensions_of(format)) {
      if (name.ends_with(extension)) return format;
    }
  }
  return std::nullopt;
}

}  // namespace pmn::records
