#include "fuzz/target.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return pmn::fuzz::test_file<pmn::laws::Reader::pcn>(data, size);
}
