#include <string>

#include <pmn/labelled.hpp>

#include "src/dialects/json_move.hpp"
#include "src/records/readers/readers.hpp"

namespace pmn::records {
namespace {

using Gap = Scanner::Gap;

constexpr std::uint64_t kMaxDocumentBytes = std::uint64_t{64} << 20U;

/// Cuts JSON into moves by its brackets, so that a document of any size is streamed. Whether each
/// piece is valid JSON is for the notation's parser to say.
class JsonMoves {
 public:
  JsonMoves(Scanner& scanner, Referee& referee)
      : scanner_(scanner),
        referee_(referee),
        move_depth_(referee.setup().format == Format::flat ? 1 : 2) {}

  void read_value() {
    const Location start = scanner_.location();
    const std::uint64_t offset = scanner_.offset();
    first_line_ = start.line;
    begin_move();
    if (!opens_list()) {
      finish_move();
    } else if (scanner_.decoder().file_size() > kMaxDocumentBytes) {
      refuse_document(start);
    } else {
      read_list(start, offset);
      referee_.conclude();
    }
  }

 private:
  void begin_move() {
    text_.clear();
    location_ = scanner_.location();
    depth_ = 0;
    last_ = 0;
  }

  /// Reads the opening brackets. If there is one more than a move has, the first is dropped.
  bool opens_list() {
    Location second;
    for (std::size_t opened = 0; opened <= move_depth_; ++opened) {
      if (!take_gaps()) return false;
      const bool pass = opened == 2 && scanner_.peek() == ']';
      if (scanner_.peek() != '[' && !pass) return false;
      if (opened == 1) second = scanner_.location();
      take_token();
    }
    text_.erase(0, text_.find('[', 1));
    location_ = second;
    --depth_;
    return true;
  }

  void read_list(Location start, std::uint64_t offset) {
    const auto over_limit = [&] { return scanner_.offset() - offset > kMaxDocumentBytes; };
    const auto next = [&] {
      Gap gap = Gap::space;
      while (gap != Gap::none && gap != Gap::end && !over_limit()) gap = take_gap();
      return gap == Gap::none && !over_limit();
    };
    in_list_ = true;
    while (finish_move() && !referee_.abandoned()) {
      const bool comma = next() && scanner_.peek() == ',';
      if (comma) scanner_.take_character();
      if (!next()) {
        if (over_limit()) {
          refuse_document(start);
        } else {
          referee_.fault({Code::syntax, "this array of moves is never closed"}, {"[", start});
        }
        break;
      }
      const Location location = scanner_.location();
      if (scanner_.peek() == ']') {
        if (comma) {
          referee_.fault({Code::syntax, "expected a move after the comma"}, {"]", location});
        }
        scanner_.take_character();
        break;
      }
      if (!comma) referee_.fault({Code::syntax, "expected a comma between moves"}, {"", location});
      begin_move();
      take_element();
    }
    in_list_ = false;
  }

  /// Reads to the end of the move and hands it on. Says whether it was within the limits.
  bool finish_move() {
    if (text_.empty()) take_token();
    while (depth_ != 0 && within_limits() && take_gaps() && !starts_another()) take_token();
    if (within_limits()) {
      text_.erase(text_.find_last_not_of(" \n") + 1);
      referee_.move({text_, location_});
      return true;
    }
    const Error error = text_.size() > kMaxJsonMoveBytes
                            ? detail::too_long("a JSON move", kMaxJsonMoveBytes).value()
                            : detail::too_deep().value();
    // Only where the whole value is on one line is there a place to take up again.
    if (scanner_.location().line != first_line_) {
      referee_.abandon(error, {text_, location_});
    } else {
      referee_.fault(error, {text_, location_});
      scanner_.skip_line();
    }
    return false;
  }

  bool within_limits() const {
    return text_.size() <= kMaxJsonMoveBytes && depth_ + (in_list_ ? 1 : 0) <= kMaxJsonDepth;
  }

  /// Whether a new line shows that the move before it was left unclosed.
  bool starts_another() const {
    if (text_.back() != '\n' || last_ == '[') return false;
    const char next = scanner_.peek();
    return next == 'p' || (next == '[' && (last_ != ',' || depth_ >= move_depth_));
  }

  /// A comment counts as a space.
  Gap take_gap() {
    const Gap gap = scanner_.take_gap();
    if (gap != Gap::none || scanner_.peek() != '#') return gap;
    read_line_comment(scanner_, referee_);
    return Gap::space;
  }

  /// Copies white space, and says whether something follows it.
  bool take_gaps() {
    while (within_limits()) {
      const Gap gap = take_gap();
      if (gap == Gap::none || gap == Gap::end) return gap == Gap::none;
      text_ += gap == Gap::newline ? '\n' : ' ';
    }
    return false;
  }

  /// Copies the start of a list's element, or all of one that is a number or a word.
  void take_element() {
    take_token();
    while (depth_ == 0 && last_ != '"' && take_gaps() && text_.back() > ' ' &&
           std::string_view(",[]").find(scanner_.peek()) == std::string_view::npos) {
      take_token();
    }
  }

  /// Copies a string, or one other character.
  void take_token() {
    last_ = scanner_.peek();
    text_ += scanner_.take_character();
    if (last_ == '[' || last_ == '{') ++depth_;
    if ((last_ == ']' || last_ == '}') && depth_ != 0) --depth_;
    for (bool escaped = false; last_ == '"' && within_limits();) {
      const std::string_view character = scanner_.take_character();
      text_ += character;
      if (character.empty() || (character == "\"" && !escaped)) break;
      escaped = character == "\\" && !escaped;
    }
  }

  void refuse_document(Location start) {
    referee_.abandon({Code::limit_exceeded,
                      "a JSON document may be at most 64 MiB; write one move a line instead"},
                     {"[", start});
  }

  Scanner& scanner_;
  Referee& referee_;
  std::size_t move_depth_;
  std::uint64_t first_line_ = 0;
  bool in_list_ = false;
  std::string text_;  // Of the move being read.
  Location location_;
  std::size_t depth_ = 0;
  char last_ = 0;  // The first byte of the move's last token.
};

}  // namespace

void read_json_moves(Scanner& scanner, Referee& referee) {
  JsonMoves(scanner, referee).read_value();
}

}  // namespace pmn::records
