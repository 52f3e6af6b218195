#include "src/records/converter.hpp"

#include <string>
#include <utility>

#include "src/notation/message.hpp"

namespace pmn::detail {
namespace {

/// An error from writing is about the whole move, not an offset in the text that was read.
Error about_the_move(const Error& error) { return {error.code, error.message}; }

/// Whether a PMN move names a square that no flat board has.
bool leaves_the_plane(const Result<Move>& move) {
  if (!move) return false;
  const Move::Parts parts = move->parts();
  const auto leaves = [](const auto& square) { return square && square->dimensions() != 2; };
  return leaves(parts.source) || leaves(parts.destination) || leaves(parts.square);
}

}  // namespace

Converter::Converter(Setup setup, const Dialect& target, Write write, Report report)
    : Listener(std::move(setup)),
      target_(target),
      write_(std::move(write)),
      report_(std::move(report)) {}

void Converter::report(const Diagnostic& diagnostic) {
  spoiled_ = spoiled_ || diagnostic.severity == Severity::error;
  report_(diagnostic);
}

Severity Converter::judge(const Error& error) const {
  return formats() && !error.fix.empty() ? Severity::warning : Severity::error;
}

void Converter::begin_game(const Position* start, Remarks& remarks) {
  spoiled_ = started_ = has_moves_ = false;
  if (start) {
    any_position_ = true;
    const auto text = target_.write_position(*start, std::nullopt);
    if (!text) remarks.add(Severity::error, text.error());
  } else if (any_position_) {
    remarks.add(Severity::error, position_needed("setting this game apart from the last").value());
  }
}

Result<void> Converter::play(Position* position, std::string_view text, Remarks& remarks) {
  return position ? convert(*position, text, remarks) : convert_alone(text, remarks);
}

Result<void> Converter::convert(Position& position, std::string_view text, Remarks& remarks) {
  const Rules rules = setup().rules;
  const auto ply = setup().dialect->read(position, text, rules, remarks);
  if (!ply) {
    if (ply.error().code == Code::no_such_square && target_.framing() == Framing::engine &&
        leaves_the_plane(setup().dialect->read_alone(text))) {
      return fail(Code::not_representable,
                  std::string(target_.name()) + " has squares of two dimensions only");
    }
    return fail(ply);
  }
  // A start that could not be written has been reported, and its moves would only repeat that.
  if (started_ || !spoiled_) {
    const auto written = target_.write(position, *ply, rules);
    if (!started_) {
      const auto next = as_move(position, *ply, rules);
      write_start(position, next ? std::optional(*next) : std::nullopt);
    }
    if (!written) {
      remarks.add(Severity::error, about_the_move(written.error()));
    } else if (formats() && *written != text) {
      remarks.add(Severity::note, {.message = "the canonical spelling differs", .fix = *written});
    }
    if (written) write_move(*written);
  }
  return advance(position, *ply, rules);
}

Result<void> Converter::convert_alone(std::string_view text, Remarks& remarks) {
  const Dialect& source = *setup().dialect;
  if (auto valid = source.validate(text, remarks); !valid) return valid;
  const auto written =
      &source == &target_
          ? source.reprint(text)
          : source.read_alone(text).and_then([&](const Move& m) { return target_.write_alone(m); });
  if (!written) return fail(written);
  write_move(*written);
  return {};
}

/// This waits for the first move, because a FEN must announce en passant.
void Converter::write_start(const Position& start, const std::optional<Move>& next) {
  write_("position " + *target_.write_position(start, next));
  if (target_.framing() != Framing::engine) write_("\n");
  started_ = true;
}

void Converter::write_move(std::string_view text) {
  if (spoiled_) return;
  const bool one_line = target_.framing() == Framing::engine;
  if (one_line) write_(has_moves_ ? " " : " moves ");
  write_(text);
  if (!one_line) write_("\n");
  has_moves_ = true;
}

void Converter::end_game(const Position* last) {
  if (last && !started_ && !spoiled_) write_start(*last, std::nullopt);
  if (started_ && target_.framing() == Framing::engine) write_("\n");
}

}  // namespace pmn::detail
