#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

#include <pmn/detail/api.hpp>
#include <pmn/detail/text.hpp>
#include <pmn/error.hpp>
#include <pmn/piece.hpp>
#include <pmn/square.hpp>

namespace pmn {

/// A longer move is `limit-exceeded`.
inline constexpr std::size_t kMaxMoveBytes = 1024;

/// The eight forms of §9.1.
enum class Form : std::uint8_t {
  pass_move,          ///< `...`
  move_quiet,         ///< `e2-e4`
  move_capture,       ///< `d1+f3`
  move_special,       ///< `e1~g1`
  static_capture,     ///< `+d4`
  drop_quiet,         ///< `P*e5`
  drop_capture,       ///< `L.b4`
  in_place_mutation,  ///< `e4=+P`
};

/// The name of the form's production, such as `move-quiet`.
PMN_API std::string_view to_string(Form form) noexcept;

namespace detail {

/// What parsing found in a move's text. A piece is its bits, or zero when absent.
struct Layout {
  std::uint16_t begin = 0;  ///< Of the last square.
  std::uint16_t end = 0;
  std::uint16_t piece = 0;
  std::uint16_t actor = 0;
  std::uint16_t captured = 0;
  Form form = Form::pass_move;
};

}  // namespace detail

/// A syntactically valid PMN move. Moves sort as their texts do.
class PMN_API Move {
 public:
  /// The components of §7.2.
  struct Parts {
    Form form = Form::pass_move;
    std::optional<Square> source{};       ///< Of the three movements.
    std::optional<Square> destination{};  ///< Of movements and drops.
    std::optional<Square> square{};       ///< Of a static capture or an in-place mutation.
    std::optional<Piece> piece{};         ///< Dropped, or the result of an in-place mutation.
    std::optional<Piece> actor{};         ///< The `=` suffix.
    std::optional<Piece> captured{};      ///< The `/` suffix.

    friend bool operator==(const Parts&, const Parts&) = default;
  };

  /// Fails with `syntax` if the form lacks a part that it needs, or has one that it cannot take.
  static Result<Move> from_parts(const Parts& parts);

  /// The Pass Move.
  Move() : text_("...") {}
  Move(const detail::Access& /*key*/, std::string_view text) : text_(text) {}

  /// The parts, as `Parts` describes them.
  Form form() const noexcept { return layout_.form; }
  std::optional<Square> source() const;
  std::optional<Square> destination() const;
  std::optional<Square> square() const;
  std::optional<Piece> piece() const noexcept;
  std::optional<Piece> actor() const noexcept;
  std::optional<Piece> captured() const noexcept;
  Parts parts() const;

  /// Valid while this move lives and is not assigned to.
  std::string_view text() const noexcept { return text_.view(); }

  friend bool operator==(const Move& a, const Move& b) noexcept { return a.text() == b.text(); }
  friend std::strong_ordering operator<=>(const Move& a, const Move& b) noexcept {
    return a.text().compare(b.text()) <=> 0;
  }

 private:
  friend struct detail::Access;

  detail::Layout layout_;
  detail::Text<31> text_;
};

/// Reads one move, with no byte before or after it (§9.3). A valid move of up to 31 bytes
/// allocates nothing.
PMN_API Result<Move> parse(std::string_view text);

/// Whether `parse` would accept the text. It builds neither a move nor a message.
PMN_API bool is_valid(std::string_view text) noexcept;

/// `same-square` if the move goes against the SHOULD of §10.2.
PMN_API std::optional<Error> warning(const Move& move);

inline std::string to_string(const Move& move) { return std::string(move.text()); }
PMN_API std::ostream& operator<<(std::ostream& out, const Move& move);

}  // namespace pmn

template <>
struct std::hash<pmn::Move> {
  std::size_t operator()(const pmn::Move& move) const noexcept {
    return std::hash<std::string_view>()(move.text());
  }
};
