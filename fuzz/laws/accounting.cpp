#include <algorithm>
#include <map>

#include "fuzz/inputs/file.hpp"
#include "fuzz/inputs/game.hpp"
#include "fuzz/laws/grammar.hpp"
#include "fuzz/laws/json_oracle.hpp"
#include "fuzz/laws/kifu.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using records::Format;
constexpr std::size_t kNowhere = std::string_view::npos;

bool is_among(Format format, std::initializer_list<Format> formats) {
  return std::find(formats.begin(), formats.end(), format) != formats.end();
}

bool is_move(Format format, std::string_view word) {
  if (word == "..." || word == "--" || word == "0-0" || word.size() > kMaxMoveBytes) return false;
  return derives(format == Format::pgn ? "san" : to_string(format), {}, word);
}

/// The moves of one JSON document, or none if `text` is not one.
std::size_t count_in_json(std::string_view text, Format format) {
  using Type = JsonNode::Type;
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == kNowhere || text[first] != (format == Format::pcn ? '{' : '[')) return 0;
  const JsonTree tree(text);
  if (!tree) return 0;
  if (format == Format::pcn) return tree.member(tree.root(), "plies").children.size();
  const auto is_step = [&](const JsonNode& node) {
    return node.children.size() > 1 && tree[node.children[1]].type == Type::string;
  };
  return static_cast<std::size_t>(std::count_if(tree.begin(), tree.end(), [&](const auto& node) {
    if (format == Format::flat || format == Format::triple) return is_step(node);
    if (format == Format::tuple) return !node.children.empty() && is_step(tree[node.children[0]]);
    return node.type == Type::string && is_move(format, node.text);
  }));
}

std::size_t count_toml_plies(std::string_view text) {
  if (text.find("'''") != kNowhere || text.find(R"(""")") != kNowhere) return 0;
  std::size_t plies = 0;
  while (!text.empty()) plies += fuzz::take_line(text) == "[[plies]]" ? 1 : 0;
  return plies;
}

/// Counts, line by line, the moves that are beyond doubt. It knows less than a reader does, and
/// passes over whatever might be a comment, a tag, an engine's other command or in parentheses.
class MoveCounter {
 public:
  explicit MoveCounter(Format format) : format_(format) {}

  std::size_t count(std::string_view line) {
    using enum Format;
    if (fuzz::is_kifu(format_)) return count_kifu_moves(format_, line);
    if (is_among(format_, {pmn, pan, uci, usi, ucci, pgn})) return count_words(line);
    if (format_ == pcn_toml) return 0;
    const std::size_t moves = braced_ ? 0 : count_in_json(line, format_);
    if (format_ != pcn) {
      follow(line, false);
    } else if (!line.empty() && !JsonTree(line)) {
      braced_ = true;  // Any later line may be a value within a document.
    }
    return moves;
  }

 private:
  std::size_t count_words(std::string_view line) {
    const std::size_t quoted = line.find_last_of("\"]");
    const std::size_t remark = std::min(line.find_first_of("#;%"), line.size());
    const bool engine = fuzz::is_engine(format_);
    bool listening = !engine;
    std::size_t moves = 0;
    for (std::size_t at = 0, end = 0; at < line.size(); at = end + 1) {
      end = std::min(line.find_first_of(" \t", at), line.size());
      const std::string_view word = line.substr(at, end - at);
      const bool bare = (quoted == kNowhere || at > quoted) && end <= remark && !braced_;
      const bool move = is_move(format_, word);
      if (at == 0 && (move || word == "1." || word.starts_with("[Event"))) listening = true;
      if (word.find("position") != kNowhere) listening = false;
      if (word == "moves" && engine && line.starts_with("position ")) listening = true;
      if (move && bare && listening && depth_ == 0) ++moves;
      follow(word, bare);
    }
    return moves;
  }

  void follow(std::string_view word, bool bare) {
    for (const char byte : word) {
      if (byte == '{' || byte == '}') braced_ = byte == '{';
      if (byte == '(') ++depth_;
      if (byte == ')' && bare && !braced_ && word.find('{') == kNowhere && depth_ != 0) --depth_;
    }
  }

  Format format_;
  bool braced_ = false;
  std::size_t depth_ = 0;
};

using MovesByLine = std::map<std::uint64_t, std::size_t>;

// The recursion is bounded: a reader limits the depth.
void add_moves(const std::vector<records::Ply>& plies, bool variations, MovesByLine& counted) {
  for (const records::Ply& ply : plies) {
    ++counted[ply.span.line];
    if (!variations) continue;
    for (const records::Variation& other : ply.variations) add_moves(other.plies, true, counted);
  }
}

}  // namespace

void require_moves_counted(const Reading& file) {
  using enum Format;
  const Format format = *file.options.format;
  // Other line ends and encodings are the concern of another law.
  if (!is_printable(file.text, "\n\t") || file.text.find("\xE2\x80") != kNowhere) return;
  const records::Collection& read = file.read;
  constexpr std::string_view kLaw = "a move is counted, or its game has an error";

  std::size_t whole = format == pcn_toml ? count_toml_plies(file.text) : 0;
  if (is_among(format, {pmn, pan, flat, tuple, triple, pcn})) {
    whole = count_in_json(file.text, format);
  }
  require(read.tally.moves >= whole || read.tally.errors != 0, kLaw, file.text);

  // A file of another format is read no further, and its one error may stand above any game.
  if (!read.diagnostics.empty() && read.diagnostics.back().format) return;

  MovesByLine counted;
  bool has_empty_game = false;
  for (const records::Record& game : read.records) {
    add_moves(game.plies, fuzz::is_kifu(format), counted);
    has_empty_game = has_empty_game || game.plies.empty();
  }
  MoveCounter counter(format);
  std::string_view rest = file.text;
  for (std::uint64_t number = 1; !rest.empty(); ++number) {
    const std::string_view line = fuzz::take_line(rest);
    // A Record has no place for a variation of a game without moves.
    if (has_empty_game && line.find("変化") != kNowhere) return;
    require(
        counted[number] >= counter.count(line) || is_told(read, number, records::Severity::error),
        kLaw, file.text, number, Shown{read.diagnostics});
  }
}

}  // namespace pmn::laws
