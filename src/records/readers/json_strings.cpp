#include <string>

#include "src/records/documents/document.hpp"
#include "src/records/readers/readers.hpp"

namespace pmn::records {
namespace {

constexpr WordBytes kJsonWord = words_ending_at("[],\"");

/// Cuts JSON into strings by its brackets and quotes, so that a document of any size is streamed.
class JsonStrings {
 public:
  JsonStrings(Scanner& scanner, Referee& referee) : scanner_(scanner), referee_(referee) {}

  void read() {
    if (scanner_.at(scanner_.past_space(1)) != '[') {
      read_game(false);
      return;
    }
    const Location start = scanner_.location();
    scanner_.advance(1);
    for (bool comma = true; !referee_.abandoned();) {
      if (!scanner_.skip_gaps()) {
        return complain("this array of games is never closed", {"[", start});
      }
      const char next = scanner_.peek();
      if (next == '[') {
        if (!comma) complain("expected a comma between games", scanner_.ahead(1));
        if (!read_game(true)) return;
        comma = false;
      } else if (next == ']' || (next == ',' && !comma)) {
        if (comma) complain("expected a game after the comma", scanner_.ahead(1));
        scanner_.advance(1);
        if (next == ']') return;
        comma = true;
      } else {
        return referee_.abandon({Code::syntax, "expected an array of moves, as the others are"},
                                scanner_.take_word(kJsonWord));
      }
    }
  }

 private:
  void complain(std::string message, const Token& token) {
    referee_.remark(Severity::error, {Code::syntax, std::move(message)}, token);
  }

  void fault(std::string message, const Token& token) {
    referee_.fault({Code::syntax, std::move(message)}, token, true);
  }

  /// Says whether the array that holds this one may go on.
  bool read_game(bool nested) {
    const Location start = scanner_.location();
    if (referee_.has_moves()) referee_.conclude();
    referee_.ensure_game(scanner_.ahead(1));
    scanner_.advance(1);
    std::size_t depth = 1;
    char last = '[';
    while (depth != 0 && !referee_.abandoned()) {
      const bool more = scanner_.skip_gaps();
      const char next = more ? scanner_.peek() : '\0';
      const bool starts_line = scanner_.location().line != line_ && last != '[';
      if (!more || (starts_line && (next == '[' || (next == 'p' && !nested)) && depth == 1)) {
        fault("this array of moves is never closed", {"[", start});
        referee_.conclude();
        return more;
      }
      line_ = scanner_.location().line;
      read_element(next, last, depth);
      last = next;
    }
    referee_.conclude();
    return true;
  }

  void read_element(char next, char last, std::size_t& depth) {
    if (next == '"') {
      if (last == '"') fault("expected a comma between moves", scanner_.ahead(1));
      return read_string();
    }
    if (next != ']' && next != ',' && next != '[') {
      return fault("expected a move in quotes", scanner_.take_word(kJsonWord));
    }
    if (next == '[' || last == ',' || (next == ',' && last == '[')) {
      fault("expected a move in quotes", scanner_.ahead(1));
    }
    if (next != ',') depth = next == '[' ? depth + 1 : depth - 1;
    scanner_.advance(1);
  }

  void read_string() {
    std::size_t size = 1;
    bool escapes = false;
    for (int byte = 0; size <= Scanner::kMaxWord && (byte = scanner_.at(size)) != '"'; ++size) {
      if (byte == '\n' || byte == '\r' || byte == Scanner::kEnd) break;
      escapes = escapes || byte == '\\';
      if (byte == '\\' && scanner_.at(size + 1) >= ' ') ++size;
    }
    if (scanner_.at(size) != '"') {
      const Token token = scanner_.ahead(size);
      size > Scanner::kMaxWord
          ? referee_.fault(detail::too_long("a move", kMaxMoveBytes).value(), token, true)
          : fault("this string is never closed", token);
      return scanner_.skip_line();
    }
    std::size_t parsed = 0;
    const Result<Value> value = escapes ? parse_json(scanner_, parsed) : Value();
    Token token = scanner_.ahead(size);
    drop_front(token, 1);
    if (escapes && value) token.text = value->text;
    if (!value) {
      referee_.fault({value.error().code, value.error().message}, token, true);
    } else if (is_result(token.text)) {
      referee_.result(token);
    } else {
      referee_.move(token);
    }
    scanner_.advance(size + 1);
  }

  Scanner& scanner_;
  Referee& referee_;
  std::uint64_t line_ = 0;  // Of the last element.
};

}  // namespace

void read_json_strings(Scanner& scanner, Referee& referee) { JsonStrings(scanner, referee).read(); }

}  // namespace pmn::records
