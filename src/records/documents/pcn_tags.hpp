#pragma once

#include <array>
#include <string_view>

#include "src/records/documents/document.hpp"

namespace pmn::records {

/// A PGN tag that has a key of its own in PCN. The others stand under `meta.tags`.
struct PcnTag {
  std::string_view tag;
  std::string_view side;  ///< The object under `sides`, or nothing for `meta`.
  std::string_view key;
  Value::Kind kind = Value::Kind::string;
};

inline constexpr std::array<PcnTag, 7> kPcnTags{
    {{"Event", "", "event"},
     {"Site", "", "site"},
     {"Round", "", "round"},
     {"White", "first", "name"},
     {"Black", "second", "name"},
     {"WhiteElo", "first", "elo", Value::Kind::integer},
     {"BlackElo", "second", "elo", Value::Kind::integer}}};

}  // namespace pmn::records
