#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

#include "src/dialects/dialect.hpp"
#include "src/documents/document.hpp"
#include "src/records/formats/comment.hpp"
#include "src/records/formats/excuses.hpp"
#include "src/text/text.hpp"

namespace pmn::records {

using namespace detail;

/// All that comes before a game's moves, with what a writer needs besides the public Header.
struct FullHeader : Header {
  const Dialect* dialect = nullptr;  ///< In which its moves are spelled.
  bool is_sfen = false;              ///< Whether `fen` is one.
  Comments comments{};
  Value* document = nullptr;  ///< The PCN that it was read from, to use up at its end.
  std::uint64_t keys = 0;     ///< How many of that document's keys a Record has no place for.
  Excuses excuses{};
};

/// The first of some tags that has just this name, or their end.
auto first_named(auto& tags, std::string_view name) noexcept {
  return std::find_if(tags.begin(), tags.end(), [&](const auto& tag) { return tag.name == name; });
}

/// Whether a tag has this name, in any case.
inline bool is_named(const Tag& tag, std::string_view lower) {
  return std::equal(lower.begin(), lower.end(), tag.name.begin(), tag.name.end(),
                    [](char wanted, char byte) { return wanted == in_lower_case(byte); });
}

/// Whether a tag gives a start. Its case is ignored, since a start that went unnoticed would be a
/// game misread.
inline bool is_start_tag(const Tag& tag) { return is_named(tag, "fen") || is_named(tag, "sfen"); }

}  // namespace pmn::records
