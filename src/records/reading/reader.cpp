// A file as Records.

#include <utility>

#include "src/records/reading/gatherer.hpp"
#include "src/records/reading/pipeline.hpp"

namespace pmn::records {

struct Reader::Impl {
  Options options;
  Report report;
  Gatherer gatherer{options};
  Gathering listener{gatherer};
  std::unique_ptr<Pipeline> pipeline{};
  bool goes_on = true;
};

Reader::Reader(std::unique_ptr<Impl> impl) noexcept : impl_(std::move(impl)) {}
Reader::Reader(Reader&& other) noexcept = default;
Reader& Reader::operator=(Reader&& other) noexcept = default;
Reader::~Reader() = default;

Result<Reader> Reader::open(Source source, Options options, Report report) {
  std::unique_ptr<Impl> impl(new Impl{std::move(options), std::move(report)});
  auto pipeline = Pipeline::open(std::move(source), impl->options, impl->listener);
  if (!pipeline) return fail(pipeline);
  impl->pipeline = std::move(*pipeline);
  return Reader(std::move(impl));
}

std::optional<Record> Reader::next() {
  std::list<Gatherer::Found>& found = impl_->gatherer.found();
  for (;;) {
    // A step that throws is left half done, so none may follow it.
    while (found.empty() && std::exchange(impl_->goes_on, false)) {
      impl_->goes_on = impl_->pipeline->step();
    }
    if (found.empty()) return std::nullopt;
    // It leaves the list without a move, which would copy each Position.
    std::list<Gatherer::Found> taken;
    taken.splice(taken.end(), found, found.begin());
    if (auto* const record = std::get_if<Record>(&taken.front())) return std::move(*record);
    if (impl_->report) impl_->report(std::get<Diagnostic>(taken.front()));
  }
}

const Tally& Reader::tally() const noexcept { return impl_->pipeline->tally(); }

Result<Collection> collect(Source source, const Options& options) {
  Collection all;
  Result<Reader> reader = Reader::open(std::move(source), options, [&](const Diagnostic& found) {
    all.diagnostics.push_back(found);
  });
  if (!reader) return fail(reader);
  while (std::optional<Record> record = reader->next()) all.records.push_back(std::move(*record));
  all.tally = reader->tally();
  return all;
}

}  // namespace pmn::records
