#include <array>
#include <vector>

#include <pmn/pmn.hpp>

#include "fuzz/inputs/file.hpp"
#include "fuzz/inputs/game.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using fuzz::Turn;
using records::Collection;
using records::Format;

constexpr std::array kNotations{Format::pmn, Format::pan, Format::flat, Format::tuple,
                                Format::uci, Format::usi, Format::pgn};

/// For a file that is one move in the turn's position.
records::Options options_for(Format format, const Turn& turn) {
  return {.format = format, .rules = turn.rules, .start = turn.position, .legality = false};
}

bool is_one_move(const Collection& file, const Turn& turn) {
  return file.tally.games == 1 && file.tally.moves == 1 &&
         file.records[0].header.start == turn.position;
}

void check_fix(Format source, const Turn& turn, std::string_view text, const Collection& file) {
  const records::Diagnostic& said = file.diagnostics.front();
  if (said.fix.empty() || said.word.length != text.size()) return;
  // PAN's castling is respelled wherever it stands, since the fault is one of syntax.
  if (source == Format::pan && said.code == Code::syntax && said.fix.starts_with("0-0")) return;
  const Collection fixed = collected(said.fix, options_for(source, turn));
  // A mark of mate is a fault apart from those of its move.
  const bool mark = said.code == Code::syntax && said.severity == records::Severity::warning;
  require(fixed.tally.errors == (mark ? file.tally.errors : 0), "a fix is itself accepted",
          turn.position, text, said.fix, Shown{fixed.diagnostics});
}

void check_writing(Format source, Format target, const Turn& turn, std::string_view text,
                   const records::Record& read) {
  const Conversion written = converted(text, options_for(source, turn), target, false).value();
  for (const records::Diagnostic& said : written.diagnostics) {
    if (said.severity != records::Severity::error) continue;
    return require(
        said.code == Code::not_representable || (said.code == Code::rules_needed && !turn.rules),
        "a conversion fails only for want of a spelling or of rules", to_string(target),
        turn.position, text, said.message);
  }
  const Collection again = collected(written.text, options_for(target, turn));
  require(again.tally.errors == 0 && again.tally.games == 1 && again.tally.moves == 1,
          "what is written can be read", turn.position, text, written.text,
          Shown{again.diagnostics});
  const records::Record& copy = again.records[0];
  require(are_alike(turn.position, *copy.header.start, target), "a conversion keeps the position",
          turn.position, written.text);
  // By the model of flat and tuple, a piece that is landed on vanishes, and so Hands may differ.
  require(copy.plies[0].move == read.plies[0].move &&
              (copy.header.start != turn.position ||
               fuzz::observe(*copy.last).board == fuzz::observe(*read.last).board),
          "a conversion keeps the move's effect", turn.position, text, written.text);
}

void check_reading(Format source, Format target, const Turn& turn, std::string_view text) {
  const Collection file = collected(text, options_for(source, turn));
  if (!is_one_move(file, turn)) return;
  if (file.tally.errors != 0) return check_fix(source, turn, text, file);
  const records::Record& read = file.records[0];
  if (!read.last) return;
  if (const std::optional<Move>& move = read.plies[0].move) {
    Position after = turn.position;
    require(apply(after, *move, turn.rules).has_value(), "a move that was read can be played",
            turn.position, text);
    require(fuzz::observe(after).board == fuzz::observe(*read.last).board,
            "playing and converting leave the same board", turn.position, text);
  }
  check_writing(source, target, turn, text, read);
}

std::string usi_square(const std::optional<Square>& square) {
  return {static_cast<char>('9' - square->index(0).value_or(9) % 10),
          static_cast<char>('i' - square->index(1).value_or(9) % 10)};
}

/// The move as a careless writer of `format` would have it, even if the position refuses it.
std::string respelled(Format format, const Turn& turn) {
  Move::Parts parts = turn.move.parts();
  if (format == Format::pmn) return to_string(turn.move);
  if (format == Format::pan) {
    if (parts.form == Form::move_special) {
      parts.form = parts.captured ? Form::move_capture : Form::move_quiet;
    }
    parts.captured.reset();
    return fuzz::write_move(parts);
  }
  const auto piece = parts.source ? turn.position.at(*parts.source) : std::nullopt;
  if (!piece) return "";
  const std::string from = to_string(*parts.source);
  const std::string to = to_string(*parts.destination);
  if (format == Format::uci) return from + to + (parts.actor ? to_string(*parts.actor) : "");
  if (format == Format::pgn) return piece->name() + from + to;
  if (format == Format::usi) {
    return usi_square(parts.source) + usi_square(parts.destination) + (parts.actor ? "+" : "");
  }
  const std::string step =
      "[\"" + from + R"(",")" + to + R"(",")" + to_string(parts.actor.value_or(*piece));
  return format == Format::flat ? step + "\"]" : '[' + step + "\",null]]";
}

/// The turn's Actions, which may be more than PMN can say.
std::string as_steps(Format format, const Turn& turn) {
  const auto print = [](const auto& move) { return to_string(move); };
  return (format == Format::flat ? flat::from_actions(turn.position, turn.actions).map(print)
                                 : tuple::from_actions(turn.position, turn.actions).map(print))
      .value_or("");
}

Format any_target(Rules rules, fuzz::Choices& choices) {
  std::vector<Format> all(records::kFormats.begin(), records::kFormats.end());
  std::erase_if(all, [&](Format format) { return !fuzz::suits(format, rules); });
  return choices.among(all);
}

}  // namespace

void conversion(std::string_view input) {
  fuzz::Choices choices(fuzz::take_line(input));
  const Format source = choices.among(kNotations);
  Format target = choices.among(kNotations);
  const bool steps = choices.one_in(2) && (source == Format::flat || source == Format::tuple);
  if (input.empty()) return;
  const Rules rules = fuzz::rules_of(input.front());
  if (!fuzz::suits(source, rules)) return;
  if (choices.one_in(3) || !fuzz::suits(target, rules)) {
    target = any_target(rules, choices);
  }
  for (const Turn& turn : fuzz::play(input)) {
    if (rules && !rules->admits(turn.position)) return;
    if (is_printable(turn.line)) {
      check_reading(source, target, turn, turn.line);
      if (source == Format::pmn || !is_valid(turn.line)) continue;
    }
    check_reading(source, target, turn, steps ? as_steps(source, turn) : respelled(source, turn));
  }
}

}  // namespace pmn::laws
