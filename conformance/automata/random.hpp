#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <random>

namespace pmn::conform {

/// Choices that a seed fixes on every platform: the standard fixes the engine's output, but not
/// that of its distributions. Nor does it order a call's arguments, so choose once in each.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::uint64_t bits() { return engine_(); }
  std::size_t below(std::size_t bound) { return engine_() % bound; }
  bool one_in(std::size_t times) { return below(times) == 0; }

  auto pick(const auto& choices) { return std::data(choices)[below(std::size(choices))]; }

  template <typename T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[below(choices.size())];
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace pmn::conform
