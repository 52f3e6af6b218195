#include "src/records/formats/excuses.hpp"

#include <charconv>
#include <string>

namespace pmn::records {
namespace {

constexpr std::string_view kNullMove = "null move";
constexpr std::string_view kFoul = "foul at ply ";

}  // namespace

Excuses Excuses::of(const Tag& tag) {
  if (tag.name != kTagName) return {};
  const std::string& value = tag.value;
  Excuses said{.null_moves = value == kNullMove};
  if (value.starts_with(kFoul)) {
    std::from_chars(value.data() + kFoul.size(), value.data() + value.size(), said.foul);
  }
  return said.tag() == tag ? said : Excuses();
}

Tag Excuses::tag() const {
  return {std::string(kTagName),
          null_moves ? std::string(kNullMove) : std::string(kFoul) + std::to_string(foul)};
}

}  // namespace pmn::records
