#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <pmn/detail/api.hpp>
#include <pmn/error.hpp>
#include <pmn/move.hpp>
#include <pmn/position.hpp>
#include <pmn/rules.hpp>

/// Portable Action Notation, PMN's predecessor: it has `0-0` and `0-0-0`, but neither `~` nor `/`.
namespace pmn::pan {

/// `0-0` and `0-0-0`.
enum class Castling : std::uint8_t { kingside, queenside };

/// A valid PAN move: castling, or one of the seven forms that PAN spells as PMN does.
class PMN_API Move {
 public:
  /// Fails with `syntax` for `~` or `/`, and with `same-square` where the squares do not differ.
  static Result<Move> from_parts(const pmn::Move::Parts& parts);

  explicit Move(Castling castling)
      : castling_(castling == Castling::kingside ? castling : Castling::queenside) {}
  Move(const detail::Access& /*key*/, pmn::Move spelling) : spelling_(std::move(spelling)) {}

  std::optional<Castling> castling() const noexcept { return castling_; }

  /// Empty for castling.
  std::optional<pmn::Move::Parts> parts() const;

  /// Valid while this move lives and is not assigned to.
  std::string_view text() const noexcept;

  friend bool operator==(const Move&, const Move&) = default;

 private:
  std::optional<Castling> castling_;
  pmn::Move spelling_;
};

/// Reads one move, with no byte before or after it. Equal squares are `same-square`.
PMN_API Result<Move> parse(std::string_view text);
inline std::string to_string(const Move& move) { return std::string(move.text()); }

/// The PMN move that `apply` accepts for `move`. Castling and en passant need rules, which also
/// supply any Mutation that is forced.
PMN_API Result<pmn::Move> to_pmn(const Position& position, const Move& move, Rules rules = {});

/// The PAN move that means `move` in this position, or `not-representable`.
PMN_API Result<Move> from_pmn(const Position& position, const pmn::Move& move, Rules rules = {});

}  // namespace pmn::pan
