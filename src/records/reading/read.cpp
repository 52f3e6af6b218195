// A file as events, and for its diagnostics alone.

#include <utility>

#include "src/records/reading/pipeline.hpp"
#include "src/records/reading/visiting.hpp"

namespace pmn::records {
namespace {

class Checking final : public Listener {
 public:
  explicit Checking(const Report& report) : report_(report) {}

  void report(const Diagnostic& diagnostic) override {
    if (report_) report_(diagnostic);
  }

 private:
  const Report& report_;
};

}  // namespace

std::vector<Tag> joined_tags(const Header& header) {
  std::vector<Tag> tags;
  tags.reserve(header.tags.size());
  for (const Tag& tag : header.tags) {
    if (const auto earlier = first_named(tags, tag.name); earlier != tags.end()) {
      earlier->value.append("\n").append(tag.value);
    } else {
      tags.push_back(tag);
    }
  }
  return tags;
}

Result<Tally> read(Source source, const Options& options, Visitor& visitor) {
  Visiting listener(visitor);
  return read_file(std::move(source), options, listener);
}

Result<Tally> check(Source source, const Options& options, const Report& report) {
  Checking listener(report);
  return read_file(std::move(source), options, listener);
}

}  // namespace pmn::records
