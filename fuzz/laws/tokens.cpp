// A text is a token or a field of some kind just if that kind's automaton accepts it.

#include <algorithm>
#include <array>
#include <regex>

#include "fuzz/laws/grammar.hpp"
#include "fuzz/laws/items.hpp"
#include "fuzz/laws/json_oracle.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using records::Format;

bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool has_space(std::string_view text) {
  for (; !text.empty(); text.remove_prefix(1)) {
    if (longest_sentence("space", {}, text) != 0) return true;
  }
  return false;
}

bool fits_a_byte(std::string_view glyph) {
  glyph.remove_prefix(std::min(glyph.find_first_not_of("$0"), glyph.size()));
  return glyph.size() < 3 || (glyph.size() == 3 && glyph <= "255");
}

/// The kind that the grammars give a whole text in PGN or move text, if it is one that they settle.
std::optional<Lexeme::Kind> kind_by_grammar(Format format, std::string_view text) {
  const bool is_pgn = format == Format::pgn;
  if (derives("tag", "escaped", text)) return Lexeme::tag;
  // A careless value with a bracket in it may hold the next tag.
  if (derives("tag", "careless", text)) {
    return text.rfind('[') == 0 ? std::optional(Lexeme::tag) : std::nullopt;
  }
  if (derives("movetext", "comment", text) ||
      derives(is_pgn ? "pgn" : "movetext", "line-comment", text)) {
    return Lexeme::comment;
  }
  if (derives("result", {}, text)) return Lexeme::result;
  if (derives("movetext", "glyph", text)) return fits_a_byte(text) ? Lexeme::glyph : Lexeme::fault;
  if (derives(is_pgn ? "pgn" : "movetext", is_pgn ? "lone-number" : "number", text)) {
    return Lexeme::number;
  }
  if (is_pgn && derives("pgn", "signs", text)) return Lexeme::glyph;
  if (is_pgn && (derives("pgn", "escape", text) || derives("pgn", "forum-start", text) ||
                 derives("pgn", "forum-end", text))) {
    return Lexeme::passed;
  }
  // What has a second brace or a number before it is left to the law of a file's bytes.
  if (text.rfind('{') != std::string_view::npos && text.rfind('{') != 0) return std::nullopt;
  if (longest_sentence("movetext", "number", text) != 0 ||
      (is_pgn && derives("pgn", "aside", text))) {
    return std::nullopt;
  }
  return Lexeme::other;
}

void check_token(Format format, std::string_view text) {
  const std::vector<Lexeme> found = lexemes_of(format, std::string(text) + '\n');
  const auto whole = std::find_if(found.begin(), found.end(), [&](const Lexeme& one) {
    return one.text == text && one.kind != Lexeme::other;
  });
  const Lexeme::Kind kind = whole == found.end() ? Lexeme::other : whole->kind;
  const std::optional<Lexeme::Kind> due = kind_by_grammar(format, text);
  // A move of PGN may have the same token as its signs.
  const bool is_signed = kind == Lexeme::glyph && whole != found.begin();
  const bool is_other = kind == Lexeme::move || kind == Lexeme::fault || is_signed;
  require(!due || kind == due || (due == Lexeme::other && is_other),
          "a token is of the kind whose automaton accepts it", to_string(format), text, int{kind});

  const bool is_word =
      format == Format::pgn
          ? derives("pgn", "spelling", text) && std::isalpha(text[0] & 0x7F) != 0 &&
                text.find_first_of("+=~N.p") == std::string_view::npos && is_printable(text) &&
                !has(text, "\xE2")
          : derives("movetext", "word", text) && !derives("movetext", "keyword", text) &&
                text.find_first_of("[.\xE2") != 0 && !has_space(text);
  require(!is_word || due != Lexeme::other || kind == Lexeme::move, "a word is one token",
          to_string(format), text);
}

