#include "src/records/writing/tag_choice.hpp"

namespace pmn::records {
namespace {

constexpr std::size_t kMaxHeldBytes = 1'048'576;

bool holds_too_much(const Page& page) noexcept {
  return page.tags_end && page.text.size() - *page.tags_end > kMaxHeldBytes;
}

bool goes_without_saying(const Excuses& excuse, const Holds& holds) noexcept {
  return (excuse.null_moves && holds.null_moves) || (excuse.foul != 0 && holds.fouls);
}

bool has_room_for(const Tag& tag, const std::vector<Tag>& others) {
  std::size_t bytes = tag.name.size() + tag.value.size();
  for (const Tag& other : others) bytes += other.name.size() + other.value.size();
  return others.size() < kMaxTags && bytes <= kMaxCommentBytes;
}

}  // namespace

void choose_tags(const FullHeader& header, bool are_judged, Page& page) {
  page.tags.clear();
  page.may_gain_tag =
      page.keep && are_judged && (header.excuses.null_moves || header.excuses.foul != 0);
  if (!page.keep) return;
  for (const Tag& tag : header.tags) {
    if (!goes_without_saying(Excuses::of(tag), page.format.holds)) page.tags.push_back(tag);
  }
}

bool mark_excuse(const Excuses& excuse, Page& page, GameWriter* writer) {
  if (!page.keep) return false;
  if (goes_without_saying(excuse, page.format.holds)) return true;
  const Tag tag = excuse.tag();
  if (const auto given = first_named(page.tags, tag.name); given != page.tags.end()) {
    return *given == tag;
  }
  if (holds_too_much(page) || !has_room_for(tag, page.tags)) return false;
  page.tags.push_back(tag);
  return writer == nullptr || writer->gain_tag(tag);
}

void flush_page(Page& page, const Writer::Sink& sink) {
  if (holds_too_much(page)) page.tags_end.reset();
  const std::size_t size = page.tags_end.value_or(page.text.size());
  if (size != 0) sink(std::string_view(page.text).substr(0, size));
  page.text.erase(0, size);
  if (page.tags_end) page.tags_end = 0;
}

}  // namespace pmn::records
