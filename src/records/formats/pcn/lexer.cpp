#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "grammar/pcn.hpp"
#include "src/records/formats/pcn/match.hpp"
#include "src/records/formats/pcn/pcn.hpp"
#include "src/records/formats/tokens/json_pieces.hpp"

namespace pmn::records {
namespace {

class DocumentLexer : public TreeLexer {
 public:
  explicit DocumentLexer(const LexerSetup& setup) : scanner_(setup.scanner) {}

 protected:
  Scanner& scanner() const noexcept { return scanner_; }

  /// Reads the game of a text that begins where the scanner stands.
  void read_document(std::string text, const auto& parse) {
    const std::size_t valid = valid_utf8_length(text);
    const bool is_undecoded = valid != text.size();
    text_ = is_undecoded ? with_replacements(text) : std::move(text);
    Locator locator({text_, scanner_.location()});
    document_ = parse(text_);
    Result<Tree> tree =
        document_.and_then([&](Value& document) { return read_match(document, locator); });
    if (!tree) tree = refusal(tree.error(), locator);
    if (is_undecoded) {
      const bool has_beginning = std::holds_alternative<item::Beginning>(tree->head.front().what);
      tree->head.insert(tree->head.begin() + (has_beginning ? 1 : 0),
                        {locator.character_at(valid), item::Undecoded{.costs_game = true}});
    }
    walk(std::move(*tree));
  }

 private:
  static Tree refusal(const Error& error, Locator& locator) {
    return {{{locator.character_at(error.offset),
              item::Fault{Cost::line, {{error.code, error.message}}}}}};
  }

  Scanner& scanner_;
  std::string text_;
  Result<Value> document_;
};

class PcnJsonLexer final : public DocumentLexer {
 public:
  using DocumentLexer::DocumentLexer;

 private:
  static Error no_document() {
    return {Code::syntax, "expected a PCN document, which is a JSON object"};
  }

  bool read_on() override {
    bool has_more = scanner().skip_gaps();
    while (has_more && is_skipping_ && scanner().peek() != '{') has_more = go_to_next_line();
    is_skipping_ = false;
    if (array_) {
      const JsonArray::Next next = array_->step(has_more, items());
      if (next == JsonArray::Next::element) array_->end_element(read_element());
      if (next == JsonArray::Next::end) array_.reset();
    } else if (!has_more) {
      return false;
    } else if (scanner().peek() == '{') {
      read_json();
    } else if (scanner().peek() == '[' && scanner().at(scanner().past_space(1)) == '{') {
      array_.emplace(scanner(), "document", '{', Cost::error);
    } else {
      refuse_stray_text();
    }
    return true;
  }

  bool go_to_next_line() {
    scanner().skip_line();
    return scanner().skip_gaps();
  }

  /// Says whether the document had an end.
  bool read_json() {
    JsonPiece piece = cut_json(scanner(), {kMaxPcnBytes, kMaxPcnDepth});
    const bool is_too_large = piece.is_past_limits();
    if (is_too_large) piece.text.resize(valid_utf8_length(piece.text));
    read_document(std::move(piece.text), [&](std::string_view text) -> Result<Value> {
      if (is_too_large) return document_too_large(0);
      Result<Value> document = parse_json(text);
      if (piece.end == JsonPiece::End::cut_short && !document &&
          document.error().offset + 1 >= text.size()) {
        return fail(Code::syntax, "this document is cut short", text.size());
      }
      return document;
    });
    scanner().advance(piece.size);
    while (is_too_large && go_to_next_line() &&
           (scanner().peek() != '{' || scanner().location().column != 1)) {
    }
    return piece.end == JsonPiece::End::whole;
  }

  bool read_element() {
    if (scanner().peek() == '{') return read_json();
    const JsonPiece piece = cut_json(scanner(), {kMaxPcnBytes, kMaxPcnDepth});
    const bool is_hopeless = piece.is_past_limits() || piece.text.front() < ' ';
    items().fault(scanner().ahead(piece.size), is_hopeless ? Cost::file : Cost::error,
                  no_document());
    scanner().advance(piece.size);
    return piece.end == JsonPiece::End::whole;
  }

  void refuse_stray_text() {
    const Token line = scanner().line_ahead(Scanner::kContext);
    const std::size_t stray = std::min(valid_utf8_length(line.text), line.text.find('\0'));
    if (stray + 4 < line.text.size() || line.text.find('\0') != std::string_view::npos) {
      return items().add(line, item::Fault{Cost::file, binary_data(stray)});
    }
    items().fault(line, Cost::error, no_document());
    is_skipping_ = true;
  }

  std::optional<JsonArray> array_;
  bool is_skipping_ = false;  // To the next line that begins a document.
};

class PcnTomlLexer final : public DocumentLexer {
 public:
  using DocumentLexer::DocumentLexer;

 private:
  bool read_on() override {
    if (std::exchange(is_read_, true) || !scanner().skip_gaps()) return false;
    std::string text(scanner().ahead(kMaxPcnBytes + 1).text);
    if (const std::size_t zero = text.find('\0'); zero < Scanner::kMaxWord) {
      items().add(scanner().ahead(zero + 1), item::Fault{Cost::file, binary_data(zero)});
      return false;
    }
    const bool fits = text.size() <= kMaxPcnBytes;
    fits ? unify_line_ends(text) : text.resize(valid_utf8_length(text));
    read_document(std::move(text), [&](std::string_view whole) -> Result<Value> {
      if (!fits) return document_too_large(0);
      std::uint64_t comments = 0;
      Result<Value> document = parse_toml(whole, comments);
      if (document) items().add({}, item::Omission{&LeftOut::comments, comments});
      return document;
    });
    return true;
  }

  bool is_read_ = false;
};

}  // namespace

bool is_pcn_json_ahead(Scanner& scanner, Format /*expected*/) {
  return is_object_ahead(scanner, scanner.at(0) == '[' ? scanner.past_space(1) : 0);
}

bool is_pcn_toml_ahead(Scanner& scanner, Format /*expected*/) {
  return scanner.match<grammar::pcn::toml_start>() != 0;
}

std::unique_ptr<Lexer> make_pcn_json_lexer(const LexerSetup& setup) {
  return std::make_unique<PcnJsonLexer>(setup);
}

std::unique_ptr<Lexer> make_pcn_toml_lexer(const LexerSetup& setup) {
  return std::make_unique<PcnTomlLexer>(setup);
}

}  // namespace pmn::records
