#pragma once

#include <string>
#include <vector>

#include "conformance/automata/expected.hpp"
#include "conformance/runner/case.hpp"

namespace pmn::conform {

enum class Audience { adapters, engines, both };

/// The cases that are compiled in. Those that are not wanted would take time to read.
Expected<std::vector<Case>> built_in_corpus(Audience audience);

/// The cases of every `.json` file in or under `folder`, in the order of their paths.
Expected<std::vector<Case>> read_corpus(const std::string& folder);

/// Writes the files that are compiled in, byte for byte, under `folder`.
Expected<void> export_corpus(const std::string& folder);

}  // namespace pmn::conform
