#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "src/records/formats/lexer.hpp"

namespace pmn::records {

/// One game of a source whose order is not that of the items. What its tokens view must outlive it.
struct Tree {
  struct Note {
    std::string text;
    Token token{};
    bool is_aside = false;  ///< As `Comment::hash`.
    bool is_too_long = false;
  };

  struct Ply {
    Token token;
    const Dialect* dialect = nullptr;  ///< As `item::Move` has it.
    std::optional<std::uint64_t> elapsed_ms{};
    std::vector<unsigned> glyphs{};
    std::vector<Note> notes{};
    std::vector<std::size_t> variations{};  ///< The lines that replace it.
  };

  struct Line {
    Token token{};
    bool repeats_move = false;  ///< As `item::Opening` has it.
    std::vector<Note> notes{};  ///< Before its first move.
    std::vector<Ply> plies{};
    std::vector<Item> last{};  ///< After its moves, such as the fault that cut it short.
    VariationEnding ending{};
  };

  std::vector<Item> head{};
  std::vector<Line> lines{1};  ///< The first is the main line.
  std::vector<Item> tail{};
};

/// Turns trees into items, a move at a time.
class TreeLexer : public Lexer {
 protected:
  /// Reads on, adds any items that are of no game, and says whether the source goes on. It may call
  /// `walk` once.
  virtual bool read_on() = 0;

  void walk(Tree tree);

 private:
  struct Place {
    Tree::Line* line;
    std::size_t plies = 0;       // How many of its moves have been given,
    std::size_t variations = 0;  // and how many variations of the last one.
  };

  bool step() final;
  void enter(Tree::Line& line);
  void add_ply(const Tree::Ply& ply);
  void add_notes(const std::vector<Tree::Note>& notes);
  void leave(Tree::Line& line);

  Tree tree_;
  std::vector<Place> path_;
};

}  // namespace pmn::records
