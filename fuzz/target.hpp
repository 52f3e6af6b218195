#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "fuzz/laws/laws.hpp"

/// Each NAME_fuzzer.cpp defines this. A broken law leaves it as an exception, which aborts.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace pmn::fuzz {

struct Share {
  unsigned weight;
  void (*law)(std::string_view);
};

/// Under a fuzzing engine, tests the one law that the input's hash chooses. Were it a byte that
/// chose, the corpus would drift to the costliest laws. A replay tests them all.
int test(std::initializer_list<Share> shares, std::string_view input);

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

/// The first lines of a script. Any position can be a start, so a long game would only cost time.
inline std::string_view as_lines(int lines, const std::uint8_t* data, std::size_t size) {
  const std::string_view text = as_text(data, size);
  std::size_t end = text.find('\n');
  while (--lines != 0 && end != std::string_view::npos) end = text.find('\n', end + 1);
  return text.substr(0, end);
}

/// The laws of a reader of files.
template <laws::Reader kReader>
int test_file(const std::uint8_t* data, std::size_t size) {
  return test({{1200, [](std::string_view file) { laws::file_accounting(kReader, file); }},
               {1000, [](std::string_view file) { laws::file_conversion(kReader, file); }},
               {500, [](std::string_view file) { laws::file_check(kReader, file); }},
               {500, [](std::string_view file) { laws::file_chunks(kReader, file); }},
               {500, [](std::string_view file) { laws::file_saving(kReader, file); }},
               {300, [](std::string_view file) { laws::file_output(kReader, file); }},
               {1, [](std::string_view file) { laws::file_length(kReader, file); }}},
              as_text(data, size).substr(0, 512));
}

}  // namespace pmn::fuzz
