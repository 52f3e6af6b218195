#include "src/records/formats/tokens/json_pieces.hpp"

#include <optional>
#include <utility>

#include "grammar/json.hpp"
#include "grammar/movetext.hpp"
#include "src/records/formats/dispatch.hpp"

namespace pmn::records {
namespace {

namespace json = grammar::json;

class JsonCutter {
 public:
  JsonCutter(Scanner& scanner, const JsonLimits& limits, std::size_t offset)
      : scanner_(scanner), limits_(limits), start_(offset), at_(offset) {}

  JsonPiece cut() {
    const int opener = scanner_.at(at_);
    while (piece_.end == End::whole && (depth_ != 0 || at_ == start_)) {
      if (is_at_margin_ && (scanner_.at(at_) == opener || is_keyword_ahead())) {
        if (!resumption_) resumption_ = last_end_;
        if (!is_value_due_) piece_.end = End::cut_short;
      }
      if (scanner_.at(at_) == Scanner::kEnd) piece_.end = End::cut_short;
      if (piece_.end == End::whole) take_token();
    }
    const bool is_broken = piece_.end == End::cut_short || piece_.end == End::too_deep;
    if (is_broken && resumption_) piece_.end = End::cut_short;
    const Place end = is_broken ? resumption_.value_or(last_end_) : last_end_;
    piece_.size = end.in_file - start_;
    piece_.text.resize(end.in_text);
    return std::move(piece_);
  }

  void on(Is<json::opener> /*opener*/, const Token& token) {
    if (++depth_ > limits_.depth) piece_.end = End::too_deep;
    add(token.text, token.text == "[");
  }

  void on(Is<json::closer> /*closer*/, const Token& token) {
    depth_ -= depth_ == 0 ? 0 : 1;
    add(token.text);
  }

  void on(Is<json::separator> /*separator*/, const Token& token) { add(token.text, true); }
  void on(Is<json::string> /*string*/, const Token& token) { add(token.text); }
  void on(Is<json::word> /*word*/, const Token& token) { add(token.text); }

  void on(Is<json::open_string> /*string*/, const Token& token) {
    if (depth_ == 0) piece_.end = End::cut_short;
    add(token.text);
  }

  void on(Is<grammar::space::blank> /*blank*/, const Token& token) { pass(token.text, " "); }
  void on(Is<grammar::space::line_end> /*end*/, const Token& token) { pass(token.text, "\n"); }

  bool on(Is<json::remark> /*remark*/, const Token& token) {
    if (!limits_.has_comments || depth_ == 0) return false;
    piece_.comments.add({trimmed(token.text.substr(1))});
    pass(token.text, "");
    return true;
  }

 private:
  using End = JsonPiece::End;

  struct Place {
    std::size_t in_file;
    std::size_t in_text;
  };

  std::size_t limit() const noexcept { return start_ + limits_.bytes + 1; }
  bool is_keyword_ahead() { return scanner_.match<grammar::movetext::keyword>(at_, limit()) != 0; }

  void take_token() {
    if (!dispatch_ahead<json::token>(scanner_, limit(), *this, at_)) {
      const std::string_view rest = scanner_.ahead(at_ + 4).text.substr(at_);
      add(rest.substr(0, character_length(rest)));
    }
    if (at_ - start_ > limits_.bytes) piece_.end = End::too_long;
  }

  void pass(std::string_view text, std::string_view plain) {
    at_ += text.size();
    piece_.text += plain;
    is_at_margin_ = plain == "\n";
  }

  void add(std::string_view text, bool is_value_due = false) {
    pass(text, text);
    last_end_ = {at_, piece_.text.size()};
    is_value_due_ = is_value_due;
  }

  Scanner& scanner_;
  const JsonLimits& limits_;
  std::size_t start_;
  std::size_t at_;
  JsonPiece piece_;
  std::size_t depth_ = 0;
  bool is_at_margin_ = false;
  bool is_value_due_ = false;
  Place last_end_{start_, 0};        // Of the last token.
  std::optional<Place> resumption_;  // Where the value ends, if it proves never to be closed.
};

}  // namespace

JsonPiece cut_json(Scanner& scanner, const JsonLimits& limits, std::size_t offset) {
  return JsonCutter(scanner, limits, offset).cut();
}

bool is_object_ahead(Scanner& scanner, std::size_t offset) {
  return scanner.match<json::object>(offset, offset + Scanner::kMaxWord) != 0;
}

JsonArray::JsonArray(Scanner& scanner, std::string_view noun, char opener, Cost cost)
    : scanner_(&scanner), noun_(noun), opener_(opener), cost_(cost), start_(scanner.location()) {
  scanner.advance(1);
}

/// Whether a line that starts with `next` begins another value or a position line.
bool JsonArray::begins_another(char next) const noexcept {
  if (scanner_->location().column != 1 || (next == opener_ && is_element_due())) return false;
  return next == '[' || next == '{' || next == 'p';
}

/// What is missing between the last token and `next`, if anything is.
std::string JsonArray::missing_before(char next) const {
  if (next == ']') return last_ == Last::comma ? "a " + noun_ + " after the comma" : "";
  if (next == ',') return is_element_due() ? "a " + noun_ + " before the comma" : "";
  return last_ == Last::element ? "a comma between " + noun_ + 's' : "";
}

JsonArray::Next JsonArray::step(bool has_more, Items& items) {
  const char next = scanner_->peek();
  if (!has_more || begins_another(next)) {
    if (last_ != Last::broken) {
      items.fault({"[", start_}, cost_,
                  {Code::syntax, "this array of " + noun_ + "s is never closed"});
    }
    return Next::end;
  }
  const std::string missing = missing_before(next);
  if (!missing.empty() && !std::exchange(has_complained_, true)) {
    items.fault(scanner_->character_ahead(), cost_, {Code::syntax, "expected " + missing});
    return Next::nothing;
  }
  if (next != ']' && next != ',') return Next::element;
  scanner_->advance(1);
  last_ = next == ']' ? Last::closer : Last::comma;
  return next == ']' ? Next::end : Next::nothing;
}

}  // namespace pmn::records
