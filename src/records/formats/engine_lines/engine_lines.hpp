#pragma once

#include "src/records/formats/move_text/move_text.hpp"

/// What is sent to an engine, and EPD.
namespace pmn::records {

std::unique_ptr<Lexer> make_engine_lexer(const LexerSetup& setup);

constexpr FormatRow engine_row(Format format, std::string_view name, std::string_view extensions,
                               const Dialect& (*dialect)()) {
  constexpr Habits kHabits{.has_string_arrays = true, .lines_are_games = true, .is_bare = true};
  return {format, name, extensions, dialect, make_engine_lexer, make_text_writer, {}, kHabits};
}

}  // namespace pmn::records
