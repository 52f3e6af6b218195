#pragma once

#include <memory>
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

/// The earlier PMN that is a flat JSON array of triples: `["e2","e4","P"]`.
namespace pmn::flat {

/// One triple.
struct Step {
  std::string source;       ///< `*` for the hand.
  std::string destination;  ///< Likewise.
  std::string piece;        ///< Its identity after the step.

  friend bool operator==(const Step&, const Step&) = default;
};

inline namespace PMN_ABI {
/// A structurally valid move: one step or more, with labels of UTF-8.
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

/// Executes the move by this notation's own model, in which a piece that is landed on leaves the
/// game. On failure nothing changes. A Position takes only CELL and EPIN labels, and its turn
/// passes.
[[nodiscard]] PMN_API Result<void> apply(LabelledState& state, const Move& move);
[[nodiscard]] PMN_API Result<void> apply(Position& position, const Move& move);

/// The move as PMN's Actions, for `encode`. A piece that is landed on is captured, with the
/// Mutation that the rules force, if any.
PMN_API Result<Actions> to_actions(const Position& position, const Move& move, Rules rules = {});

/// The move that does all of `actions`, of which there must be at least one.
PMN_API Result<Move> from_actions(const Position& position, const Actions& actions);

}  // namespace pmn::flat
