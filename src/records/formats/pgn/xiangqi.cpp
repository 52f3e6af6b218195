// What sets a PGN of xiangqi apart from one of chess.

#include "src/records/formats/formats.hpp"
#include "src/records/formats/tag_search.hpp"
#include "src/records/reading/heading_builder.hpp"

namespace pmn::records {
namespace {

bool names_xiangqi(const Tag& tag) {
  const bool is_format = is_named(tag, "format");
  if (!is_format && !is_named(tag, "game") && !is_named(tag, "variant")) return false;
  const std::string value = lower_case(single_spaced(tag.value));
  return is_format ? value == "iccs" || value == "wxf" || value == "chinese"
                   : value == "chinese chess" || value == "xiangqi";
}

void rename_tag(std::vector<Tag>& tags, std::string_view from, std::string_view to) {
  const auto found = first_named(tags, from);
  if (found != tags.end() && first_named(tags, to) == tags.end()) found->name = to;
}

void complete_xiangqi(Heading& heading, std::string_view first_move, const Token& start,
                      const GameState& state, Reporter& reporter) {
  // The first player is White in every other format.
  rename_tag(heading.tags, "Red", "White");
  rename_tag(heading.tags, "RedElo", "WhiteElo");

  // Some programs count the ranks from 1, and a file does not say so.
  const auto is_legal_in = [&](const Dialect& dialect) {
    return state.position() != nullptr && is_legal(dialect, state, first_move);
  };
  if (is_legal_in(*heading.dialect) || !is_legal_in(detail::uci_dialect())) return;
  heading.dialect = &detail::uci_dialect();
  reporter.assume(Severity::note, Topic::ranks,
                  "the ranks are taken to count from 1, since only then is the first move legal; "
                  "ICCS counts them from 0",
                  start);
}

}  // namespace

const Guest kXiangqiInPgn{detail::iccs_dialect, names_xiangqi, complete_xiangqi};

}  // namespace pmn::records
