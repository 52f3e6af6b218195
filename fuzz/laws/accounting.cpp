#include <algorithm>
#include <map>

#include "fuzz/inputs/file.hpp"
#include "fuzz/inputs/game.hpp"
#include "fuzz/laws/grammar.hpp"
#include "fuzz/laws/json_oracle.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using records::Format;
constexpr std::size_t kNowhere = std::string_view::npos;

bool is_among(Format format, std::initializer_list<Format> formats) {
  return std::find(formats.begin(), formats.end(), format) != formats.end();
}

/// Counts, line by line, the words that are moves beyond doubt. It knows less than a reader does,
/// and passes over whatever might be a comment, a tag, a variation or an engine's other command.
class WordCounter {
 public:
  explicit WordCounter(Format format) : format_(format) {}

  std::size_t count(std::string_view line) {
    const std::size_t quoted = line.find_last_of("\"]");
    const std::size_t remark = std::min(line.find_first_of("#;%"), line.size());
    const bool engine = format_ == Format::uci || format_ == Format::usi;
    bool listening = !engine;
    std::size_t moves = 0;
    for (std::size_t at = 0, end = 0; at < line.size(); at = end + 1) {
      end = std::min(line.find_first_of(" \t", at), line.size());
      const std::string_view word = line.substr(at, end - at);
      const bool bare = (quoted == kNowhere || at > quoted) && end <= remark && !braced_;
      const bool move = is_move(word);
      if (at == 0 && (move || word == "1." || word.starts_with("[Event"))) listening = true;
      if (word.find("position") != kNowhere) listening = false;
      if (word == "moves" && engine && line.starts_with("position ")) listening = true;
      if (move && bare && listening && depth_ == 0) ++moves;
      follow(word, bare);
    }
    return moves;
  }

 private:
  bool is_move(std::string_view word) const {
    if (word == "..." || word == "--" || word.size() > kMaxMoveBytes) return false;
    return derives(format_ == Format::pgn ? "san" : to_string(format_), {}, word);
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

/// The moves of one JSON document, or none if `text` is not one.
std::size_t count_in_json(std::string_view text, Format format) {
  using Type = JsonNode::Type;
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == kNowhere || text[first] != (format == Format::pcn ? '{' : '[')) return 0;
  const JsonTree tree(text);
  if (!tree) return 0;
  if (format == Format::pcn) return tree.member(tree.root(), "plies").children.size();
  const auto holds = [&](const JsonNode& node, Type type) {
    return node.type == Type::array && !node.children.empty() &&
           tree[node.children[0]].type == type;
  };
  return static_cast<std::size_t>(std::count_if(tree.begin(), tree.end(), [&](const auto& node) {
    if (format == Format::flat) return holds(node, Type::string);
    if (format != Format::tuple) return node.type == Type::string;
    return holds(node, Type::array) && holds(tree[node.children[0]], Type::string);
  }));
}

/// Whether there is a diagnostic in any game that has a part of the line.
bool is_excused(const records::Collection& file, std::uint64_t line) {
  std::uint64_t first = 0;
  std::uint64_t last = UINT64_MAX;
  for (const records::Record& game : file.records) {
    const std::uint64_t begins = game.header.span.line;
    if (begins < line) first = begins;
    if (begins > line) last = std::min(last, begins);
  }
  return std::any_of(file.diagnostics.begin(), file.diagnostics.end(), [&](const auto& said) {
    return said.fault.line >= first && said.fault.line <= last;
  });
}

std::size_t count_toml_plies(std::string_view text) {
  if (text.find("'''") != kNowhere || text.find(R"(""")") != kNowhere) return 0;
  std::size_t plies = 0;
  while (!text.empty()) plies += fuzz::take_line(text) == "[[plies]]" ? 1 : 0;
  return plies;
}

}  // namespace

void file_accounting(Format format, std::string_view input) {
  if (fuzz::is_kifu(format)) return kifu_lines(format, input);
  if (format == Format::pcn) document_types(input);
  const fuzz::File file(format, input);
  // Other line ends and encodings are the concern of another law.
  if (!is_printable(file.text, "\n\t") || file.text.find("\xE2\x80") != kNowhere) return;
  const records::Collection read = collected(file.text, file.options);
  constexpr std::string_view kLaw = "a move is counted, or its game has a diagnostic";

  const bool toml = format == Format::pcn_toml;
  const bool json =
      is_among(format, {Format::pmn, Format::pan, Format::flat, Format::tuple, Format::pcn});
  std::size_t whole = toml ? count_toml_plies(file.text) : 0;
  if (json && read.diagnostics.empty()) whole = count_in_json(file.text, format);
  require(read.tally.moves >= whole || !read.diagnostics.empty(), kLaw, file.text);
  const bool words =
      is_among(format, {Format::pmn, Format::pan, Format::uci, Format::usi, Format::pgn});
  if (!words || whole != 0) return;

  std::map<std::uint64_t, std::size_t> counted;
  for (const records::Record& game : read.records) {
    for (const records::Ply& ply : game.plies) ++counted[ply.span.line];
  }
  WordCounter counter(format);
  std::string_view rest = file.text;
  for (std::uint64_t number = 1; !rest.empty(); ++number) {
    const std::string_view line = fuzz::take_line(rest);
    const std::size_t written = counter.count(line);
    require(counted[number] >= written || is_excused(read, number), kLaw, file.text, number,
            Shown{read.diagnostics});
  }
}

}  // namespace pmn::laws
