#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "conformance/runner/session.hpp"

namespace pmn::conform::sei {

/// The conversation with an engine. Searches share a process, and each other case has its own.
class EngineSession final : public Session {
 public:
  /// An engine that has an option `seed` is given this one, so that its runs repeat.
  EngineSession(std::vector<std::string> command, Seconds timeout, std::uint64_t seed)
      : Session(std::move(command), timeout, "engine"), seed_(seed) {}

  std::vector<std::optional<Answer>> ask(std::span<const Question> questions) override;

 private:
  tl::expected<Hello, Fault> greet() override;
  std::optional<Answer> answer(const Question& question,
                               Environment environment = Environment::ours);
  std::optional<Answer> answer_bare(const Question& question);
  Answer perform(const Question& question);

  std::uint64_t seed_;
  Facts facts_;
  std::uint64_t next_id_ = 0;
};

}  // namespace pmn::conform::sei
