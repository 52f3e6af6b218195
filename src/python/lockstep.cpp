#include "src/python/lockstep.hpp"

#include <utility>

namespace pmn::python {

Lockstep::~Lockstep() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    turn_ = Turn::stop;
  }
  changed_.notify_one();
  thread_.join();
}

void Lockstep::resume() {
  std::unique_lock lock(mutex_);
  if (turn_ == Turn::finished) return;
  if (!thread_.joinable()) thread_ = std::thread(&Lockstep::run, this);
  turn_ = Turn::body;
  changed_.notify_one();
  changed_.wait(lock, [this] { return turn_ != Turn::body; });
  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
}

void Lockstep::pause() {
  std::unique_lock lock(mutex_);
  if (turn_ == Turn::body) turn_ = Turn::owner;
  changed_.notify_one();
  changed_.wait(lock, [this] { return turn_ != Turn::owner; });
  if (turn_ == Turn::stop) throw Stopped();
}

void Lockstep::run() {
  try {
    body_();
  } catch (...) {
    thrown_ = std::current_exception();
  }
  const std::lock_guard lock(mutex_);
  turn_ = Turn::finished;
  changed_.notify_one();
}

}  // namespace pmn::python
