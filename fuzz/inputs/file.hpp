#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <pmn/records.hpp>

#include "fuzz/inputs/choices.hpp"
#include "fuzz/laws/laws.hpp"

namespace pmn::fuzz {

/// Two bytes that choose the format and the rules, three more choices for a law, and then a file.
struct File {
  File(laws::Reader reader, std::string_view input);

  records::Options options;
  Choices choices;
  std::string_view text;
};

/// Whether a format can be read under these rules.
bool suits(records::Format format, Rules rules);

/// A file that arrives in pieces of `chunk` bytes.
records::Source in_chunks(std::string_view text, std::size_t chunk);

enum class Saving : std::uint8_t { utf8_marked, crlf, cr, utf16le, utf16be };

/// The same text saved another way, or as it is if it is not plain UTF-8.
std::string resaved(std::string_view text, Saving saving, bool marked);

/// Repeats what is between `<<` and `>>` until the text is past a limit, or a reader's buffer.
/// Empty if nothing is marked.
std::string stretched(std::string_view text, Choices& choices);

}  // namespace pmn::fuzz
