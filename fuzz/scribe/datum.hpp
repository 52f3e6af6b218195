#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "fuzz/scribe/pen.hpp"

namespace pmn::scribe {

/// A value of JSON or of TOML.
struct Datum {
  /// A `word` is a number or a boolean. Only JSON has a `json_word`, such as `null`.
  enum Kind : std::uint8_t { table, array, string, date, word, json_word };

  Kind kind = table;
  std::string key{};
  std::string text{};
  std::vector<Datum> items{};
  records::Span* place = nullptr;  ///< Is told where it was written, and a string's inside.

  /// The member of that key, which is added if need be.
  Datum& at(const std::string& name, Kind wanted = table);
};

/// Of any kind, and with any characters in its keys and strings.
Datum any_datum(Choices& choices, int depth = 3);

void write_json(const Datum& datum, Pen& pen);

/// What a writer of TOML counts.
struct TomlCounts {
  std::uint64_t comments = 0;
  std::uint64_t left_out = 0;
};

TomlCounts write_toml(const Datum& document, Pen& pen);

}  // namespace pmn::scribe
