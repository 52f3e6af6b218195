#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <typeinfo>
#include <vector>

#include <pmn/detail/api.hpp>
#include <pmn/gait.hpp>
#include <pmn/rules.hpp>

namespace pmn {

/// Rules past any of these are `limit-exceeded`.
inline constexpr std::size_t kMaxRulesBytes = 65'536;
inline constexpr std::size_t kMaxRulesSquares = 1024;
inline constexpr std::size_t kMaxRegionBytes = 1024;

namespace detail {
class Rulebook;
}

inline namespace PMN_ABI {
/// A Rule System made from a list of pieces and a few switches, as the built-in ones are. To add
/// a rule of your own, derive from it and override a question.
///
/// The board has up to 1,024 squares, and there are up to 52 kinds of piece. `admits` refuses a
/// definition past that, and any other that is at fault.
class PMN_API BoardGame : public RuleSystem {
 public:
  /// Squares for each side, such as `d1-f3 e5`, `not a1 h1`, `all` or `none`. The second player's
  /// are by default the first one's, with every index but the file counted from the other end.
  struct Region {
    std::string first{};
    std::string second{};
  };

  /// When a piece promotes.
  enum class Promotion : std::uint8_t {
    may,       ///< On a move from or into its zone, and it must where it could never move again.
    must,      ///< On every such move.
    always,    ///< On every move.
    standing,  ///< In its zone, in place, as a move of its own.
    /// So, or by a quiet move of the new piece, if that then attacks no enemy and gives no check.
    /// The last piece of its kind need not be in its zone.
    stepping,
  };

  struct Kind {
    /// `P`, or `+P` where `+` is a promotion. A final `^` makes it a royal, which may not be left
    /// attacked; on the board, a royal is known by its letter.
    std::string name{};
    std::vector<Gait> gaits{};
    /// The letters that it may become, `+` to gain that mark, or `-` to lose it.
    std::string promotions{};
    /// It may not be dropped on a file that has another, nor so as to mate.
    bool pawn = false;
    /// It keeps off so many files at either side, and, unless that is 0, within so many ranks.
    int margin = 0;
    int ranks = 0;

    Region area{};            ///< Where it may stop. By default, anywhere.
    Region opening{};         ///< Where its opening gaits serve. By default, the second rank.
    Region en_passant{};      ///< Where it can be taken in passing. By default, anywhere.
    Region abroad_zone{};     ///< By default, the far half of the board.
    Region promotion_zone{};  ///< By default, the game's.
    Region drop_zone{};       ///< By default, where it can move again, unless it is a royal.
    Region goal{};            ///< Its player wins when it stands there.

    Promotion promote = Promotion::may;
    /// What it promotes to is marked `+`, and becomes this piece again when it is captured.
    bool reverts = false;
    /// Unless that is 0, nothing promotes to it while its player has so many on the board.
    int at_most = 0;
    /// A blast takes it only if it captures or is captured.
    bool blast_proof = false;
    /// Its letter in SAN and in FEN, where that is not its name.
    std::string san{};
    std::string fen{};
  };

  /// Files by their letters. Of two, the first is for castling towards the a-file.
  struct Castling {
    /// By default, the file right of the middle. With `any`, king and rooks may begin on any.
    std::string king_from{};
    std::string king_to{};  ///< By default, the c-file and the last but one.
    std::string rook_to{};  ///< By default, beside the king and nearer to the middle.
  };

  struct Dropping {
    /// Players drop the pieces of their own side that they hold, though captives stay the enemy's.
    bool reserves = false;
    bool must_drop = false;         ///< A player who can drop has no other move.
    bool drop_either_face = false;  ///< A piece that can gain `+` may do so as it is dropped.
    bool drop_captures = false;     ///< A piece may be dropped on an enemy.
    std::string hand_order{};       ///< The order of the letters in a FEN's pockets.
  };

  struct Capturing {
    /// Pieces land on enemies where their gaits allow it, except from a `distance`.
    enum class Manner : std::uint8_t {
      displacement,
      distance,     ///< The piece that captures stays where it is.
      custodian,    ///< An enemy between the piece that arrives and another of its side is taken.
      surrounding,  ///< So is a group of enemies beside it that has no empty neighbour left.
      blast,        ///< A capture also takes its maker, and all the pieces around.
    };

    Manner capture = Manner::displacement;
    bool must_capture = false;  ///< A player who can capture has no other move.
    Region hostile{};           ///< While empty, these squares are custodians for a player.
  };

  /// What an attack on a royal means.
  enum class Check : std::uint8_t {
    usual,      ///< It must be ended at once.
    none,       ///< Nothing. A royal is captured like any piece, and its player then loses.
    forbidden,  ///< No move may bring one about.
  };

  /// What a state marker means.
  enum class Markers : std::uint8_t {
    none,    ///< It is part of the piece, as in shogi.
    rights,  ///< A right to castle, to step two or to be taken en passant, as in chess.
    status,  ///< Also whether castling is open and a royal is attacked, as in Sanki.
  };

  /// Which endings a game has beside checkmate and stalemate. A count of 0 sets no limit.
  struct Endings {
    enum class Outcome : std::uint8_t { draw, loss, win };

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
    /// letter is in `limit_reset_by`, or a drop if that has `@`.
    int move_limit = 0;
    std::string limit_reset_by{};
    /// It is a draw after so many plies in all.
    int move_cap = 0;
    /// The first ending that holds is the game's. These are tried first, and then the others in
    /// the order of `Ending::Kind`.
    std::vector<Ending::Kind> order{};

    // These come before all the others, as a `goal` does, and leave no legal move.

    /// For a player who has no piece left.
    std::optional<Outcome> no_pieces{};
    /// A player wins who has given so many checks.
    int checks = 0;
    /// Two passes in a row are a draw.
    bool two_passes = false;
    /// When the first player has reached a goal, the second draws by reaching one at once.
    bool goal_reply = false;
  };

  struct Definition {
    Position start;
    std::vector<Kind> pieces{};
    /// A piece may promote on a move from or into so many far ranks, and must where it could
    /// never move again. With 0, it must on the last rank and may nowhere else.
    int promotion_zone = 0;
    /// A captured piece is demoted and changes side, and may be dropped where it can move again.
    bool drops = false;
    /// As in chess, of the royal or else `K`, with `R`.
    bool castling = false;
    Markers markers = Markers::none;
    /// What `rules_name` gives.
    std::string name{};
    Endings endings{};
    /// The style letters that a player may have. If there are any, `admits` refuses a position with
    /// another style, another board or a wrong count of royals.
    std::string styles{};

    Castling castling_files{};
    Dropping dropping{};
    Capturing capturing{};
    Check check = Check::usual;
    bool pass = false;  ///< A player may pass.
    /// What a `Variant` tag may call the game, beside its name. The first is written.
    std::vector<std::string> variant{};
    /// Its FEN may have a limit of counting where others have a square of en passant.
    bool counting = false;
  };

  explicit BoardGame(const Definition& definition);

  /// Reads the text of a file of rules, whose keys are the fields of Definition and of its
  /// parts. An error's message begins with its line and column, as in `3:7: `.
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
  std::optional<std::string> repetition_key(const Position& position, Rights rights) const override;

  /// Whether the game ends here as `insufficient`. By default, as its Endings say.
  virtual bool lacks_mating_material(const Position& position) const;

  /// What a piece that is captured in this position becomes, its marker aside.
  virtual Piece captive(const Position& position, Piece piece) const;

 protected:
  /// `routine` vouches for no move of a derived class, since any override could change its answer.
  /// A class regains that speed by passing its own `typeid`. It thereby promises that it overrides
  /// neither `admits`, `implicit_actions` nor `upkeep`, and `allows_mutation` only for promotions.
  BoardGame(const Definition& definition, const std::type_info& routine_class);
  BoardGame(const BoardGame& game, const std::type_info& routine_class) noexcept;

  /// Whether the board has no more than that material.
  bool has_only(Endings::Material material, const Position& position) const noexcept;

  /// Whether either player holds a piece of their own side.
  static bool has_piece_to_drop(const Position& position);

 private:
  friend struct detail::Access;

  const BoardGame* as_board_game() const noexcept final { return this; }

  std::shared_ptr<const detail::Rulebook> book_;
  const std::type_info* routine_class_;
};

}  // namespace PMN_ABI
}  // namespace pmn
