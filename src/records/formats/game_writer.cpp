#include "src/records/formats/game_writer.hpp"

#include <algorithm>

namespace pmn::records {

bool TreeWriter::has_room(std::size_t bytes) noexcept {
  bytes_ += bytes;
  return ++parts_ <= kMaxPcnValues && bytes_ <= kMaxPcnBytes;
}

void TreeWriter::begin(const FullHeader& header, const Opening& opening, const Comments& comments) {
  header_ = &header;
  opening_ = opening;
  depth_ = parts_ = bytes_ = 0;
  comments.each([&](const Comment& one) { comment(one); });
}

void TreeWriter::move(std::string_view text) {
  if (has_room(text.size())) tree_.line().plies.push_back({std::string(text)});
}

void TreeWriter::comment(const Comment& comment) {
  if (!has_room(comment.text.size())) return;
  if (!tree_.line().plies.empty() && !tree_.last_ply().variations.empty()) ++page_.left_out.places;
  tree_.comment(spell(comment, *header_));
}

void TreeWriter::annotation(unsigned glyph) {
  if (has_room()) tree_.last_ply().annotations.push_back(glyph);
}

void TreeWriter::elapsed(std::uint64_t milliseconds) {
  if (has_room()) tree_.last_ply().elapsed_ms = milliseconds;
}

void TreeWriter::begin_variation() {
  if (has_room()) tree_.begin_variation();
  depth_ = std::max(depth_, tree_.depth());
}

void TreeWriter::end_variation(const VariationEnding& ending) {
  if (!has_room()) return;
  tree_.line().ending = ending;
  tree_.end_variation();
}

Result<void> TreeWriter::end(const GameResult& result, bool whole) {
  const Game game{*header_, opening_, tree_.take(), depth_, result, whole};
  if (has_room()) return write(game);
  return fail(Code::limit_exceeded,
              "a game in this format may have at most 16 MiB and 1,000,000 parts");
}

}  // namespace pmn::records
