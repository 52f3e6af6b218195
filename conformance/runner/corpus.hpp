#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/automata/expected.hpp"
#include "conformance/runner/case.hpp"

namespace pmn::conform {

using NotationFilter = std::function<bool(std::string_view notation)>;

/// The cases that are compiled in. Those that are not wanted would take time to read.
Expected<std::vector<Case>> built_in_corpus(const NotationFilter& is_wanted);

/// Every `.json` file in or under `folder`, but for the schemas that `--export` puts there.
Expected<std::set<std::string>> corpus_files(const std::string& folder);

/// The cases of those files, in the order of their paths.
Expected<std::vector<Case>> read_corpus(const std::string& folder);

}  // namespace pmn::conform
