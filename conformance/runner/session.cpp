#include "conformance/runner/session.hpp"

#include <sstream>
#include <utility>

namespace pmn::conform {
namespace {

constexpr int kMaxRestartsInARow = 10;

bool is_fault(const std::optional<Answer>& answer) { return answer && !*answer; }

}  // namespace

Session::Session(std::vector<std::string> command, Seconds timeout, std::string noun)
    : command_(std::move(command)), timeout_(timeout), noun_(std::move(noun)) {}

Session::~Session() {
  if (!process_) return;
  process_->close_input();
  process_->wait(after(kGrace));
}

tl::expected<void, Fault> Session::launch(Environment environment) {
  process_.reset();
  auto process = Process::start(command_, environment);
  if (!process) return tl::make_unexpected(Fault{process.error()});
  process_ = std::move(*process);
  return {};
}

tl::expected<Hello, Fault> Session::start() {
  return launch().and_then([&] {
    return greet().map_error([](Fault fault) {
      fault.what.insert(0, "hello got ");
      return fault;
    });
  });
}

bool Session::ensure_running() {
  if (process_ || gave_up_) return !gave_up_;
  if (restarts_in_a_row_++ == kMaxRestartsInARow) {
    gave_up_ = {"the " + noun_ + " answered nothing after ten restarts in a row", {}};
  } else if (const auto hello = start(); !hello) {
    gave_up_ = {"the " + noun_ + " did not restart: " + hello.error().what, hello.error().errors};
  }
  return !gave_up_;
}

Fault Session::abandon(std::string what, std::string_view breach) {
  const std::unique_ptr<Process> process = std::move(process_);
  return {
      .what = std::move(what), .errors = process->take_errors(), .traits = {std::string(breach)}};
}

tl::expected<Hello, Fault> AdapterSession::greet() {
  process()->send(kHelloRequest);
  return next_line().and_then([&](std::string_view line) {
    return read_hello(line).map_error([&](const std::string& what) { return abandon(what); });
  });
}

// All questions go out at once. A fault may then have swallowed the replies to earlier questions,
// so it only makes a suspect: the rest are asked again one at a time, to see which is to blame.
std::vector<std::optional<Answer>> AdapterSession::ask(std::span<const Question> questions) {
  std::vector<std::optional<Answer>> answers;
  std::optional<Answer> unexplained;
  if (pipelining_ && process() && questions.size() > 1) {
    converse(questions, answers);
    if (!is_fault(answers.back())) return answers;
    unexplained = std::move(answers.back());
    answers.pop_back();
  }

  const std::size_t suspect = answers.size();
  const Clock::time_point slow = after(timeout() / 2);
  const Case* culprit = nullptr;
  for (const Question& question : questions.subspan(suspect)) {
    if (question.test == culprit || !ensure_running()) {
      answers.emplace_back();
      continue;
    }
    converse({&question, 1}, answers);
    if (is_fault(answers.back())) culprit = question.test;
  }

  if (unexplained && culprit == nullptr) {
    if (unexplained->error().timed_out && Clock::now() > slow) {
      pipelining_ = false;
    } else {
      if (answers[suspect]) unexplained->error().what += " (but not when asked again)";
      answers[suspect] = std::move(unexplained);
    }
  }
  return answers;
}

/// Appends an answer for each question, up to and including the first fault.
void AdapterSession::converse(std::span<const Question> questions,
                              std::vector<std::optional<Answer>>& answers) {
  std::uint64_t id = next_id_;
  for (const auto& [test, check] : questions) process()->send(request(next_id_++, *test, *check));
  for (; id < next_id_ && process(); ++id) {
    const Clock::time_point start = Clock::now();
    Answer answer = next_line().and_then([&](std::string_view line) {
      return read_reply(line, id).map_error(
          [&](const Breach& breach) { return abandon(breach.what, breach.name); });
    });
    (answer ? answer->time : answer.error().time) = Clock::now() - start;
    answers.emplace_back(std::move(answer));
    if (process()) note_progress();
  }
}

tl::expected<std::string_view, Fault> AdapterSession::next_line() {
  if (const auto line = process()->read_line(after(timeout()), kMaxReplyBytes)) return *line;
  const bool timed_out = !process()->output_ended();
  const Breach breach = explain_silence();
  Fault fault = abandon(breach.what, breach.name);
  fault.timed_out = timed_out;
  return tl::make_unexpected(std::move(fault));
}

Breach AdapterSession::explain_silence() {
  const bool unfinished = !process()->unread().empty();
  const bool closed = process()->output_ended();
  if (const auto ending = process()->wait(after(closed ? kGrace : Seconds::zero()))) {
    return {"exits", "no reply: the adapter " + *ending};
  }
  if (closed) return {"closes-its-output", "no reply: the adapter closed its output"};

  const std::string silence = "no reply " + within(timeout());
  const auto replies = [&] { return process()->read_line(after(kGrace), kMaxReplyBytes); };
  if (replies()) return {"too-slow", silence + ", but one soon after: give a longer --timeout"};
  if (unfinished) {
    return {"unfinished-line",
            silence + ", only an unfinished line: end each reply with a line feed"};
  }
  // A reply that sits in the adapter's buffer comes out when the adapter stops, and so does one
  // that was merely about to.
  const bool has_read = process()->has_read_its_input();
  process()->close_input();
  if (has_read && replies()) {
    return {"unflushed", silence +
                             ", but one when its input was closed: flush standard output "
                             "after each reply, or if it does, give a longer --timeout"};
  }
  return {"hangs", silence + kIfOnlySlow};
}

std::string within(Seconds timeout) {
  std::ostringstream text;
  text << "within " << timeout.count() << " s";
  return text.str();
}

}  // namespace pmn::conform
