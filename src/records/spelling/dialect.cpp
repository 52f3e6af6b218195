#include "src/records/spelling/dialect.hpp"

namespace pmn::records {
namespace {

/// Says what a text that is not a FEEN was probably meant to be.
void advise_on_position(Error& error, std::string_view text, Rules rules) {
  if (text.starts_with("startpos moves")) {
    error.message += "; use --from uci or --from usi";
    return;
  }
  if (text.starts_with("startpos ")) {
    error.message += "; moves go on the lines after a position line";
    return;
  }
  if (text.starts_with("fen ") || text.starts_with("sfen ")) text.remove_prefix(text.find(' ') + 1);
  const std::size_t moves = text.find(" moves");
  const auto start = start_at_fen(text.substr(0, moves), rules == sanki() ? rules : Rules());
  if (!start) return;
  const Position& position = *start->course.position();
  const bool sfen = position.shape()[0] == 9;
  error.message +=
      (sfen ? "; this SFEN is the FEEN " : "; this FEN is the FEEN ") + to_string(position);
  if (moves == std::string_view::npos) {
    error.fix = to_string(position);
  } else {
    error.message += sfen ? "; for an engine's moves, use --from usi"
                          : "; for an engine's moves, use --from uci";
  }
}

}  // namespace

Result<Move> Dialect::read_alone(std::string_view /*text*/) const {
  return position_needed("converting from " + std::string(to_string(format())));
}

Result<std::string> Dialect::write_alone(const Move& /*move*/) const {
  return position_needed("converting to " + std::string(to_string(format())));
}

Result<Start> Dialect::read_position(std::string_view text, Rules rules) const {
  auto position = Position::parse(text);
  if (position) return start_at(*position, rules);
  advise_on_position(position.error(), text, rules);
  return fail(position);
}

const Dialect& dialect_of(Format format) {
  switch (format) {
    case Format::pan:
      return pan_dialect();
    case Format::flat:
      return flat_dialect();
    case Format::tuple:
      return tuple_dialect();
    case Format::uci:
      return uci_dialect();
    case Format::usi:
      return usi_dialect();
    case Format::pgn:
      return san_dialect();
    default:
      return pmn_dialect();
  }
}

tl::unexpected<Error> position_needed(std::string_view purpose) {
  return fail(Code::rules_needed, std::string(purpose) +
                                      " needs a position: give --position, --rules or a "
                                      "position line");
}

}  // namespace pmn::records
