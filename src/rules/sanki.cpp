// What Sanki's players' styles add to games/sanki.toml.

#include <pmn/board_game.hpp>

#include "src/rules/built_in.hpp"
#include "src/rules/endings.hpp"

namespace pmn {
namespace {

char variant_of(const Position& position, Side side) noexcept {
  const char style = position.style(side);
  return side == Side::first ? style : static_cast<char>(style - 'a' + 'A');
}

bool plays_ogi(const Position& position, Side side) noexcept {
  return variant_of(position, side) == 'J';
}

class Sanki final : public BoardGame {
 public:
  explicit Sanki(const BoardGame& pieces) noexcept : BoardGame(pieces, typeid(Sanki)) {}

  Piece captive(const Position& position, Piece piece) const override {
    const Side capturer = position.turn();
    const bool drops = plays_ogi(position, capturer);
    if (piece.name() == 'T' || (drops && !plays_ogi(position, opponent(capturer)))) {
      piece = detail::Access::piece('F', State::normal, false, piece.derived()).with(piece.side());
    }
    return drops ? piece.with(capturer) : piece;
  }

  /// A foot soldier promotes only when it moves forward.
  bool allows_mutation(const Position& position, const Action& action) const override {
    const bool sideways =
        action.to && (!action.from || action.from->text().back() == action.to->text().back());
    return sideways ? !action.becomes : BoardGame::allows_mutation(position, action);
  }

  Result<Rights> judge_move(const Position& position, Rights rights,
                            std::span<const Step> steps) const override {
    if (!steps.empty() && steps.back().from == kHand && !plays_ogi(position, position.turn())) {
      return tl::unexpected(Error{Code::illegal_move, "only ōgi has drops"});
    }
    return BoardGame::judge_move(position, rights, steps);
  }

  std::optional<std::string> repetition_key(const Position& position,
                                            Rights rights) const override {
    return detail::repetition_key(detail::Games::book(*this), position, rights);
  }

  /// Each pairing has a table of its own, and that of ōgi against ōgi is empty.
  bool lacks_mating_material(const Position& position) const override {
    using Material = Endings::Material;
    const char variant = variant_of(position, Side::first);
    if (variant != variant_of(position, Side::second)) {
      return has_only(Material::royals, position) && !has_piece_to_drop(position);
    }
    return variant != 'J' &&
           has_only(variant == 'W' ? Material::chess : Material::royals, position);
  }
};

}  // namespace

const BoardGame* detail::make_sanki(const BoardGame& pieces) { return new Sanki(pieces); }

}  // namespace pmn
