#include <pmn/detail/left_out_kinds.hpp>

namespace pmn::records {

std::string to_string(const LeftOut& left_out) {
  std::string text;
  for (const detail::LeftOutKind& kind : detail::kLeftOutKinds) {
    const std::uint64_t count = left_out.*kind.count;
    if (count == 0) continue;
    text.append(text.empty() ? "" : ", ")
        .append(std::to_string(count))
        .append(" ")
        .append(count == 1 ? kind.one : kind.many);
  }
  return text;
}

}  // namespace pmn::records
