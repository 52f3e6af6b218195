#include "src/records/formats/record_lexer.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "src/records/formats/tree.hpp"

namespace pmn::records {
namespace {

// A record has no text, so a ply's place is its line's number in `lines_of`, and its own index.
// The header stands above them.
constexpr std::uint64_t kFirstLine = 2;

/// One line of a record, with the ply that holds it.
struct RecordLine {
  const std::vector<Ply>* plies;
  std::size_t parent = 0;
  std::size_t ply = 0;
  std::size_t variation = 0;
};

/// The main line, and then the variations of each line in turn.
std::vector<RecordLine> lines_of(const Record& record) {
  std::vector<RecordLine> lines{{&record.plies}};
  for (std::size_t line = 0; line < lines.size(); ++line) {
    const std::vector<Ply>& plies = *lines[line].plies;
    for (std::size_t ply = 0; ply < plies.size(); ++ply) {
      for (std::size_t index = 0; index < plies[ply].variations.size(); ++index) {
        lines.push_back({&plies[ply].variations[index].plies, line, ply, index});
      }
    }
  }
  return lines;
}

Excuses excuses_of(const Record& record, const std::vector<RecordLine>& lines) {
  const auto has_null = [](const RecordLine& line) {
    return std::any_of(line.plies->begin(), line.plies->end(), std::mem_fn(&Ply::null_move));
  };
  return {row_of(record.header.format).holds.null_moves ||
              std::any_of(lines.begin(), lines.end(), has_null),
          !record.plies.empty() && record.plies.back().foul ? record.plies.size() : 0};
}

std::vector<Item> head_of(const Header& header, const Excuses& excuses) {
  const Token first{{}, {1, 1}};
  std::vector<Item> head{{first, item::Beginning{excuses}}};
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
  const std::vector<RecordLine> lines = lines_of(record);
  Tree tree{head_of(record.header, excuses_of(record, lines)),
            {{.notes = notes_of(record.comment, {})}}};
  for (std::size_t index = 0; index < lines.size(); ++index) {
    std::vector<Tree::Ply> plies;
    plies.reserve(lines[index].plies->size());
    for (const Ply& ply : *lines[index].plies) {
      const Token token{ply.move ? ply.move->text() : "", {kFirstLine + index, plies.size() + 1}};
      Tree::Ply& next = plies.emplace_back(
          Tree::Ply{token, nullptr, ply.elapsed_ms, ply.annotations, notes_of(ply.comment, token)});
      for (const Variation& other : ply.variations) {
        next.variations.push_back(tree.lines.size());
        tree.lines.push_back({.token = token,
                              .notes = notes_of(other.comment, token),
                              .ending = {other.termination, other.result, other.ending_ms}});
      }
    }
    const auto lacking = std::find_if(plies.begin(), plies.end(),
                                      [](const Tree::Ply& ply) { return ply.token.text.empty(); });
    if (lacking != plies.end()) {
      tree.lines[index].last.push_back(
          {lacking->token,
           item::Fault{Cost::position, {{Code::not_representable, "this ply has no move"}}}});
      plies.erase(lacking, plies.end());
    }
    tree.lines[index].plies = std::move(plies);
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

Error error_in(const Record& record, const Diagnostic& found) {
  if (found.word.line < kFirstLine) return {found.code, found.message};
  const std::vector<RecordLine> lines = lines_of(record);
  const auto ply_at = [](std::uint64_t index) { return "plies[" + std::to_string(index) + ']'; };
  std::string place = ply_at(found.word.column - 1);
  for (auto at = static_cast<std::size_t>(found.word.line - kFirstLine); at != 0;) {
    const RecordLine& line = lines[at];
    place.insert(0, ply_at(line.ply) + ".variations[" + std::to_string(line.variation) + "].");
    at = line.parent;
  }
  return {found.code, place + ": " + found.message,
          static_cast<std::size_t>(found.fault.column - found.word.column),
          static_cast<std::size_t>(found.fault.length), found.fix};
}

}  // namespace pmn::records
