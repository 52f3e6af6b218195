#pragma once

#include <deque>
#include <string>
#include <vector>

#include <pmn/pmn.h>

#include <pmn/records.hpp>

namespace pmn::capi {

/// Some records, and the plain structs through which C sees them.
class RecordViews {
 public:
  explicit RecordViews(std::vector<records::Record> all);
  RecordViews(const RecordViews&) = delete;
  RecordViews& operator=(const RecordViews&) = delete;
  ~RecordViews() = default;

  const std::vector<pmn_record>& views() const noexcept { return views_; }

 private:
  pmn_line view_line(const std::string& comment, const std::vector<records::Ply>& plies);
  pmn_text keep(std::string text);

  std::vector<records::Record> records_;
  std::vector<pmn_record> views_;

  // What the views point into, besides the records. A deque leaves its elements where they are.
  std::deque<std::string> texts_;
  std::deque<std::vector<pmn_tag>> tags_;
  std::deque<std::vector<pmn_ply>> plies_;
  std::deque<std::vector<pmn_line>> lines_;
};

/// The file is in memory, so whatever counts its parts fits.
inline size_t narrow(std::uint64_t count) noexcept { return static_cast<size_t>(count); }

inline pmn_span narrow(const records::Span& span) noexcept {
  return {narrow(span.line), narrow(span.column), narrow(span.length)};
}

}  // namespace pmn::capi
