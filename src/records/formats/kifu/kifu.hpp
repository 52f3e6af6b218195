#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "src/dialects/kifu.hpp"
#include "src/records/formats/game_writer.hpp"
#include "src/records/formats/lexer.hpp"

/// The files of shogi: KIF, KI2 and CSA.
namespace pmn::kifu {

/// For KIF and for KI2.
std::unique_ptr<records::Lexer> make_kif_lexer(Notation notation, const records::LexerSetup& setup);
std::unique_ptr<records::Lexer> make_csa_lexer(const records::LexerSetup& setup);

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
      .format = Name,
      .name = name_of(Which),
      .extensions = extensions,
      .dialect = dialect<Which>,
      .make_lexer =
          [](const records::LexerSetup& setup) {
            return kIsCsa ? make_csa_lexer(setup) : make_kif_lexer(Which, setup);
          },
      .make_writer = [](records::Page& page) { return make_writer(Which, page); },
      .holds = {.variations = !kIsCsa,
                .times = Which != Notation::ki2,
                .one_game = !kIsCsa,
                .fouls = true,
                .open_variations = !kIsCsa},
      .is_ahead = [](detail::Scanner& scanner,
                     records::Format expected) { return format_ahead(scanner, expected) == Name; }};
}

}  // namespace pmn::kifu
