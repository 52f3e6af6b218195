#include "conformance/runner/known_failures.hpp"

#ifndef _WIN32
#include <fnmatch.h>
#endif

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <map>
#include <utility>

#include "conformance/runner/case.hpp"
#include "conformance/runner/json.hpp"
#include "conformance/runner/lines.hpp"
#include "conformance/runner/protocol.hpp"

namespace pmn::conform {
namespace {

/// What surrounds an id unseen: white space of any script, and byte-order marks.
std::string_view trim(std::string_view line) {
  while (!line.empty() && !is_id(line.substr(0, 1))) line.remove_prefix(1);
  while (!line.empty() && !is_id(line.substr(line.size() - 1))) line.remove_suffix(1);
  return line;
}

}  // namespace

#ifndef _WIN32
bool matches(const std::string& glob, const std::string& id) {
  return fnmatch(glob.c_str(), id.c_str(), 0) == 0;
}
#endif

KnownFailures::KnownFailures(Ids entries) : entries_(std::move(entries)) {
  std::copy_if(entries_.begin(), entries_.end(), std::back_inserter(globs_), is_glob);
}

bool KnownFailures::covers(const std::string& id) const {
  return entries_.contains(id) ||
         std::any_of(globs_.begin(), globs_.end(),
                     [&](const std::string& glob) { return matches(glob, id); });
}

bool reaches_generated(const std::string& entry) {
  const std::string_view rest = std::string_view(entry).substr(entry.find('/') + 1);
  return rest.starts_with("generated/") || rest.starts_with("exhaustive/") ||
         matches(entry, "sei/generated/search-61") ||
         std::any_of(kNotations.begin(), kNotations.end(), [&](std::string_view notation) {
           return matches(entry, std::string(notation) + "/generated/input-61") ||
                  matches(entry, std::string(notation) + "/exhaustive/input-61");
         });
}

Expected<Ids> read_known_failures(std::string_view text) {
  Ids ids;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = take_line(text);
    const std::string_view id = trim(line.substr(0, line.find('#')));
    if (id.empty()) continue;
    if (!is_id(id)) {
      return fail(std::to_string(number) + ": expected one case id, found " +
                  quote(id.substr(0, 80)));
    }
    ids.emplace(id);
  }
  return ids;
}

std::string print_known_failures(const Ids& ids, std::string_view earlier) {
  constexpr std::string_view kTitle =
      "# Cases that are known to fail, for pmn conform --known-failures.";
  std::map<std::string, std::string, std::less<>> noted;
  std::string notes;
  if (earlier.starts_with("\uFEFF")) earlier.remove_prefix(3);
  while (!earlier.empty()) {
    const std::string_view line = take_line(earlier);
    const std::size_t mark = std::min(line.find('#'), line.size());
    const std::string id(trim(line.substr(0, mark)));
    if (ids.contains(id)) {
      noted[id].append(std::exchange(notes, {})).append(line) += '\n';
    } else if (mark != line.size() && line != kTitle) {
      notes.append(id.empty() ? "" : "# ").append(line) += '\n';
    }
  }
  std::string text = std::string(kTitle) + '\n';
  for (const std::string& id : ids) text += noted.contains(id) ? noted[id] : id + '\n';
  return text + notes;
}

}  // namespace pmn::conform
