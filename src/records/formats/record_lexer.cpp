#include "src/records/formats/record_lexer.hpp"

#include <utility>

#include "src/records/formats/tree.hpp"

namespace pmn::records {
namespace {

std::vector<Item> head_of(const Record& record) {
  const Header& header = record.header;
  const Holds& holds = row_of(header.format).holds;
  const Token first{{}, {header.span.line, header.span.column}};
  std::vector<Item> head{
      {first, item::Beginning{{holds.null_moves, holds.fouls ? record.plies.size() : 0}}}};
  if (!header.fen.empty()) head.push_back({first, item::Tag{{"FEN", header.fen}}});
  if (header.start) head.push_back({first, item::Position{item::Position::Form::given}});
  for (const Tag& tag : header.tags) head.push_back({first, item::Tag{tag}});
  return head;
}

std::vector<Tree::Note> notes_of(const std::string& comment, const Token& token) {
  if (comment.empty()) return {};
  return {{comment, token}};
}

Tree tree_of(const Record& record) {
  Tree tree{head_of(record), {{.notes = notes_of(record.comment, {})}}};
  std::vector<const std::vector<Ply>*> sources{&record.plies};  // One for each line of the tree.
  for (std::size_t index = 0; index < sources.size(); ++index) {
    for (const Ply& ply : *sources[index]) {
      const Token token{ply.move ? ply.move->text() : "", {ply.span.line, ply.span.column}};
      if (!ply.move) {
        tree.lines[index].last.push_back(
            {token,
             item::Fault{Cost::position, {{Code::not_representable, "this ply has no move"}}}});
        break;
      }
      Tree::Ply next{token, nullptr, ply.elapsed_ms, ply.annotations, notes_of(ply.comment, token)};
      for (const Variation& variation : ply.variations) {
        next.variations.push_back(tree.lines.size());
        tree.lines.push_back({.token = token, .notes = notes_of(variation.comment, {})});
        sources.push_back(&variation.plies);
      }
      tree.lines[index].plies.push_back(std::move(next));
    }
  }
  if (!record.result.empty()) tree.tail.push_back({{}, item::Outcome{record.result}});
  return tree;
}

class RecordLexer final : public TreeLexer {
 public:
  explicit RecordLexer(const Record& record) : record_(&record) {}

 private:
  bool read_on() override {
    if (record_ == nullptr) return false;
    walk(tree_of(*std::exchange(record_, nullptr)));
    return true;
  }

  const Record* record_;
};

}  // namespace

std::unique_ptr<Lexer> make_record_lexer(const Record& record) {
  return std::make_unique<RecordLexer>(record);
}

}  // namespace pmn::records
