#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <vector>

#include <pmn/detail/api.hpp>
#include <pmn/error.hpp>
#include <pmn/position.hpp>

namespace pmn {
inline namespace PMN_ABI {
/// One way in which a piece moves, as its owner sees it, and to the left as to the right. Begin
/// with `step` or `slide`, and add what is special: `Gait::step(1, 2).around().lame()`.
class Gait {
 public:
  /// So many files across, ranks ahead, layers ahead, and so on.
  using Lengths = std::array<int, kMaxDimensions>;

  /// Straight to the square so far away, whatever lies between.
  static constexpr Gait step(const Lengths& lengths) noexcept { return {lengths, 0}; }
  static constexpr Gait step(int across, int ahead) noexcept { return step({across, ahead}); }

  /// That step again and again, over empty squares.
  static constexpr Gait slide(const Lengths& lengths) noexcept { return {lengths, kSlides}; }
  static constexpr Gait slide(int across, int ahead) noexcept { return slide({across, ahead}); }

  /// Backwards too, and along any of the board's dimensions.
  constexpr Gait around() const noexcept { return with(kAround); }
  /// Not mirrored: to the right if it goes a positive number of files across.
  constexpr Gait one_sided() const noexcept { return with(kOneSided); }
  /// Only to an empty square.
  constexpr Gait quiet() const noexcept { return with(kNoCapture | kNoCheck); }
  /// Only to capture.
  constexpr Gait capturing() const noexcept { return with(kNoQuiet); }
  /// Only to attack a royal, as xiangqi's generals do when they face each other.
  constexpr Gait checking() const noexcept { return with(kNoQuiet | kNoCapture); }
  /// A step that a piece on its way blocks. The way is straight at first, and then diagonal.
  constexpr Gait lame() const noexcept { return with(kLame); }
  /// A slide over exactly one piece.
  constexpr Gait hopping() const noexcept { return with(kHops); }
  /// Only from the piece's `abroad_zone`.
  constexpr Gait abroad() const noexcept { return with(kAbroad); }
  /// Only from the piece's `opening` squares. A piece that has such a gait can be taken en passant.
  constexpr Gait opening() const noexcept { return with(kOpening); }
  /// It captures en passant too.
  constexpr Gait en_passant() const noexcept { return with(kEnPassant); }

  /// A slide of at most so many steps. One that hops counts them from the piece in its way.
  constexpr Gait up_to(int steps) const noexcept {
    Gait gait = *this;
    gait.range_ = steps;
    return gait;
  }

 private:
  friend struct detail::Access;

  enum Trait : unsigned {
    kSlides = 1U << 0U,
    kAround = 1U << 1U,
    kNoQuiet = 1U << 2U,
    kNoCapture = 1U << 3U,
    kNoCheck = 1U << 4U,
    kLame = 1U << 5U,
    kHops = 1U << 6U,
    kAbroad = 1U << 7U,
    kOpening = 1U << 8U,
    kEnPassant = 1U << 9U,
    kOneSided = 1U << 10U,
  };

  constexpr Gait(const Lengths& lengths, unsigned traits) noexcept
      : lengths_(lengths), traits_(traits) {}
  constexpr Gait with(unsigned traits) const noexcept {
    Gait gait = *this;
    gait.traits_ |= traits;
    return gait;
  }

  Lengths lengths_;
  unsigned traits_;
  int range_ = 0;
};

}  // namespace PMN_ABI

inline constexpr std::size_t kMaxBetzaBytes = 256;

/// The gaits that Betza's notation describes, such as `fmWfcF`. Those of `abroad` serve only from
/// the piece's `abroad_zone`. What no Gait can say is `not-representable`.
PMN_API Result<std::vector<Gait>> betza(std::string_view moves, std::string_view abroad = {});

}  // namespace pmn
