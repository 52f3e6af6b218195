#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/records/formats/row.hpp"
#include "src/records/formats/tree_builder.hpp"
#include "src/records/formats/words.hpp"

namespace pmn::records {

/// A game's start, as one format writes it.
struct Opening {
  std::string position{};   ///< Empty if there is none, or it goes without saying.
  std::string fen{};        ///< The FEN or SFEN that was read, if it says more than `position`.
  bool has_rights = false;  ///< What more it says.
  bool has_counters = false;
  bool loses_markers = false;  ///< Whether `position` is read back with other markers or Hands.
  std::uint64_t number = 1;    ///< Of the first move.
  std::vector<Move> barred{};  ///< The captures en passant that `position` does not announce.
};

/// Where a writer puts what it writes, and counts what it cannot.
struct Page {
  const FormatRow& format;
  LeftOut& left_out;
  bool keep = false;        ///< Otherwise the output is bare.
  std::vector<Tag> tags{};  ///< Those of the game in hand that are to be written.
  std::string text{};

  /// Where those tags end in `text`, for as long as the game is held back in case it gains another.
  std::optional<std::size_t> tags_end{};
  bool may_gain_tag = false;
};

/// Lays out games in one format. Moves come to it already spelled. Whatever it writes must be read
/// back, so it counts as left out what would not be.
class GameWriter {
 public:
  virtual ~GameWriter() = default;

  /// How the format gives a game's start, or why it cannot. `first` is the first move, where that
  /// is known, since a FEN must announce en passant.
  virtual Result<Opening> opening(const FullHeader& header, const GameState& state,
                                  const Move* first) const = 0;

  /// `header` lasts until the game's end. `comments` are those of it that are to be written.
  virtual void begin(const FullHeader& header, const Opening& opening,
                     const Comments& comments) = 0;
  virtual void move(std::string_view text) = 0;

  /// These are called only with `keep`, and only for what the format's row says that it holds.
  virtual void comment(const Comment& comment) = 0;
  virtual void annotation(unsigned /*glyph*/) {}
  virtual void elapsed(std::uint64_t /*milliseconds*/) {}
  virtual void begin_variation() {}
  virtual void end_variation(const VariationEnding& /*ending*/) {}

  /// Hears of a tag that the Page gains after `begin`, and says whether it can still be written.
  virtual bool gain_tag(const Tag& /*tag*/) { return false; }

  /// A game that is not `whole` has had an error, and gets no result.
  virtual Result<void> end(const GameResult& result, bool whole) = 0;

  /// Writes a comment that belongs to no game, and says whether the format has a place for one.
  virtual bool comment_alone(std::string_view /*text*/) { return false; }
};

struct WrittenPly;

struct WrittenLine {
  std::vector<WrittenPly> plies;
  std::string comment{};
  VariationEnding ending{};
};

/// As a Ply, with the move in the writer's own spelling.
struct WrittenPly {
  std::string text{};
  std::string comment{};
  std::vector<unsigned> annotations{};
  std::optional<std::uint64_t> elapsed_ms{};
  std::vector<WrittenLine> variations{};
};

/// For a format whose order is not that of the events. It holds each game as a tree, of at most
/// kMaxPcnValues parts and kMaxPcnBytes of text.
class TreeWriter : public GameWriter {
 public:
  explicit TreeWriter(Page& page) : page_(page) {}

  void begin(const FullHeader& header, const Opening& opening, const Comments& comments) final;
  void move(std::string_view text) final;
  void comment(const Comment& comment) final;
  void annotation(unsigned glyph) final;
  void elapsed(std::uint64_t milliseconds) final;
  void begin_variation() final;
  void end_variation(const VariationEnding& ending) final;
  bool gain_tag(const Tag& /*tag*/) final { return true; }
  Result<void> end(const GameResult& result, bool whole) final;

 protected:
  struct Game {
    const FullHeader& header;
    const Opening& opening;
    WrittenLine main;
    std::size_t depth;  ///< Of its deepest variation.
    const GameResult& result;
    bool whole;
  };

  virtual Result<void> write(const Game& game) = 0;

  /// A comment as the tree is to hold it.
  virtual std::string spell(const Comment& comment, const FullHeader& /*header*/) const {
    return std::string(comment.text);
  }

  Page& page() const noexcept { return page_; }

 private:
  bool has_room(std::size_t bytes = 0) noexcept;

  Page& page_;
  const FullHeader* header_ = nullptr;
  Opening opening_;
  TreeBuilder<WrittenLine> tree_;
  std::size_t depth_ = 0;
  std::size_t parts_ = 0;
  std::size_t bytes_ = 0;
};

/// The start as a FEEN, with any FEN or SFEN that says more.
Opening opening_as_feen(const FullHeader& header);

/// The start as a FEN of all six fields or an SFEN, or nothing for the usual start.
Result<Opening> opening_as_fen(const FullHeader& header, const GameState& state, const Move* first,
                               detail::FenKind kind);

}  // namespace pmn::records
