#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <typeinfo>
#include <vector>

#include <pmn/detail/api.hpp>
#include <pmn/rules.hpp>

namespace pmn {

/// One way in which a piece moves, as its owner sees it, and to the left as to the right. Begin
/// with `step` or `slide`, and add what is special: `Gait::step(1, 2).around().lame()`.
class Gait {
 public:
  /// Straight to the square so many files across and ranks ahead, whatever lies between.
  static constexpr Gait step(int across, int ahead) noexcept { return {across, ahead, 0}; }

  /// That step again and again, over empty squares.
  static constexpr Gait slide(int across, int ahead) noexcept { return {across, ahead, kSlides}; }

  /// Backwards and sideways too.
  constexpr Gait around() const noexcept { return with(kAround); }
  /// Only to an empty square.
  constexpr Gait quiet() const noexcept { return with(kNoCapture | kNoCheck); }
  /// Only to capture.
  constexpr Gait capturing() const noexcept { return with(kNoQuiet); }
  /// Only to attack a royal, as xiangqi's generals do when they face each other.
  constexpr Gait checking() const noexcept { return with(kNoQuiet | kNoCapture); }
  /// A step that a piece on the first square of its way blocks.
  constexpr Gait lame() const noexcept { return with(kLame); }
  /// A slide over exactly one piece.
  constexpr Gait hopping() const noexcept { return with(kHops); }
  /// Only from the far half of the board.
  constexpr Gait abroad() const noexcept { return with(kAbroad); }
  /// Only from the second rank. A piece that has such a gait can be taken en passant.
  constexpr Gait opening() const noexcept { return with(kOpening); }
  /// It captures en passant too.
  constexpr Gait en_passant() const noexcept { return with(kEnPassant); }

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
  };

  constexpr Gait(int across, int ahead, unsigned traits) noexcept
      : across_(across), ahead_(ahead), traits_(traits) {}
  constexpr Gait with(unsigned traits) const noexcept {
    return {across_, ahead_, traits_ | traits};
  }

  int across_;
  int ahead_;
  unsigned traits_;
};

inline constexpr std::size_t kMaxBetzaBytes = 256;
inline constexpr std::size_t kMaxRulesBytes = 65'536;

/// The gaits that Betza's notation describes, such as `fmWfcF`. Those of `abroad` serve only from
/// the far half of the board. What no Gait can say is `not-representable`.
PMN_API Result<std::vector<Gait>> betza(std::string_view moves, std::string_view abroad = {});

namespace detail {
class Movement;
}

