// PCN's `meta.started_at`, a time of RFC 3339, and the three tags that say the same.

#include <algorithm>

#include "grammar/pcn.hpp"
#include "src/notation/match.hpp"
#include "src/records/formats/pcn/keys.hpp"

namespace pmn::records {
namespace {

namespace pcn = grammar::pcn;

constexpr std::size_t kDateSize = 10;

/// Removes the first tag of that name and returns its value, if that `is_valid`.
std::optional<std::string> take_tag(std::vector<Tag>& tags, std::string_view name,
                                    bool (*is_valid)(std::string_view)) {
  const auto found = first_named(tags, name);
  if (found == tags.end() || !is_valid(found->value)) return std::nullopt;
  std::string value = std::move(found->value);
  tags.erase(found);
  return value;
}

}  // namespace

std::vector<Tag> tags_of_start_time(std::string_view time) {
  if (!detail::matches<pcn::start_time>(time)) return {};
  std::vector<Tag> tags{{"Date", std::string(time.substr(0, kDateSize))}};
  std::replace(tags[0].value.begin(), tags[0].value.end(), '-', '.');
  if (time.size() == kDateSize) return tags;
  time.remove_prefix(kDateSize + 1);
  const std::string_view zone = time.substr(detail::prefix_length<pcn::time>(time));
  tags.push_back({"Time", std::string(time.substr(0, time.size() - zone.size()))});
  if (!zone.empty()) tags.push_back({"TimeZone", zone == "Z" ? "UTC" : std::string(zone)});
  return tags;
}

std::string take_start_time(std::vector<Tag>& tags) {
  std::string time = take_tag(tags, "Date", detail::matches<pcn::tag_date>).value_or("");
  std::replace(time.begin(), time.end(), '.', '-');
  const auto clock =
      time.empty() ? std::nullopt : take_tag(tags, "Time", detail::matches<pcn::time>);
  if (!clock) return time;
  const auto is_zone = [](std::string_view text) {
    return text == "UTC" || detail::matches<pcn::zone>(text);
  };
  const std::string zone = take_tag(tags, "TimeZone", is_zone).value_or("");
  return time + 'T' + *clock + (zone == "UTC" ? "Z" : zone);
}

}  // namespace pmn::records
