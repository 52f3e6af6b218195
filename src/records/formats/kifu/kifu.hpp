#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "src/dialects/kifu.hpp"
#include "src/records/formats/game_writer.hpp"

/// The files of shogi: KIF, KI2 and CSA.
namespace pmn::kifu {

/// For KIF and for KI2.
void read_kif(Notation notation, detail::Scanner& scanner, records::Splitter& splitter);
void read_csa(detail::Scanner& scanner, records::Splitter& splitter);

std::unique_ptr<records::GameWriter> make_writer(Notation notation, records::Page& page);

/// Which of the three a file's first bytes are of, if any. Only moves tell KIF from KI2, so without
/// them it is KIF, unless KI2 is `expected`.
std::optional<records::Format> format_of(std::string_view bytes,
                                         records::Format expected = records::Format::kif);
std::optional<records::Format> format_ahead(detail::Scanner& scanner, records::Format expected);

/// Whether the first word that another format refuses may be of one of these.
bool may_begin_file(std::string_view word);

/// The row of one of the three.
template <records::Format Name, Notation Which>
constexpr records::FormatRow row(std::string_view extensions) {
  constexpr bool kIsCsa = Which == Notation::csa;
  return {
      Name,
      name_of(Which),
      extensions,
      dialect<Which>,
      records::Layout::own,
      [](detail::Scanner& scanner, records::Splitter& splitter) {
        kIsCsa ? read_csa(scanner, splitter) : read_kif(Which, scanner, splitter);
      },
      [](records::Page& page) { return make_writer(Which, page); },
      {.variations = !kIsCsa,
       .times = Which != Notation::ki2,
       .one_game = !kIsCsa,
       .fouls = true,
       .open_variations = !kIsCsa},
      [](detail::Scanner& scanner) { return format_ahead(scanner, records::Format::kif) == Name; }};
}

}  // namespace pmn::kifu
