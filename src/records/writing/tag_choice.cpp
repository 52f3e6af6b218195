#include "src/records/writing/tag_choice.hpp"

#include <algorithm>

#include "src/records/detection/detection.hpp"
#include "src/records/formats/rules_tags.hpp"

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

/// Whether a reader would know built-in rules without a tag: by the format, or else by the start.
bool go_without_saying(const FullHeader& header, const FormatRow& format) {
  if (const Rules implied = format.dialect().implied_rules()) return header.rules == implied;
  if (!is_known_by_sight(header.rules)) return false;
  return !header.start || *header.start == header.rules->start() ||
         rules_for(*header.start, header.rules) == header.rules;
}

/// Gives the page a tag, in place of any of that name which `agrees` does not take.
void set_tag(Tag tag, const auto& agrees, Page& page) {
  const std::string name = lower_case(tag.name);
  const auto is_that = [&](const Tag& other) { return is_named(other, name); };
  page.left_out.tags += std::erase_if(
      page.tags, [&](const Tag& other) { return is_that(other) && !agrees(other.value); });
  if (std::any_of(page.tags.begin(), page.tags.end(), is_that)) return;
  for (; !page.tags.empty() && !has_room_for(tag, page.tags); page.tags.pop_back()) {
    ++page.left_out.tags;
  }
  page.tags.push_back(std::move(tag));
}

/// A document has a key for the name of its rules, and other programs know only the tag Variant.
void name_rules(const FullHeader& header, Page& page) {
  const RuleSystem& rules = *header.rules;
  const bool is_own = !is_built_in(rules);
  const std::string_view name = rules.rules_name();
  const bool has_key = page.format.holds.documents;
  const bool needs_variant = is_own ? page.format.dialect().implied_rules() && !name.empty()
                                    : !go_without_saying(header, page.format);
  if (needs_variant && !has_key) {
    set_tag(
        {std::string(kVariantTag), title_of(rules)},
        [&](std::string_view given) { return goes_by(rules, given); }, page);
  }
  if (is_own && (!has_key || name.empty() || !rules_text(name).empty())) {
    set_tag(
        {std::string(kOwnRulesTag), own_name(rules)},
        [&](std::string_view given) { return given == own_name(rules); }, page);
  }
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
  if (header.rules) name_rules(header, page);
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
