#include "src/records/formats/tree.hpp"

#include <utility>

namespace pmn::records {

void TreeLexer::walk(Tree tree) {
  tree_ = std::move(tree);
  for (Item& first : tree_.head) items().add(std::move(first));
  enter(tree_.lines.front());
}

bool TreeLexer::step() {
  if (path_.empty()) return read_on();
  auto& [line, plies, variations] = path_.back();
  if (plies != 0 && variations < line->plies[plies - 1].variations.size()) {
    enter(tree_.lines[line->plies[plies - 1].variations[variations++]]);
  } else if (plies < line->plies.size()) {
    add_ply(line->plies[plies++]);
    variations = 0;
  } else {
    leave(*line);
  }
  return true;
}

void TreeLexer::enter(Tree::Line& line) {
  if (!path_.empty()) items().add(line.token, item::Opening{line.repeats_move});
  path_.push_back({&line});
  add_notes(line.notes);
}

void TreeLexer::add_ply(const Tree::Ply& ply) {
  items().add(ply.token, item::Move{.dialect = ply.dialect});
  if (ply.elapsed_ms) items().add(ply.token, item::Time{*ply.elapsed_ms});
  for (const unsigned glyph : ply.glyphs) items().add(ply.token, item::Glyph{glyph});
  add_notes(ply.notes);
}

void TreeLexer::add_notes(const std::vector<Tree::Note>& notes) {
  for (const auto& [text, token, is_aside, is_too_long] : notes) {
    if (is_too_long) {
      items().fault(token, Cost::error, too_long("a comment", kMaxCommentBytes).value());
    } else {
      items().add(token, item::Comment{{text, is_aside}});
    }
  }
}

void TreeLexer::leave(Tree::Line& line) {
  for (Item& last : line.last) items().add(std::move(last));
  path_.pop_back();
  if (!path_.empty()) return items().add(line.token, item::Closing{line.ending});
  for (Item& last : tree_.tail) items().add(std::move(last));
  items().add(line.token, item::Break::game);
}

}  // namespace pmn::records
