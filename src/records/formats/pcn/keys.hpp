#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "src/records/formats/header.hpp"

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

/// The words of a ply's `assessment` for the glyphs from 1 on. The others stand under
/// `annotations`.
inline constexpr std::array<std::string_view, 2> kAssessments{"good", "mistake"};

/// `meta.started_at` as the tags Date, Time and TimeZone, or none if it is no time.
std::vector<Tag> tags_of_start_time(std::string_view time);

/// Removes those tags, as far as they are whole, and returns the time that they say.
std::string take_start_time(std::vector<Tag>& tags);

}  // namespace pmn::records
