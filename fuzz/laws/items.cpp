// Each byte of a file belongs to an item, to white space or to a diagnostic.

#include "fuzz/laws/items.hpp"

#include <algorithm>

#include "fuzz/inputs/file.hpp"
#include "fuzz/laws/grammar.hpp"
#include "fuzz/laws/json_oracle.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"
#include "src/records/formats/lexer.hpp"

namespace pmn::laws {
namespace {

using records::Format;

Lexeme::Kind kind_of(const records::Item& found) {
  namespace item = records::item;
  const auto is = [&]<typename What>(std::type_identity<What> /*kind*/) {
    return std::holds_alternative<What>(found.what);
  };
  const std::array matches{
      is(std::type_identity<item::Move>()),     is(std::type_identity<item::Number>()),
      is(std::type_identity<item::Tag>()),      is(std::type_identity<item::Comment>()),
      is(std::type_identity<item::Glyph>()),    is(std::type_identity<item::Result>()),
      is(std::type_identity<item::Position>()), is(std::type_identity<item::Omission>()),
      is(std::type_identity<item::Fault>())};
  return static_cast<Lexeme::Kind>(std::find(matches.begin(), matches.end(), true) -
                                   matches.begin());
}

std::size_t space_at(std::string_view text) { return longest_sentence("space", {}, text); }

/// A line end past ASCII ends a line between tokens and not within one, so each becomes a blank.
std::string with_ascii_lines(std::string text) {
  for (const std::string_view wide : {"\u0085", "\u2028", "\u2029", "\uFEFF"}) {
    for (std::size_t at = 0; (at = text.find(wide, at)) != std::string::npos;) {
      text.replace(at, wide.size(), "\u2000");
    }
  }
  return text;
}

/// A file's text, and which of its bytes have been found in a token.
class Ledger {
 public:
  /// `text` is that of the file, decoded.
  Ledger(const Reading& file, std::string text) : file_(file), text_(std::move(text)) {
    for (std::size_t at = 0; at < text_.size(); ++at) {
      if (text_[at] == '\n' || (text_[at] == '\r' && text_[at + 1] != '\n')) {
        lines_.push_back(at + 1);
      }
    }
    is_owned_.resize(text_.size());
  }

  /// A token's text stands at its place, but for the white space in it and a few respellings.
  void enter(const Lexeme& lexeme) {
    std::size_t at = lines_.at(lexeme.span.line - 1);
    for (std::uint64_t column = 1; column < lexeme.span.column; ++column) at = past_character(at);
    for (std::uint64_t left = lexeme.span.length; left != 0; --left) own(at, past_character(at));
    std::string_view rest = lexeme.span.length == 0 ? lexeme.text : std::string_view();
    while (!rest.empty() && at < text_.size()) {
      const std::string_view here = std::string_view(text_).substr(at);
      if (here.front() == rest.front()) {
        own(at, at + 1);
        rest.remove_prefix(1);
      } else if (const std::size_t gap = space_at(rest)) {
        rest.remove_prefix(gap);
      } else if (const std::size_t skipped = left_out_of_token(here)) {
        own(at, at + skipped);
      } else if (is_respelled(here)) {
        own(at, past_character(at));
        rest.remove_prefix(1);
      } else {
        break;
      }
    }
    // The counters of an EPD are added to its position.
    require(rest.empty() || lexeme.kind == Lexeme::position || is_excused(lexeme.span.line),
            "a token is the text at its place", text_, lexeme.text, lexeme.span.line,
            lexeme.span.column);
  }

  void require_all_owned() const {
    for (std::size_t at = 0; at < text_.size();) {
      std::size_t end = at;
      while (end < text_.size() && !is_owned_[end]) ++end;
      const auto line = static_cast<std::uint64_t>(
          std::upper_bound(lines_.begin(), lines_.end(), at) - lines_.begin());
      const std::size_t size = end == at ? 1 : silent_length({text_.data() + at, end - at}, at);
      require(size != 0 || is_excused(line),
              "a byte belongs to an item, to white space or to a diagnostic", text_, at);
      at = size != 0 ? at + size : end;
    }
  }

 private:
  Format format() const { return *file_.options.format; }

  std::size_t past_character(std::size_t at) const {
    require(at < text_.size(), "a token lies within its file", text_);
    while ((text_[++at] & 0xC0) == 0x80) {
    }
    return at;
  }

