#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/runner/case.hpp"
#include "conformance/runner/process.hpp"
#include "conformance/runner/protocol.hpp"

namespace pmn::conform {

/// An adapter's breach of the protocol.
struct Fault {
  /// What came instead of a reply, such as "no reply: the adapter exited with status 1".
  std::string what;
  /// The end of its standard error.
  std::string errors;
  bool timed_out = false;
  Seconds time{};
};

struct Question {
  const Case* test;
  const Check* check;
};

using Answer = tl::expected<Reply, Fault>;

/// The conversation with an adapter, across as many processes as it takes.
class Session {
 public:
  Session(std::vector<std::string> command, Seconds timeout);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  /// Gives the adapter a moment to stop by itself.
  ~Session();

  /// Starts the adapter and greets it.
  tl::expected<Hello, Fault> start();

  /// One answer for each question. Nothing for those not asked: the rest of a case that broke the
  /// adapter, and all that come after giving up.
  std::vector<std::optional<Answer>> ask(std::span<const Question> questions);

  /// Why the session has given up, if it has.
  const std::optional<Fault>& gave_up() const { return gave_up_; }

 private:
  bool ensure_running();
  void converse(std::span<const Question> questions, std::vector<std::optional<Answer>>& answers);
  tl::expected<std::string_view, Fault> next_line();
  std::string explain_silence();
  Fault abandon(std::string what);

  std::vector<std::string> command_;
  Seconds timeout_;
  std::unique_ptr<Process> process_;
  std::uint64_t next_id_ = 1;
  int restarts_in_a_row_ = 0;
  /// Cleared for an adapter that holds replies back until it has worked through its input.
  bool pipelining_ = true;
  std::optional<Fault> gave_up_;
};

}  // namespace pmn::conform