void check_engine_word(std::string_view text) {
  if (has_space(text)) return;
  const std::vector<Lexeme> found = lexemes_of(Format::uci, std::string(text) + '\n');
  const bool is_one_word = derives("engine", "word", text);
  const bool is_passed = !found.empty() && found.front().kind == Lexeme::passed;
  require(!is_one_word || is_passed == (derives("engine", "command", text) ||
                                        derives("engine", "new-game", text)),
          "a command is passed over, and no other word", text);
  const bool is_start = !found.empty() && found.front().kind == Lexeme::position;
  require(!is_one_word || text.starts_with('%') || text.starts_with('[') || text.size() > 100 ||
              is_start == (derives("engine", "start", text) || derives("engine", "board", text)),
          "a keyword or a board begins a position, and no other word", text);
}

std::vector<std::string> numbers_in(const std::string& text) {
  static const std::regex kNumber("[0-9]+");
  std::vector<std::string> numbers;
  for (std::sregex_iterator at(text.begin(), text.end(), kNumber), end; at != end; ++at) {
    numbers.push_back((at->length() == 1 ? "0" : "") + at->str());
  }
  return numbers;
}

std::string tags_read(const std::string& file, Format format) {
  const records::Collection read = collected(file, {.format = format});
  require(read.diagnostics.empty() && read.records.size() == 1, "any text may be a date", file,
          Shown{read.diagnostics});
  return outline(read.records.front());
}

void check_kifu_date(const std::string& text) {
  std::string expected = "[Date=" + text + "] ";
  if (derives("date", {}, text)) {
    std::vector<std::string> fields = numbers_in(text);
    const bool has_day = !derives("date", "time", text);
    expected = has_day ? "[Date=" + fields[0] + '.' + fields[1] + '.' + fields[2] + "] " : "";
    fields.erase(fields.begin(), fields.begin() + (has_day ? 3 : 0));
    fields.emplace_back("00");
    if (fields.size() > 1) {
      expected += "[Time=" + fields[0] + ':' + fields[1] + ':' + fields[2] + "] ";
    }
  }
  require(tags_read("開始日時：" + text + '\n', Format::kif) == expected + '*',
          "a date is its fields, and any other text stays as it is", text, expected);
}

void check_pcn_date(const std::string& text) {
  std::string expected;
  if (derives("pcn", "start-time", text)) {
    const std::size_t zone = std::min(text.find_first_of("Z+-", 10), text.size());
    expected =
        "[Date=" + text.substr(0, 4) + '.' + text.substr(5, 2) + '.' + text.substr(8, 2) + "] ";
    if (zone > 10) expected += "[Time=" + text.substr(11, zone - 11) + "] ";
    if (zone < text.size()) {
      expected += "[TimeZone=" + (text[zone] == 'Z' ? "UTC" : text.substr(zone)) + "] ";
    }
  }
  const std::string file = R"({"setup":{"feen":"1 / C/c"},"meta":{"started_at":")" + text + "\"}}";
  require(tags_read(file, Format::pcn) == expected + '*', "a time of PCN is its tags", text,
          expected);
}

/// A tag has a key of PCN just if its value has that key's form, and otherwise stays a tag.
void check_pcn_keys(const std::string& text) {
  const std::array<bool, 4> fits{derives("pcn", "integer", text) && text.size() <= 9,
                                 derives("pcn", "tag-date", text), derives("pcn", "time", text),
                                 derives("pcn", "zone", text) || text == "UTC"};
  for (std::size_t index = 1; index < fits.size(); ++index) {
    std::vector<records::Tag> tags{
        {"WhiteElo", text}, {"Date", "2000.01.01"}, {"Time", "00:00:00"}, {"TimeZone", "UTC"}};
    tags[index].value = text;
    std::string written;
    records::Writer writer(Format::pcn, [&](std::string_view more) { written += more; });
    const records::Record game{
        .header = {.tags = tags, .start = Position::parse("1 / C/c").value()}};
    require(writer.write(game).has_value(), "a game with any tags is written", text);
    const JsonTree tree(written);
    const JsonNode& others = tree.member(tree.member(tree.root(), "meta"), "tags");
    for (const std::size_t tested : {std::size_t{0}, index}) {
      require(fits[tested] == (tree.member(others, tags[tested].name).text != text),
              "a tag has a key just if it has that key's form", written);
    }
  }
}

}  // namespace

