#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

#include <pmn/detail/api.hpp>
#include <pmn/error.hpp>

namespace pmn {

/// A player. The first one's pieces are written in upper case.
enum class Side : std::uint8_t { first, second };

constexpr Side opponent(Side side) noexcept {
  return side == Side::first ? Side::second : Side::first;
}

/// A piece's state marker: `-`, `+` or none.
enum class State : std::uint8_t { diminished, enhanced, normal };

/// One of the 624 Piece Identities of EPIN, such as `P`, `+r` or `K^'`. Pieces sort as a FEEN
/// Hand lists them.
class PMN_API Piece {
 public:
  struct Parts {
    char name = 0;  ///< `A` to `Z`, whatever the side.
    Side side = Side::first;
    State state = State::normal;
    bool terminal = false;
    bool derived = false;
  };

  /// Reads one piece, with no byte before or after it.
  static Result<Piece> parse(std::string_view text);

  /// Fails with `syntax` unless `name` is an upper-case letter.
  static Result<Piece> from_parts(const Parts& parts);

  /// `A` to `Z`, whatever the side.
  constexpr char name() const noexcept { return static_cast<char>('@' + (bits_ >> kName)); }
  constexpr Side side() const noexcept { return static_cast<Side>((bits_ >> kSide) & 1U); }
  constexpr State state() const noexcept { return static_cast<State>((bits_ >> kState) & 3U); }
  constexpr bool terminal() const noexcept { return (bits_ & kTerminal) != 0; }
  constexpr bool derived() const noexcept { return (bits_ & kDerived) != 0; }

  /// This piece with one attribute replaced. A number that is no enumerator changes nothing.
  constexpr Piece with(Side side) const noexcept {
    if (side > Side::second) return *this;
    return Piece((bits_ & ~(1U << kSide)) | static_cast<unsigned>(side) << kSide);
  }
  constexpr Piece with(State state) const noexcept {
    if (state > State::normal) return *this;
    return Piece((bits_ & ~(3U << kState)) | static_cast<unsigned>(state) << kState);
  }

  friend constexpr bool operator==(Piece, Piece) noexcept = default;
  friend constexpr std::strong_ordering operator<=>(Piece a, Piece b) noexcept {
    return a.bits_ <=> b.bits_;
  }

 private:
  friend struct detail::Access;
  friend struct std::hash<Piece>;

  static constexpr unsigned kDerived = 1;
  static constexpr unsigned kTerminal = 2;
  static constexpr unsigned kState = 2;
  static constexpr unsigned kSide = 4;
  static constexpr unsigned kName = 5;

  constexpr explicit Piece(unsigned bits) noexcept : bits_(static_cast<std::uint16_t>(bits)) {}

  std::uint16_t bits_;
};

PMN_API std::string to_string(Piece piece);
PMN_API std::ostream& operator<<(std::ostream& out, Piece piece);

}  // namespace pmn

template <>
struct std::hash<pmn::Piece> {
  std::size_t operator()(pmn::Piece piece) const noexcept { return piece.bits_; }
};
