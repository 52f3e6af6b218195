#include "fuzz/target.hpp"

int pmn::fuzz::test(std::initializer_list<Share> shares, std::string_view input) {
  // FNV-1a, so that a finding chooses the same law on any platform.
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char byte : input) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
  unsigned total = 0;
  for (const Share& share : shares) total += share.weight;
  if (total == 0) return 0;
  std::uint64_t lot = (hash ^ hash >> 32U) % total;
  const Share* chosen = shares.begin();
  for (; lot >= chosen->weight; ++chosen) lot -= chosen->weight;
  chosen->law(input);
  return 0;
}
