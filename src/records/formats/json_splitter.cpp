#include "src/records/formats/json_splitter.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "grammar/json.hpp"
#include "grammar/movetext.hpp"
#include "grammar/space.hpp"

namespace pmn::records {
namespace {

namespace pegtl = tao::pegtl;

/// A word, with any bytes that JSON has no use for outside a string.
struct json_stray
    : pegtl::plus<
          pegtl::sor<grammar::json::word, pegtl::seq<pegtl::not_at<grammar::space::space>,
                                                     grammar::bytes<0x00, 0x1F, 0x7F, 0xFF>>>> {};

class JsonCutter {
 public:
  JsonCutter(Scanner& scanner, const JsonLimits& limits, std::size_t offset)
      : scanner_(scanner),
        limits_(limits),
        start_(offset),
        at_(offset),
        opener_(scanner.at(offset)),
        column_(scanner.location().column) {}

  JsonPiece cut() {
    take_token();
    while (depth_ != 0 && piece_.end == End::whole) {
      const Place end = here();
      const std::optional<std::size_t> column = take_gaps();
      if (at_ - start_ > limits_.bytes) return finish(End::too_long, end);
      if (scanner_.at(at_) == Scanner::kEnd) return finish(End::cut_short, end);
      if (column && *column <= column_ && begins_value()) {
        if (last_ != '[' && last_ != ',' && last_ != ':') return finish(End::cut_short, end);
        // In a value that is spread over lines from its first bracket on, this is only an element.
        if (!doubt_ && !is_spread_) doubt_ = end;
      }
      take_token();
    }
    return finish(piece_.end, here());
  }

 private:
  using End = JsonPiece::End;

  struct Place {
    std::size_t in_file;
    std::size_t in_text;
  };

  Place here() const noexcept { return {at_, piece_.text.size()}; }
  std::size_t limit() const noexcept { return start_ + limits_.bytes + 1; }

  bool begins_value() {
    return scanner_.at(at_) == opener_ ||
           scanner_.match<grammar::movetext::keyword>(at_, limit()) != 0;
  }

  JsonPiece finish(End end, Place place) {
    if (doubt_ && (end == End::cut_short || end == End::too_deep)) {
      end = End::cut_short;
      place = *doubt_;
    }
    piece_.end = end;
    piece_.size = place.in_file - start_;
    piece_.text.resize(place.in_text);
    return std::move(piece_);
  }

  /// Returns the column that it stops in, if that is on a new line.
  std::optional<std::size_t> take_gaps() {
    std::optional<std::size_t> column;
    for (std::size_t end = 0;; at_ = end) {
      if ((end = scanner_.match<grammar::space::blank>(at_, limit())) != 0) {
        piece_.text += ' ';
        if (column) ++*column;
      } else if ((end = scanner_.match<grammar::space::line_end>(at_, limit())) != 0) {
        is_spread_ = is_spread_ || (!has_lines_ && !has_scalar_);
        has_lines_ = true;
        piece_.text += '\n';
        column = 1;
      } else if (limits_.has_comments &&
                 (end = scanner_.match<grammar::movetext::line_comment>(at_, limit())) != 0) {
        piece_.comments.add({trimmed(scanner_.ahead(end).text.substr(at_ + 1)), true});
      } else {
        return column;
      }
    }
  }

  void take_token() {
    using namespace grammar::json;
    last_ = scanner_.at(at_);
    std::size_t end = at_ + 1;
    if (scanner_.match<opener>(at_, end) != 0) {
      if (++depth_ > limits_.depth) piece_.end = End::too_deep;
    } else if (scanner_.match<closer>(at_, end) != 0) {
      depth_ -= depth_ == 0 ? 0 : 1;
    } else if (last_ == '"') {
      end = scanner_.match<open_string>(at_, limit());
      if (scanner_.at(end) == '"') {
        ++end;
      } else if (depth_ == 0) {
        piece_.end = End::cut_short;
      }
      has_scalar_ = true;
    } else {
      end = std::max(end, scanner_.match<json_stray>(at_, limit()));
    }
    piece_.text += scanner_.ahead(end).text.substr(at_);
    at_ = end;
    if (at_ - start_ > limits_.bytes) piece_.end = End::too_long;
  }

  Scanner& scanner_;
  const JsonLimits& limits_;
  std::size_t start_;
  std::size_t at_;
  int opener_;
  std::uint64_t column_;
  JsonPiece piece_;
  std::size_t depth_ = 0;
  int last_ = 0;  // The first byte of the last token.
  bool has_scalar_ = false;
  bool has_lines_ = false;
  bool is_spread_ = false;
  std::optional<Place> doubt_;  // Where the value ends, if it proves never to be closed.
};

/// What the last token of an array was.
enum class LastToken : std::uint8_t { bracket, comma, element, broken_element };

bool is_element_due(LastToken last) {
  return last == LastToken::bracket || last == LastToken::comma;
}

/// Whether a line that starts with `next` begins another value or a position line.
bool begins_another(char next, LastToken last, const JsonArray& array) {
  if (next == array.opener && is_element_due(last)) return false;
  return next == '[' || next == '{' || next == 'p';
}

/// What is missing between the last token and `next`, if anything is.
std::string missing_before(char next, LastToken last, const std::string& noun) {
  if (next == ']') return last == LastToken::comma ? "a " + noun + " after the comma" : "";
  if (next == ',') return is_element_due(last) ? "a " + noun + " before the comma" : "";
  return last == LastToken::element ? "a comma between " + noun + 's' : "";
}

}  // namespace

JsonPiece cut_json(Scanner& scanner, const JsonLimits& limits, std::size_t offset) {
  return JsonCutter(scanner, limits, offset).cut();
}

bool split_json_array(Scanner& scanner, const JsonArray& array) {
  const std::string noun(array.element);
  const Location start = scanner.location();
  scanner.advance(1);
  bool has_complained = false;
  LastToken last = LastToken::bracket;
  for (std::uint64_t line = start.line; array.skip_gaps(); line = scanner.location().line) {
    const char next = scanner.peek();
    const Location here = scanner.location();
    const bool is_at_margin = here.line != line && here.column <= start.column;
    if (is_at_margin && begins_another(next, last, array)) break;
    const std::string missing = missing_before(next, last, noun);
    if (!missing.empty() && !std::exchange(has_complained, true)) {
      array.complain({Code::syntax, "expected " + missing}, scanner.character_ahead());
    }
    if (next == ']' || next == ',') {
      scanner.advance(1);
      if (next == ']') return true;
      last = LastToken::comma;
    } else {
      last = array.read_element() ? LastToken::element : LastToken::broken_element;
    }
  }
  if (last != LastToken::broken_element) {
    array.complain({Code::syntax, "this array of " + noun + "s is never closed"}, {"[", start});
  }
  return false;
}

}  // namespace pmn::records
