#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <pmn/records.hpp>

namespace pmn::fuzz {

using Law = std::function<void(std::string_view)>;

/// What an engine runs as NAME_fuzzer.
struct Target {
  std::string name;
  std::string inputs;   ///< The name of its seeds, its dictionary and its regression inputs.
  std::size_t max_len;  ///< For the engine. The target itself cuts nothing.
  std::vector<Law> laws;
  std::vector<records::Format> formats{};  ///< Those of which it is the plain target.

  /// Gives the whole input to every law. A broken one throws.
  void run(std::string_view input) const {
    for (const Law& law : laws) law(input);
  }
};

const std::vector<Target>& targets();

/// Null if there is none of that name.
const Target* find_target(std::string_view name);

}  // namespace pmn::fuzz
