#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "conformance/runner/case.hpp"
#include "conformance/runner/process.hpp"
#include "conformance/runner/protocol.hpp"

namespace pmn::conform {

/// An adapter's breach of the protocol, or anything that an engine does wrong.
struct Fault {
  /// What came instead of a reply, such as "no reply: the adapter exited with status 1".
  std::string what;
  /// The end of its standard error.
  std::string errors{};
  bool timed_out = false;
  Seconds time{};
  /// These three are as in a `Failure`.
  std::string_view symptom = kBreaksProtocol;
  std::vector<std::string> traits{};
  std::string due{};
  /// The request that it answered, where a case makes several.
  std::string input{};
};

struct Question {
  const Case* test;
  const Check* check;
};

using Answer = tl::expected<Reply, Fault>;

/// How long a program gets to finish once a pipe has closed.
constexpr Seconds kGrace{0.5};

inline Clock::time_point after(Seconds wait) {
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(wait);
}

constexpr const char* kIfOnlySlow = ": if it is only slow, give a longer --timeout";

/// Such as `within 5 s`.
std::string within(Seconds timeout);

/// The conversation with a program under test, across as many processes as it takes.
class Session {
 public:
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  /// Gives the program a moment to stop by itself.
  virtual ~Session();

  /// Starts the program and greets it.
  tl::expected<Hello, Fault> start();

  /// One answer for each question. Nothing for those not asked: the rest of a case that broke the
  /// program, and all that come after giving up.
  virtual std::vector<std::optional<Answer>> ask(std::span<const Question> questions) = 0;

  /// Why the session has given up, if it has.
  const std::optional<Fault>& gave_up() const { return gave_up_; }

 protected:
  /// Messages call the program by `noun`.
  Session(std::vector<std::string> command, Seconds timeout, std::string noun);

  virtual tl::expected<Hello, Fault> greet() = 0;

  /// Starts a process in the place of any other, and does not greet it.
  tl::expected<void, Fault> launch(Environment environment = Environment::ours);

  /// Restarts the program if it has been abandoned, unless it is time to give up.
  bool ensure_running();
  void note_progress() { restarts_in_a_row_ = 0; }
  /// `breach` names the cause.
  Fault abandon(std::string what, std::string_view breach = {});

  /// Null once it has been abandoned.
  Process* process() const { return process_.get(); }
  Seconds timeout() const { return timeout_; }

 private:
  std::vector<std::string> command_;
  Seconds timeout_;
  std::string noun_;
  std::unique_ptr<Process> process_;
  int restarts_in_a_row_ = 0;
  std::optional<Fault> gave_up_;
};

class AdapterSession final : public Session {
 public:
  AdapterSession(std::vector<std::string> command, Seconds timeout)
      : Session(std::move(command), timeout, "adapter") {}

  std::vector<std::optional<Answer>> ask(std::span<const Question> questions) override;

 private:
  tl::expected<Hello, Fault> greet() override;
  void converse(std::span<const Question> questions, std::vector<std::optional<Answer>>& answers);
  tl::expected<std::string_view, Fault> next_line();
  Breach explain_silence();

  std::uint64_t next_id_ = 1;
  /// Cleared for an adapter that holds replies back until it has worked through its input.
  bool pipelining_ = true;
};

}  // namespace pmn::conform
