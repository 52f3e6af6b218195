#pragma once

#include <filesystem>
#include <string>

#include "conformance/automata/expected.hpp"

namespace pmn::conform {

/// Our names are UTF-8, which on Windows is not what std::filesystem takes a `char` for.
inline std::filesystem::path as_path(const std::string& name) {
  return std::u8string(name.begin(), name.end());
}

inline std::string name_of_path(const std::filesystem::path& path) {
  const std::u8string name = path.u8string();
  return {name.begin(), name.end()};
}

/// A file of at most 64 MiB, in UTF-8 or as its byte-order mark says. `-` is standard input.
Expected<std::string> read_text(const std::string& path);

}  // namespace pmn::conform
