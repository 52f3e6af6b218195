#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <pmn/action.hpp>
#include <pmn/detail/api.hpp>
#include <pmn/error.hpp>
#include <pmn/labelled.hpp>
#include <pmn/position.hpp>
#include <pmn/rules.hpp>

/// The earlier PMN that is a JSON array of four-element arrays: `[["e2","e4","P",null]]`.
namespace pmn::tuple {

/// One array of four elements.
struct Step {
  std::optional<std::string> source{};  ///< Empty for a drop.
  std::string destination{};
  std::optional<std::string> piece{};     ///< What ends there. Empty only in a static capture.
  std::optional<std::string> captured{};  ///< What enters the hand.

  friend bool operator==(const Step&, const Step&) = default;
};

inline namespace PMN_ABI {
/// A structurally valid move: steps with labels of UTF-8. A pass has none.
class PMN_API Move {
 public:
  /// Fails where `parse` would refuse the move's JSON, also for its length.
  static Result<Move> from_steps(std::vector<Step> steps);

  // There are no move operations, so that a move which has been moved from keeps its steps.
  Move(const Move&) noexcept = default;
  Move& operator=(const Move&) noexcept = default;
  ~Move() = default;

  const std::vector<Step>& steps() const noexcept { return *steps_; }

  friend bool operator==(const Move& a, const Move& b) { return a.steps() == b.steps(); }

 private:
  explicit Move(std::vector<Step> steps)
      : steps_(std::make_shared<const std::vector<Step>>(std::move(steps))) {}

  std::shared_ptr<const std::vector<Step>> steps_;
};

}  // namespace PMN_ABI

/// Reads the JSON text of one move.
PMN_API Result<Move> parse(std::string_view json);

/// Its JSON, without white space.
PMN_API std::string to_string(const Move& move);

/// `null-piece` if a step is `["e4","e4",null,"P"]`, the idiom that breaks the schema.
PMN_API std::optional<Error> warning(const Move& move);

/// Executes the move by this notation's own model, in which a piece that is landed on leaves the
/// game. On failure nothing changes. A Position takes only CELL and EPIN labels, and its turn
/// passes.
[[nodiscard]] PMN_API Result<void> apply(LabelledState& state, const Move& move);
[[nodiscard]] PMN_API Result<void> apply(Position& position, const Move& move);

/// The move as PMN's Actions, for `encode`. A piece that is landed on is captured, with the
/// Mutation that the rules force, if any.
PMN_API Result<Actions> to_actions(const Position& position, const Move& move, Rules rules = {});

/// The move that does all of `actions`.
PMN_API Result<Move> from_actions(const Position& position, const Actions& actions);

}  // namespace pmn::tuple
