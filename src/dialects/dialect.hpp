#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "src/dialects/game_state.hpp"
#include "src/notation/short_text.hpp"

namespace pmn::detail {

struct EngineNotation;

/// What is worth saying about a move that is accepted.
using Warnings = std::vector<Error>;

/// How one notation spells a move, as files of games need it. Each is defined in its notation's
/// file. A fix is always spelled in the notation that was read.
class Dialect {
 public:
  struct Facts {
    std::string_view name;
    std::string_view example{};  ///< Stands in a syntax error for a long list of characters.
    std::size_t json_depth = 0;  ///< How many arrays deep a move is, if it is JSON.
    const RuleSystem& (*implied_rules)() = nullptr;  ///< For a notation that needs some.
    const RuleSystem& (*other_rules)() = nullptr;    ///< Of a second game whose own notation it is.
    FenKind fen_kind = FenKind::fen;                 ///< Of its positions, if they are no FEENs.
  };

  constexpr explicit Dialect(Facts facts) noexcept : facts_(facts) {}

  const Facts& facts() const noexcept { return facts_; }
  Rules implied_rules() const { return facts_.implied_rules ? facts_.implied_rules() : Rules(); }

  /// Whether the notation may be taken for one of this game, when no option names the game.
  bool is_usual_for(Rules rules) const {
    return !implied_rules() || rules == implied_rules() ||
           (facts_.other_rules != nullptr && rules == facts_.other_rules());
  }

  /// Null unless this is UCI, UCCI or USI.
  virtual const EngineNotation* engine_notation() const { return nullptr; }

  /// Whether the notation can be used under these rules. By default, any unless it implies some.
  virtual bool serves(Rules rules) const { return !implied_rules() || rules == implied_rules(); }

  /// Checks the syntax alone.
  virtual Result<void> validate(std::string_view text, Warnings& warnings) const = 0;

  /// All that can be checked of a move in a game that has no position. The rules are none, or ones
  /// that the notation serves, whose board and pieces may narrow its syntax.
  virtual Result<void> validate_under(Rules /*rules*/, std::string_view text,
                                      Warnings& warnings) const {
    return validate(text, warnings);
  }

  /// As `validate`, for the answer alone.
  virtual bool accepts(std::string_view text) const;

  /// Whether a text has the syntax of a move, without rules or under these.
  bool accepts_under(Rules rules, std::string_view text) const {
    Warnings unheard;
    return accepts(text) || validate_under(rules, text, unheard);
  }

  /// True only if `validate` would have nothing to say. It builds no move.
  virtual bool is_clean(std::string_view /*text*/) const { return false; }

  /// These two need a position. The move that is read may yet be refused when it is played.
  virtual Result<void> read(const GameState& state, std::string_view text, ResolvedMove& resolved,
                            Warnings& warnings) const = 0;
  virtual Result<std::string> write(const GameState& state, const ResolvedMove& resolved) const = 0;

  /// Adds what `write` would give for a routine move in a game that the notation serves. It may add
  /// nothing, and so leave the move to `write`.
  virtual void write_routine(const Game& /*game*/, const ResolvedMove& /*resolved*/,
                             ShortText& /*text*/) const {}

  /// Asked when a move that was read is refused. Fails if the text then stands for no move at all.
  virtual Result<void> confirm(const GameState& /*state*/, std::string_view /*text*/) const {
    return {};
  }

  /// For the notations that can do without a position. By default, `rules-needed`.
  virtual Result<Move> read_alone(std::string_view text) const;
  virtual Result<std::string> write_alone(const Move& move) const;

  /// A valid move in its standard spelling.
  virtual std::string reprint(std::string_view text) const { return std::string(text); }

  /// Reads what follows the word `position`, `startpos` aside. By default, a FEEN.
  virtual Result<Start> read_position(std::string_view text, Rules rules) const;

 protected:
  ~Dialect() = default;

 private:
  Facts facts_;
};

/// A notation that has no meaning without rules, and whose positions are FENs or SFENs.
class GameDialect : public Dialect {
 public:
  using Dialect::Dialect;

  Result<void> read(const GameState& state, std::string_view text, ResolvedMove& resolved,
                    Warnings& warnings) const override;
  Result<std::string> write(const GameState& state, const ResolvedMove& resolved) const final;
  Result<Start> read_position(std::string_view text, Rules rules) const override;

 protected:
  ~GameDialect() = default;

  virtual Result<Move> read_move(const GameState& state, std::string_view text) const = 0;
  virtual Result<std::string> write_move(const GameState& state, const Move& move) const = 0;
};

const Dialect& pmn_dialect();
const Dialect& pan_dialect();
const Dialect& flat_dialect();
const Dialect& tuple_dialect();
const Dialect& triple_dialect();
const Dialect& uci_dialect();
const Dialect& ucci_dialect();
const Dialect& iccs_dialect();
const Dialect& usi_dialect();
const Dialect& san_dialect();

/// `move` without its `=` suffix.
Move without_actor(const Move& move);

/// The canonical spelling of `move`, or `move` itself if it is refused.
Move respelled(const GameState& state, const Move& move, Warnings& warnings);

/// `rules-needed`, for a `purpose` such as "following a game".
tl::unexpected<Error> position_needed(std::string_view purpose);

}  // namespace pmn::detail
