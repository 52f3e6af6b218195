#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "src/records/games.hpp"

namespace pmn::detail {

/// Writes the games that are read in another notation. A game's output stops at its first error,
/// except that from PMN to PMN, which is the formatter, a move with a fix is written fixed.
class Converter final : public Listener {
 public:
  using Write = std::function<void(std::string_view)>;
  using Report = std::function<void(const Diagnostic&)>;

  Converter(Setup setup, const Dialect& target, Write write, Report report);

  void report(const Diagnostic& diagnostic) override;
  void begin_game(const Position* start, Remarks& remarks) override;
  Result<void> play(Position* position, std::string_view text, Remarks& remarks) override;
  void end_game(const Position* last) override;
  Severity judge(const Error& error) const override;

 private:
  Result<void> convert(Position& position, std::string_view text, Remarks& remarks);
  Result<void> convert_alone(std::string_view text, Remarks& remarks);
  void write_start(const Position& start, const std::optional<Move>& next);
  void write_move(std::string_view text);
  bool formats() const { return setup().dialect == &target_ && &target_ == &pmn_dialect(); }

  const Dialect& target_;
  Write write_;
  Report report_;
  bool spoiled_ = false;  // Nothing more of this game is written.
  bool started_ = false;  // Its position has been written.
  bool has_moves_ = false;
  bool any_position_ = false;
};

}  // namespace pmn::detail
