#include "src/records/formats/row.hpp"

#include <array>

#include "src/records/formats/formats.hpp"
#include "src/records/formats/kifu/kifu.hpp"
#include "src/text/text.hpp"

namespace pmn::records {
namespace {

using namespace detail;

constexpr Holds kTree{.variations = true, .annotations = true};

// clang-format off
constexpr std::array<FormatRow, kFormats.size()> kRows{{
  {Format::pmn, "pmn", "", pmn_dialect, Layout::move_text, read_move_text, make_text_writer, kTree},
  {Format::pan, "pan", ".pan", pan_dialect, Layout::move_text, read_move_text, make_text_writer, kTree},
  {Format::flat, "flat", "", flat_dialect, Layout::move_text, read_move_text, make_text_writer},
  {Format::tuple, "tuple", "", tuple_dialect, Layout::move_text, read_move_text, make_text_writer},
  {Format::uci, "uci", ".uci .epd .fen", uci_dialect, Layout::engine_lines, read_engine_lines, make_text_writer},
  {Format::usi, "usi", ".usi .sfen", usi_dialect, Layout::engine_lines, read_engine_lines, make_text_writer},
  {Format::pgn, "pgn", ".pgn", san_dialect, Layout::pgn, read_pgn, make_pgn_writer,
   {.variations = true, .annotations = true, .null_moves = true}, nullptr, &kXiangqiInPgn},
  {Format::pcn, "pcn", "", pmn_dialect, Layout::document, read_pcn_json, make_pcn_writer,
   {.variations = true, .annotations = true, .times = true}, is_pcn_json_ahead},
  {Format::pcn_toml, "pcn-toml", ".toml", pmn_dialect, Layout::document, read_pcn_toml, make_pcn_writer,
   {.variations = true, .annotations = true, .times = true, .one_game = true}, is_pcn_toml_ahead},
  {Format::triple, "triple", "", triple_dialect, Layout::move_text, read_move_text, make_text_writer},
  {Format::ucci, "ucci", ".ucci .iccs", ucci_dialect, Layout::engine_lines, read_engine_lines, make_text_writer},
  kifu::row<Format::kif, kifu::Notation::kif>(".kifu .kif"),
  kifu::row<Format::ki2, kifu::Notation::ki2>(".ki2u .ki2"),
  kifu::row<Format::csa, kifu::Notation::csa>(".csa"),
}};
// clang-format on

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
