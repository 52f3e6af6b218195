#include "conformance/runner/session.hpp"

#include <sstream>
#include <utility>

namespace pmn::conform {
namespace {

constexpr int kMaxRestartsInARow = 10;

/// How long an adapter gets to finish once a pipe has closed.
constexpr Seconds kGrace{0.5};

Clock::time_point after(Seconds wait) {
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(wait);
}

bool is_fault(const std::optional<Answer>& answer) { return answer && !*answer; }

}  // namespace

Session::Session(std::vector<std::string> command, Seconds timeout)
    : command_(std::move(command)), timeout_(timeout) {}

Session::~Session() {
  if (!process_) return;
  process_->close_input();
  process_->wait(after(kGrace));
}

tl::expected<Hello, Fault> Session::start() {
  auto process = Process::start(command_);
  if (!process) return tl::make_unexpected(Fault{process.error(), {}});
  process_ = std::move(*process);
  process_->send(kHelloRequest);
  return next_line()
      .and_then([&](std::string_view line) {
        return read_hello(line).map_error([&](const std::string& what) { return abandon(what); });
      })
      .map_error([](Fault fault) {
        fault.what.insert(0, "hello got ");
        return fault;
      });
}

// All questions go out at once. A fault may then have swallowed the replies to earlier questions,
// so it only makes a suspect: the rest are asked again one at a time, to see which is to blame.
std::vector<std::optional<Answer>> Session::ask(std::span<const Question> questions) {
  std::vector<std::optional<Answer>> answers;
  std::optional<Answer> unexplained;
  if (pipelining_ && process_ && questions.size() > 1) {
    converse(questions, answers);
    if (!is_fault(answers.back())) return answers;
    unexplained = std::move(answers.back());
    answers.pop_back();
  }

  const std::size_t suspect = answers.size();
  const Clock::time_point slow = after(timeout_ / 2);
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

bool Session::ensure_running() {
  if (process_ || gave_up_) return !gave_up_;
  if (restarts_in_a_row_++ == kMaxRestartsInARow) {
    gave_up_ = {"the adapter answered nothing after ten restarts in a row", {}};
  } else if (const auto hello = start(); !hello) {
    gave_up_ = {"the adapter did not restart: " + hello.error().what, hello.error().errors};
  }
  return !gave_up_;
}

/// Appends an answer for each question, up to and including the first fault.
void Session::converse(std::span<const Question> questions,
                       std::vector<std::optional<Answer>>& answers) {
  std::uint64_t id = next_id_;
  for (const auto& [test, check] : questions) process_->send(request(next_id_++, *test, *check));
  for (; id < next_id_ && process_; ++id) {
    const Clock::time_point start = Clock::now();
    Answer answer = next_line().and_then([&](std::string_view line) {
      return read_reply(line, id).map_error([&](const std::string& what) { return abandon(what); });
    });
    (answer ? answer->time : answer.error().time) = Clock::now() - start;
    answers.emplace_back(std::move(answer));
    if (process_) restarts_in_a_row_ = 0;
  }
}

tl::expected<std::string_view, Fault> Session::next_line() {
  if (const auto line = process_->read_line(after(timeout_), kMaxReplyBytes)) return *line;
  const bool timed_out = !process_->output_ended();
  Fault fault = abandon(explain_silence());
  fault.timed_out = timed_out;
  return tl::make_unexpected(std::move(fault));
}

std::string Session::explain_silence() {
  const bool unfinished = !process_->unread().empty();
  const bool closed = process_->output_ended();
  if (const auto ending = process_->wait(after(closed ? kGrace : Seconds::zero()))) {
    return "no reply: the adapter " + *ending;
  }
  if (closed) return "no reply: the adapter closed its output";

  std::ostringstream text;
  text << "no reply within " << timeout_.count() << " s";
  if (unfinished) return text.str() + ", only an unfinished line: end each reply with a line feed";
  // A reply that sits in the adapter's buffer comes out when the adapter stops.
  process_->close_input();
  if (process_->read_line(after(kGrace), kMaxReplyBytes)) {
    text << ", but one when its input was closed: flush standard output after each reply";
  }
  return text.str();
}

Fault Session::abandon(std::string what) {
  const std::unique_ptr<Process> process = std::move(process_);
  return {std::move(what), process->take_errors()};
}

}  // namespace pmn::conform
