#include "src/capi/record_views.hpp"

#include <algorithm>
#include <climits>
#include <utility>

namespace pmn::capi {
namespace {

pmn_text view_text(const std::string& text) { return {text.c_str(), text.size()}; }

}  // namespace

RecordViews::RecordViews(std::vector<records::Record> all) : records_(std::move(all)) {
  for (const records::Record& record : records_) {
    std::vector<pmn_tag>& tags = tags_.emplace_back();
    for (const records::Tag& tag : record.header.tags) {
      tags.push_back({view_text(tag.name), view_text(tag.value)});
    }
    const std::optional<Position>& start = record.header.start;
    views_.push_back({tags.data(), tags.size(), keep(start ? to_string(*start) : ""),
                      view_line(record.comment, record.plies), view_text(record.result),
                      record.sound ? 1 : 0});
  }
}

pmn_text RecordViews::keep(std::string text) {
  return view_text(texts_.emplace_back(std::move(text)));
}

// The recursion is bounded: it goes at most kMaxVariationDepth deep.
pmn_line RecordViews::view_line(const std::string& comment,
                                const std::vector<records::Ply>& plies) {
  std::vector<pmn_ply>& views = plies_.emplace_back();
  for (const records::Ply& ply : plies) {
    pmn_ply view{keep(ply.move ? to_string(*ply.move) : ""),
                 view_text(ply.comment),
                 narrow(ply.span),
                 -1,
                 ply.annotations.data(),
                 ply.annotations.size(),
                 nullptr,
                 ply.variations.size()};
    if (ply.elapsed_ms) {
      view.elapsed_ms = static_cast<long long>(std::min<std::uint64_t>(*ply.elapsed_ms, LLONG_MAX));
    }
    if (!ply.variations.empty()) {
      std::vector<pmn_line>& lines = lines_.emplace_back();
      for (const records::Variation& line : ply.variations) {
        lines.push_back(view_line(line.comment, line.plies));
      }
      view.variations = lines.data();
    }
    views.push_back(view);
  }
  return {view_text(comment), views.data(), views.size()};
}

}  // namespace pmn::capi
