#pragma once

#include "src/records/formats/row.hpp"

/// Moves that are words or JSON, after a position line.
namespace pmn::records {

std::unique_ptr<Lexer> make_move_text_lexer(const LexerSetup& setup);

/// It writes engines' lines too.
std::unique_ptr<GameWriter> make_text_writer(Page& page);

constexpr FormatRow move_text_row(Format format, std::string_view name, std::string_view extensions,
                                  const Dialect& (*dialect)(), Holds holds = {}) {
  return {format,
          name,
          extensions,
          dialect,
          make_move_text_lexer,
          make_text_writer,
          holds,
          {.has_feen_lines = true, .has_string_arrays = true}};
}

}  // namespace pmn::records
