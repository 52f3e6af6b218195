#include <exception>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <vector>

#include "fuzz/target.hpp"

int pmn::fuzz::test(std::initializer_list<Share> shares, std::string_view input) {
  for (const Share& share : shares) share.law(input);
  return 0;
}

/// Stands in for libFuzzer: runs a target on every file in the folders that are named.
int main(int argc, char** argv) {
  int inputs = 0;
  int failures = 0;
  for (int folder = 1; folder < argc; ++folder) {
    for (const auto& entry : std::filesystem::directory_iterator(argv[folder])) {
      std::ifstream file(entry.path(), std::ios::binary);
      const std::vector<std::uint8_t> bytes(std::istreambuf_iterator<char>(file), {});
      ++inputs;
      try {
        LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
      } catch (const std::exception& error) {
        std::cout << entry.path().string() << ": " << error.what() << '\n';
        ++failures;
      }
    }
  }
  std::cout << inputs << " inputs, " << failures << " failed\n";
  return inputs != 0 && failures == 0 ? 0 : 1;
}