  void own(std::size_t& at, std::size_t end) {
    for (; at < end; ++at) is_owned_[at] = true;
  }

  /// A move in JSON has comments between its parts, which are items of their own.
  std::size_t left_out_of_token(std::string_view here) const {
    const bool is_json =
        format() == Format::flat || format() == Format::tuple || format() == Format::triple;
    return std::max(space_at(here), is_json ? longest_sentence("json", "remark", here) : 0);
  }

  bool is_respelled(std::string_view here) const {
    return format() == Format::pgn && (longest_sentence("pgn", "figurine", here) != 0 ||
                                       longest_sentence("pgn", "dash", here) != 0);
  }

  /// The length of what begins `rest` and needs no item, since it only says what others are.
  std::size_t silent_length(std::string_view rest, std::size_t at) const {
    if (const std::size_t gap = space_at(rest)) return gap;
    if (format() == Format::pgn) {
      const bool is_last = text_.find_first_not_of("0123456789", at) == std::string::npos;
      if (is_last || rest.starts_with('.')) return 1;
      return longest_sentence("pgn", "aside", rest);
    }
    if (rest.find_first_of("[],\"") == 0) return 1;
    const std::size_t keyword = longest_sentence("movetext", "keyword", rest);
    if (!fuzz::is_engine(format()) || keyword != 0) return keyword;
    if (rest.starts_with("hmvc") || rest.starts_with("fmvn")) {
      return longest_sentence("engine", "operation", rest);
    }
    return rest.starts_with(';') ? 1 : longest_sentence("engine", "moves", rest);
  }

  /// After an error the rest of a game is the diagnostic's, and so is a file that is given up.
  bool is_excused(std::uint64_t line) const {
    const std::vector<records::Diagnostic>& said = file_.read.diagnostics;
    return is_told(file_.read, line, records::Severity::error) ||
           (file_.read.tally.errors != 0 && said.back().fault.line <= line);
  }

  const Reading& file_;
  std::string text_;
  std::vector<std::size_t> lines_{0};
  std::vector<bool> is_owned_;
};

/// A general parser owns every byte of a document, so this is about those between documents.
void require_only_documents(const Reading& file, std::string_view rest) {
  if (file.read.tally.errors != 0) return;
  std::string plain;
  while (!rest.empty()) {
    const std::size_t gap = space_at(rest);
    const std::size_t size =
        std::max({gap, longest_sentence("json", "string", rest), std::size_t{1}});
    plain += gap != 0 ? " " : rest.substr(0, size);
    rest.remove_prefix(size);
  }
  require(is_json_sequence(plain), "a byte of PCN belongs to a document", file.text);
}

}  // namespace

std::vector<Lexeme> lexemes_of(Format format, std::string_view text) {
  detail::Scanner scanner(records::from_bytes(text), "utf-8");
  const records::FormatRow& row = records::row_of(format);
  const auto lexer = row.make_lexer({scanner, row, /*wants_comments=*/true, Side::first});
  std::vector<Lexeme> all;
  while (const records::Item* const found = lexer->next()) {
    const detail::Token& token = found->token;
    all.push_back({kind_of(*found),
                   std::string(token.text),
                   {token.location.line, token.location.column, token.width}});
    // The reader stops here, so the lexer need not be able to go on.
    const auto* const fault = std::get_if<records::item::Fault>(&found->what);
    if (fault != nullptr && fault->cost == records::Cost::file) break;
  }
  return all;
}

void require_bytes_owned(const Reading& file) {
  const Format format = *file.options.format;
  // A line of shogi's files is held whole to its automaton, and TOML is one document.
  if (fuzz::is_kifu(format) || format == Format::pcn_toml) return;
  const std::string decoded = records::decode(records::from_bytes(file.text));
  const std::string text = with_ascii_lines(decoded);
  if (format == Format::pcn) return require_only_documents(file, text);
  // Other lines may earn other diagnostics.
  std::optional<Reading> changed;
  Ledger ledger(text == decoded ? file : changed.emplace(text, file.options), text);
  for (const Lexeme& lexeme : lexemes_of(format, text)) ledger.enter(lexeme);
  ledger.require_all_owned();
}

}  // namespace pmn::laws
