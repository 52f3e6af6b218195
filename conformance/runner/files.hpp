#pragma once

#include <string>
#include <string_view>

#include "conformance/automata/expected.hpp"

namespace pmn::conform {

/// A file of UTF-8 or UTF-16, as at most 64 MiB of UTF-8. `-` is standard input.
Expected<std::string> read_text(const std::string& path);

/// Replaces the file, and makes its folder if need be.
Expected<void> write_file(const std::string& path, std::string_view bytes);

}  // namespace pmn::conform
