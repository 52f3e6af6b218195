#include <pmn/error.hpp>

#include <array>

namespace pmn {

std::string_view to_string(Code code) noexcept {
  static constexpr std::array<std::string_view, 23> kNames{"syntax",
                                                           "limit-exceeded",
                                                           "encoding",
                                                           "bad-position",
                                                           "no-such-square",
                                                           "source-empty",
                                                           "nothing-to-capture",
                                                           "not-in-hand",
                                                           "ambiguous-drop",
                                                           "no-op-mutation",
                                                           "destination-occupied",
                                                           "missing-mutation",
                                                           "wrong-mutation",
                                                           "wrong-operator",
                                                           "not-representable",
                                                           "same-square",
                                                           "rules-needed",
                                                           "null-piece",
                                                           "illegal-move",
                                                           "marker-suffix",
                                                           "unsupported-variant",
                                                           "nothing-to-undo",
                                                           "assumed"};
  static_assert(kNames.size() == static_cast<std::size_t>(Code::assumed));
  const std::size_t index = static_cast<std::size_t>(code) - 1;
  return index < kNames.size() ? kNames[index] : "unknown";
}

}  // namespace pmn