bool token_text(std::string_view text) {
  const std::string decoded = records::decode(records::from_bytes(text), "utf-8");
  if (decoded.empty() || decoded.size() > kMaxMoveBytes || decoded.starts_with("\uFEFF")) {
    return false;
  }
  for (const Format format : {Format::pgn, Format::pmn}) check_token(format, decoded);
  check_engine_word(decoded);
  require(lexemes_of(Format::pmn, decoded).empty() == derives("tag", "gap", decoded),
          "white space, and nothing else, is no item", decoded);
  return derives("pgn", {}, decoded);
}

bool date_text(std::string_view text) {
  const std::string field(text);
  const auto is_blank = [](std::string_view end) {
    return end.find_first_of(" \xC2\xE3\xEF") != std::string_view::npos;
  };
  if (field.empty() || field.size() > 64 || !is_printable(field) ||
      field.find_first_of("\"\\?") != std::string::npos) {
    return false;
  }
  const bool may_be_stripped = is_blank(text.substr(0, 1)) || text.ends_with(' ') ||
                               text.ends_with("\u3000") || text.ends_with("\u00A0") ||
                               text.ends_with("\uFEFF");
  if (!may_be_stripped) check_kifu_date(field);
  check_pcn_date(field);
  check_pcn_keys(field);
  return derives("date", {}, text) || derives("pcn", {}, text);
}

bool signature_text(std::string_view text) {
  // clang-format off
  constexpr std::array<std::pair<std::string_view, std::string_view>, 10> kNames{{
      {"gzip", "gzip"}, {"bzip2", "bzip2"}, {"xz", "xz"}, {"zstd", "zstd"}, {"lz4", "lz4"}, {"zip", "zip"},
      {"seven-zip", "7z"}, {"xqf", "XQF"}, {"sgf", "SGF"}, {"sei", "SEI"}}};
  // clang-format on
  if (text.find_first_of("\xEF\xFE\xFF") == 0 || text.starts_with('\0') || has(text, "setup")) {
    return false;
  }
  const records::Collection read = collected(text, {.format = Format::pgn});
  const std::string said = read.diagnostics.empty() ? "" : read.diagnostics.front().message;
  for (const auto& [production, name] : kNames) {
    const bool is_named = said.starts_with("this is " + std::string(name)) ||
                          said.starts_with("these are lines of " + std::string(name));
    require(is_named == (longest_sentence("signature", production, text) != 0),
            "a file is named by its signature", text, name, said);
  }
  for (const auto& [production, tag] :
       {std::pair("drop", ""), std::pair("wxf", "[Game \"Chinese Chess\"]")}) {
    if (!derives("pgn", "spelling", text) || !is_printable(text) || has(text, "\xE2") ||
        std::isalnum(text.back()) == 0 || std::isupper(text.front()) == 0 || text.ends_with('N')) {
      continue;
    }
    const records::Collection game =
        collected(tag + ('\n' + std::string(text)) + " *", {.format = Format::pgn});
    const bool is_named = has_code(game, Code::unsupported_variant);
    require(
        is_named == (derives("signature", production, text) || derives("signature", "drop", text)),
        "a move of another game is named as one", text, Shown{game.diagnostics});
  }
  return derives("signature", {}, text);
}

bool triple_text(std::string_view text) {
  const JsonTree tree(text);
  std::string compact;
  for (const std::size_t child : tree ? tree.root().children : std::vector<std::size_t>()) {
    const JsonNode& label = tree[child];
    compact += compact.empty() ? '[' : ',';
    compact += label.type == JsonNode::Type::null ? "null" : '"' + label.text + '"';
  }
  // An Actor has at most 16 letters, and the squares differ.
  const bool is_valid = tree && tree.root().type == JsonNode::Type::array &&
                        tree.root().children.size() == 3 && derives("triple", {}, compact + ']') &&
                        tree[3].text.size() <= 16 && tree[3].type != JsonNode::Type::boolean &&
                        tree[1].text != tree[2].text && text.size() <= 256;
  require(records::check_move(text, Format::triple).has_value() == is_valid,
          "a triple is what its automaton says", text);
  return is_valid;
}

}  // namespace pmn::laws
