#include <pmn/piece.hpp>

#include <array>
#include <ostream>

#include "grammar/epin.hpp"
#include "src/notation/access.hpp"
#include "src/notation/match.hpp"
#include "src/notation/message.hpp"
#include "src/notation/short_text.hpp"

namespace pmn {

Result<Piece> Piece::parse(std::string_view text) {
  if (detail::matches<grammar::epin::epin>(text)) return detail::matched_piece(text);
  return tl::unexpected(detail::mismatch<grammar::epin::epin>(text, "piece"));
}

Result<Piece> Piece::from_parts(const Parts& parts) {
  if (parts.name < 'A' || parts.name > 'Z' || parts.side > Side::second ||
      parts.state > State::normal) {
    return detail::fail(Code::syntax, "a piece needs a name from A to Z, a side and a state");
  }
  return detail::Access::piece(parts.name, parts.state, parts.terminal, parts.derived)
      .with(parts.side);
}

std::string to_string(Piece piece) {
  std::array<char, 4> text{};
  return {text.data(), detail::write_piece(text.data(), piece)};
}

std::ostream& operator<<(std::ostream& out, Piece piece) { return out << to_string(piece); }

}  // namespace pmn
