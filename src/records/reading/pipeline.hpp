#pragma once

#include <memory>
#include <optional>

#include "src/records/reading/splitter.hpp"

namespace pmn::records {

/// One file on its way: Source, Scanner, Lexer, Splitter, Replay, Listener. The options and the
/// listener must outlive it.
class Pipeline {
 public:
  /// `target` is the format that the listener writes, whose rules count too.
  static Result<std::unique_ptr<Pipeline>> open(Source source, const Options& options,
                                                Listener& listener,
                                                std::optional<Format> target = {});

  Pipeline(std::unique_ptr<Scanner> scanner, Setup setup, Listener& listener,
           const Record* record = nullptr);

  /// Takes one item, and says whether the file goes on.
  bool step() { return is_open_ = is_open_ && splitter_.step(); }

  /// Takes all the rest.
  Tally run();

  const Tally& tally() noexcept { return reporter_.tally(); }

 private:
  std::unique_ptr<Scanner> scanner_;
  const Setup setup_;
  Reporter reporter_;
  Replay replay_;
  Recovery recovery_{*scanner_, setup_, reporter_, replay_};
  std::unique_ptr<Lexer> lexer_;
  Splitter splitter_;
  bool is_open_ = true;
};

/// Streams a whole file to `listener`.
Result<Tally> read_file(Source source, const Options& options, Listener& listener,
                        std::optional<Format> target = {});

/// Likewise, for a game that is already in memory.
Result<Tally> read_record(const Record& record, const Options& given, Listener& listener,
                          Format target);

}  // namespace pmn::records
