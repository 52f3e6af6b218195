#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <pmn/records.hpp>

#include "src/dialects/kifu.hpp"

namespace pmn::kifu {

/// Turns the headers of one game into tags.
class HeaderReader {
 public:
  /// None for an empty value, and two for a date with its time. CSA's keys keep their `$` or `N`.
  std::vector<records::Tag> tags_of(std::string_view key, std::string_view value);

  std::size_t count() const noexcept { return names_.size(); }
  bool has(const std::string& name) const { return names_.contains(name); }

 private:
  std::set<std::string> names_;
  std::size_t numbered_ = 0;
};

/// Whether a key gives the position or begins a variation, and so is no tag.
bool is_reserved(std::string_view key);

/// The tags as lines of a file. Those that it cannot hold are added to `left_out`.
std::string write_headers(Notation notation, const std::vector<records::Tag>& tags, bool handicap,
                          records::LeftOut& left_out);

}  // namespace pmn::kifu