inline namespace PMN_ABI {
/// A Rule System made from a list of pieces and a few switches, as the built-in ones are. To add
/// a rule of your own, derive from it and override a question.
///
/// The board is flat, with up to 26 files and 128 squares, and there are up to 52 kinds of piece.
/// `admits` refuses a definition past that, one with a malformed name, and one in which two gaits
/// of a piece reach one square by different paths.
class PMN_API BoardGame : public RuleSystem {
 public:
  struct Kind {
    /// `P`, or `+P` where `+` is a promotion. A final `^` makes it a royal, which may not be left
    /// attacked; on the board, a royal is known by its letter.
    std::string name{};
    std::vector<Gait> gaits{};
    /// The letters that it may become, or `+`.
    std::string promotions{};
    /// It may not be dropped on a file that has another, nor so as to mate.
    bool pawn = false;
    /// It keeps off so many files at either side, and, unless that is 0, within so many ranks.
    int margin = 0;
    int ranks = 0;
  };

  /// What a state marker means.
  enum class Markers : std::uint8_t {
    none,    ///< It is part of the piece, as in shogi.
    rights,  ///< A right to castle, to step two or to be taken en passant, as in chess.
    status,  ///< Also whether castling is open and a royal is attacked, as in Sanki.
  };

  /// Which endings a game has beside checkmate and stalemate. A count of 0 sets no limit.
  struct Endings {
    enum class Outcome : std::uint8_t { draw, loss };

    /// With which pieces nobody can mate, if neither player has one to drop.
    enum class Material : std::uint8_t {
      never,
      royals,  ///< The royals alone.
      chess,   ///< Also with one `N`, or with `B`s that are all on one colour.
    };

    /// For the player who is stalemated.
    Outcome stalemate = Outcome::draw;
    /// Having no move at all, not even one that leaves a royal attacked, is a draw.
    bool nomove = false;
    Material insufficient = Material::never;
    /// It is a draw when a position stands for this many times.
    int repetition = 0;
    /// For the one player who has checked with every move since the first of those times.
    Outcome perpetual_check = Outcome::draw;
    /// It is a draw after so many plies without a capture, or a move on the board of a piece whose
    /// letter is in `limit_reset_by`.
    int move_limit = 0;
    std::string limit_reset_by{};
    /// It is a draw after so many plies in all.
    int move_cap = 0;
    /// The first ending that holds is the game's. These are tried first, and then the others in
    /// the order of `Ending::Kind`.
    std::vector<Ending::Kind> order{};
  };

  struct Definition {
    Position start;
    std::vector<Kind> pieces{};
    /// A piece may promote on a move from or into so many far ranks, and must where it could
    /// never move again. With 0, it must on the last rank and may nowhere else.
    int promotion_zone = 0;
    /// A captured piece is demoted and changes side, and may be dropped where it can move again.
    bool drops = false;
    /// As in chess, with `R`, on a board of eight files.
    bool castling = false;
    Markers markers = Markers::none;
    /// What `rules_name` gives.
    std::string name{};
    Endings endings{};
    /// The style letters that a player may have. If there are any, `admits` refuses a position with
    /// another style, another board or a wrong count of royals.
    std::string styles{};
  };

  explicit BoardGame(const Definition& definition);

  /// Reads the text of a file of rules, whose keys are the fields of Definition, Endings and
  /// Kind. An error's message begins with its line and column, as in `3:7: `.
  static Result<BoardGame> parse(std::string_view toml);

  // There are no move operations, so that one which has been moved from is still valid.
  BoardGame(const BoardGame&) = default;
  BoardGame& operator=(const BoardGame&) = default;
  ~BoardGame() override = default;

  Position start() const override;
  std::string_view rules_name() const noexcept override;
  void implicit_actions(const Position& position, const Action& actor,
                        ActionSink& sink) const override;
  bool allows_mutation(const Position& position, const Action& action) const override;
  void upkeep(const Position& position, std::span<const Step> steps,
              MarkerSink& sink) const override;
  Result<void> admits(const Position& position) const override;
  bool knows_piece(Piece piece) const override;
  Routine routine(const Position& position, std::span<const Step> direct) const noexcept override;
  Result<Rights> initial_rights(const Position& position) const override;
  Result<Rights> judge_move(const Position& position, Rights rights,
                            std::span<const Step> steps) const override;
  std::vector<Move> candidate_moves(const Position& position, Rights rights) const override;
  bool judge_check(const Position& position) const override;
  std::optional<Ending> judge_ending(const Game& game) const override;
  bool resets_move_limit(std::span<const Step> steps) const override;
  bool repeats_position(const Position& earlier, Rights earlier_rights, const Position& position,
                        Rights rights) const override;

  /// Whether the game ends here as `insufficient`. By default, as its Endings say.
  virtual bool lacks_mating_material(const Position& position) const;

  /// What a piece that is captured in this position becomes, its marker aside.
  virtual Piece captive(const Position& position, Piece piece) const;

 protected:
  /// `routine` vouches for no move of a derived class, since any override could change its answer.
  /// A class regains that speed by passing its own `typeid`. It thereby promises that it overrides
  /// neither `admits`, `implicit_actions` nor `upkeep`, and `allows_mutation` only for promotions.
  BoardGame(const Definition& definition, const std::type_info& routine_class);

  /// Whether the board has no more than that material.
  bool has_only(Endings::Material material, const Position& position) const noexcept;

  /// Whether either player holds a piece of their own side.
  static bool has_piece_to_drop(const Position& position);

 private:
  friend struct detail::Access;

  const BoardGame* as_board_game() const noexcept final { return this; }

  std::shared_ptr<const detail::Movement> movement_;
  const std::type_info* routine_class_;
};

}  // namespace PMN_ABI
}  // namespace pmn
