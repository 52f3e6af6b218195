#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <pmn/records.hpp>

#include "fuzz/inputs/choices.hpp"

namespace pmn::fuzz {

/// A byte that chooses the rules, three more choices for a law, and then a file.
struct File {
  File(records::Format format, std::string_view input);

  records::Options options;
  Choices choices;
  std::string_view text;
};

/// A byte that is a format's number means that format, however many are added.
records::Format any_format(Choices& choices);

/// The rules that a format of one game is read under when none are given. Others have none.
Rules implied_rules(records::Format format);

/// Whether a format is read and written under just these rules when they are given.
bool suits(records::Format format, Rules rules);

/// A file that arrives in pieces of `chunk` bytes.
records::Source in_chunks(std::string_view text, std::size_t chunk);

enum class Saving : std::uint8_t { utf8_marked, crlf, cr, utf16le, utf16be };

/// The same text saved another way, or as it is if it is not plain UTF-8.
std::string resaved(std::string_view text, Saving saving, bool marked);

/// Repeats what is between `<<` and `>>` until the text is past a limit, or a reader's buffer.
/// A text with no such marks stays as it is.
std::string stretched(std::string_view text, Choices& choices);

/// Whether it is one of engines' lines.
constexpr bool is_engine(records::Format format) {
  using enum records::Format;
  return format == uci || format == usi || format == ucci;
}

/// Whether it is one of shogi's own: KIF, KI2 or CSA.
constexpr bool is_kifu(records::Format format) {
  using enum records::Format;
  return format == kif || format == ki2 || format == csa;
}

}  // namespace pmn::fuzz
