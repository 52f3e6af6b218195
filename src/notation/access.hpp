#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>

#include <pmn/move.hpp>
#include <pmn/piece.hpp>
#include <pmn/square.hpp>

namespace pmn::detail {

/// A piece as boards and layouts store it. Zero is no piece.
using Bits = std::uint16_t;

struct Access {
  static constexpr Bits bits(Piece piece) noexcept { return piece.bits_; }
  static constexpr Bits bits(std::optional<Piece> piece) noexcept {
    return piece ? piece->bits_ : Bits{0};
  }
  static constexpr Piece piece(Bits bits) noexcept { return Piece(bits); }
  static constexpr std::optional<Piece> maybe_piece(Bits bits) noexcept {
    return bits == 0 ? std::nullopt : std::optional(Piece(bits));
  }

  /// The piece for a letter of either case, with the given marks.
  static constexpr Piece piece(char letter, State state, bool terminal, bool derived) noexcept {
    const auto ascii = static_cast<unsigned char>(letter);
    return Piece((ascii & 31U) << Piece::kName | ((ascii >> 5U) & 1U) << Piece::kSide |
                 static_cast<unsigned>(state) << Piece::kState |
                 (terminal ? Piece::kTerminal : 0U) | (derived ? Piece::kDerived : 0U));
  }

  static auto& text(Move& move) noexcept { return move.text_; }
  static Layout& layout(Move& move) noexcept { return move.layout_; }
  static const Layout& layout(const Move& move) noexcept { return move.layout_; }

  /// The inside of a Position, which only src/position knows.
  struct Positions;

  /// The inside of a Gait and a BoardGame, which only src/rules knows.
  struct Games;

  /// The moves of a Game, which only src/rules adds to and looks back through.
  struct Histories;
};

inline constexpr Access kKey{};

constexpr Piece plain_piece(char letter) noexcept {
  return Access::piece(letter, State::normal, false, false);
}

/// The piece that a token spells, once the grammar has matched it.
constexpr Piece matched_piece(std::string_view token) noexcept {
  if (token.size() == 1) return plain_piece(token.front());
  State state = State::normal;
  if (token.front() == '+') state = State::enhanced;
  if (token.front() == '-') state = State::diminished;
  if (state != State::normal) token.remove_prefix(1);
  return Access::piece(token.front(), state, token.size() > 1 && token[1] == '^',
                       token.back() == '\'');
}

/// The piece's name in the case of its side.
constexpr char letter_of(Piece piece) noexcept {
  return piece.side() == Side::first ? piece.name() : static_cast<char>(piece.name() - 'A' + 'a');
}

constexpr bool is_movement(Form form) noexcept {
  return form == Form::move_quiet || form == Form::move_capture || form == Form::move_special;
}

constexpr bool is_drop(Form form) noexcept {
  return form == Form::drop_quiet || form == Form::drop_capture;
}

/// Whether the form's direct effect begins with a capture.
constexpr bool is_capture(Form form) noexcept {
  return form == Form::move_capture || form == Form::static_capture || form == Form::drop_capture;
}

/// The source of a movement.
inline std::string_view source_text(const Move& move) noexcept {
  return {move.text().data(), Access::layout(move).begin - std::size_t{1}};
}

/// The destination, or the only square, of any move but a pass.
inline std::string_view target_text(const Move& move) noexcept {
  const Layout& layout = Access::layout(move);
  return {move.text().data() + layout.begin, std::size_t{layout.end} - layout.begin};
}

/// Whether a movement's source is its destination.
inline bool has_same_squares(const char* text, const Layout& layout) noexcept {
  const std::size_t size = std::size_t{layout.end} - layout.begin;
  if (layout.begin != size + 1) return false;
  const char* const target = text + layout.begin;
  // Testing both ends at once settles nearly every move with one predictable branch.
  return ((text[0] ^ target[0]) | (text[size - 1] ^ target[size - 1])) == 0 &&
         is_movement(layout.form) && std::equal(text, text + size, target);
}

inline bool has_same_squares(const Move& move) noexcept {
  return has_same_squares(move.text().data(), Access::layout(move));
}

/// Whether a drop's suffix repeats its piece: the one needless Mutation that the text alone shows.
inline bool repeats_dropped_piece(std::string_view text, const Layout& layout) noexcept {
  if (layout.actor == 0 || !is_drop(layout.form)) return false;
  const std::string_view suffix = text.substr(layout.end + 1U);
  return suffix.substr(0, suffix.find('/')) == text.substr(0, layout.begin - 1U);
}

/// Whether `text` is a valid move in which the text alone shows nothing amiss. It builds no Move.
bool is_clean_move(std::string_view text) noexcept;

}  // namespace pmn::detail
