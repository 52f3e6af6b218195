#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/automata/expected.hpp"

namespace pmn::conform {

using Ids = std::set<std::string>;

inline bool is_glob(const std::string& entry) {
  return entry.find_first_of("*?[") != std::string::npos;
}

/// Whether `id` matches a shell pattern in which `*` also matches `/`.
bool matches(const std::string& glob, const std::string& id);

/// A list of the ids of cases and of causes, and of globs for them.
class KnownFailures {
 public:
  KnownFailures() = default;
  explicit KnownFailures(Ids entries);

  const Ids& entries() const { return entries_; }
  bool covers(const std::string& id) const;

 private:
  Ids entries_;
  std::vector<std::string> globs_;
};

/// Whether an entry could name a generated case or its cause.
bool reaches_generated(const std::string& entry);

/// Reads one entry a line, with `#` comments and any line ending. An error begins with the number
/// of its line.
Expected<Ids> read_known_failures(std::string_view text);

/// It keeps every comment of an `earlier` list, each with the entry that it stood above or beside.
std::string print_known_failures(const Ids& ids, std::string_view earlier = {});

}  // namespace pmn::conform
