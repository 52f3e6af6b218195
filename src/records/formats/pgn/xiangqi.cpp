// The tags that set a PGN of xiangqi apart from one of chess.

#include "src/records/formats/pgn/pgn.hpp"

namespace pmn::records {

bool names_xiangqi(const Tag& tag) {
  const bool is_format = is_named(tag, "format");
  if (!is_format && !is_named(tag, "game") && !is_named(tag, "variant")) return false;
  const std::string value = lower_case(single_spaced(tag.value));
  return is_format ? value == "iccs" || value == "wxf" || value == "chinese"
                   : value == "chinese chess" || value == "xiangqi";
}

bool is_played_by_red(std::span<const Tag> tags) {
  return first_named(tags, "Red") != tags.end() && first_named(tags, "White") == tags.end();
}

void rename_red(std::vector<Tag>& tags) {
  for (const auto& [red, white] : {std::pair("Red", "White"), std::pair("RedElo", "WhiteElo")}) {
    const auto found = first_named(tags, red);
    if (found != tags.end() && first_named(tags, white) == tags.end()) found->name = white;
  }
}

}  // namespace pmn::records
