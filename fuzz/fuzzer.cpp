// Every target is this one program, and knows which it is by the name of its file.

#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "fuzz/targets.hpp"

namespace {

const pmn::fuzz::Target* chosen = nullptr;

}  // namespace

// NOLINTNEXTLINE(readability-non-const-parameter): the engines call it with these types.
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
  std::string_view name = (*argv)[0];
  name.remove_prefix(name.rfind('/') + 1);
  chosen = pmn::fuzz::find_target(name.substr(0, name.rfind("_fuzzer")));
  if (chosen) return 0;
  std::fputs("Name this program NAME_fuzzer, after one of `pmn_targets list`.\n", stderr);
  std::exit(2);
}

/// A broken law leaves it as an exception, which aborts.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen->run({reinterpret_cast<const char*>(data), size});
  return 0;
}
