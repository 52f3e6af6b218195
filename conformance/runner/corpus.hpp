#pragma once

#include <set>
#include <string>
#include <vector>

#include "conformance/automata/expected.hpp"
#include "conformance/runner/case.hpp"

namespace pmn::conform {

enum class Audience { adapters, engines, both };

/// The cases that are compiled in. Those that are not wanted would take time to read.
Expected<std::vector<Case>> built_in_corpus(Audience audience);

/// Every `.json` file in or under `folder`, but for the schemas that `--export` puts there.
Expected<std::set<std::string>> corpus_files(const std::string& folder);

/// The cases of those files, in the order of their paths.
Expected<std::vector<Case>> read_corpus(const std::string& folder);

}  // namespace pmn::conform
