#include <algorithm>
#include <string>
#include <vector>

#include "src/records/detection/detection.hpp"
#include "src/records/formats/formats.hpp"
#include "src/records/formats/json_splitter.hpp"
#include "src/records/formats/move_text/move_text.hpp"
#include "src/records/formats/pcn/markers.hpp"
#include "src/records/formats/pcn/match.hpp"

namespace pmn::records {
namespace {

/// The headings and the one required key with which a PCN in TOML may begin.
using toml_start =
    grammar::any_of<"[meta]", "[meta.", "[[meta.", "[setup]", "[sides]", "[sides.", "[[plies]]",
                    "[[periods]]", "[[links]]", "[outcome]", "setup.feen">;

/// Finds the line and column of any offset in a document's text, in whatever order they come.
class Locator {
 public:
  explicit Locator(const Token& whole) : text_(whole.text), marks_{{0, whole.location}} {}

  Token character_at(std::size_t offset) {
    const std::string_view rest = text_.substr(std::min(offset, text_.size()));
    return token_at(offset, rest.empty() ? 1 : character_length(rest));
  }

  Token token_of(const Value& string) {
    const Token inside = token_at(string.offset + 1, string.text.size());
    if (inside.text == string.text && !string.text.empty()) return inside;
    const std::string_view rest = text_.substr(string.offset + 1);
    const std::size_t size = rest.find(text_[string.offset]);
    return {string.text, inside.location, {}, count_characters(rest.substr(0, size))};
  }

 private:
  struct Mark {
    std::size_t offset;
    Location location;
  };

  static constexpr std::size_t kStride = 64;

  Mark moved(const Mark& from, std::size_t offset) const {
    return {offset, location_after(from.location, text_.substr(from.offset, offset - from.offset))};
  }

  Token token_at(std::size_t offset, std::size_t size) {
    offset = std::min(offset, text_.size());
    while (marks_.size() <= offset / kStride) {
      // A mark lies a few bytes before its stride, if that is inside a character.
      std::size_t next = marks_.size() * kStride;
      for (int back = 0; back < 3 && next < text_.size() && is_inside(next); ++back) --next;
      marks_.push_back(moved(marks_.back(), next));
    }
    const std::size_t before = std::min(offset, Scanner::kContext);
    return {text_.substr(offset, size), moved(marks_[offset / kStride], offset).location,
            text_.substr(offset - before, before + size + Scanner::kContext)};
  }

  bool is_inside(std::size_t offset) const { return detail::is_continuation(text_[offset]); }

  std::string_view text_;  // Its line ends are all LF.
  std::vector<Mark> marks_;
};

/// Makes a document's text fit to be parsed, and says where it first could not be decoded.
std::optional<std::size_t> mend_undecoded(std::string& text) {
  const std::size_t valid = detail::valid_utf8_length(text);
  if (valid == text.size()) return std::nullopt;
  text = with_replacements(text);
  return valid;
}

/// Tells the Splitter of one document.
class PcnGame {
 public:
  PcnGame(const Token& whole, Splitter& splitter) : locator_(whole), splitter_(splitter) {}

  void read(Result<Value>& document, std::optional<std::size_t> undecoded) {
    const Result<PcnMatch> match = document.and_then(read_match);
    if (undecoded) {
      const Token token = locator_.character_at(*undecoded);
      splitter_.ensure_game(match ? locator_.token_of(*match->feen) : token);
      if (splitter_.recovery().refuses_undecoded(token)) splitter_.reporter().set_sound(false);
    }
    if (match) {
      tell(*match, *document);
    } else {
      refuse(match.error());
    }
    splitter_.close();
  }

 private:
  void refuse(const Error& error) {
    splitter_.fault({error.code, error.message}, locator_.character_at(error.offset), true);
  }

  void tell(const PcnMatch& match, Value& document) {
    const Token start = locator_.token_of(*match.feen);
    splitter_.ensure_game(start);
    HeadingBuilder& heading = splitter_.heading();
    heading.heading().document = &document;
    heading.heading().keys = match.other_keys;
    if (match.own_rules) take_rules(*match.own_rules);
    if (match.rules == chess() || splitter_.setup().options.detect) heading.name_rules(match.rules);
    for (const Tag& tag : match.tags) {
      // A FEN among the tags may add rights to the start, but is not a second one.
      if (is_start_tag(tag) &&
          (heading.has_fen_tag() ||
           !detail::start_at_fen(single_spaced(tag.value), splitter_.replay().state().rules()))) {
        ++heading.heading().keys;
      } else {
        splitter_.tag(tag, start);
      }
    }
    if (const auto plain = match.added_markers ? start_before_marking(match) : std::nullopt) {
      splitter_.start(detail::start_at(*plain, chess()), start);
    } else {
      splitter_.position(start);
    }
    // Without a first move, these have nothing to replace.
    if (match.main.plies.empty() && !match.first_variations.empty()) ++heading.heading().keys;
    tell_line(match.main, match.first_variations);
    if (match.result && match.result->text != "*") splitter_.outcome(match.result->text);
  }

  /// Without its rules, a game's markers and implicit Actions would be missed without any error.
  void take_rules(const Value& name) {
    splitter_.heading().name_rules(find_rules(name.text));
    const Rules rules = splitter_.replay().state().rules();
    if (rules && rules->rules_name() == name.text) return;
    const std::string message = "this game names the rules " + detail::quote(name.text) +
                                ", and is read " + (rules ? "under others" : "without them");
    const bool is_error = !rules && splitter_.setup().options.need_positions;
    ++splitter_.heading().heading().keys;
    splitter_.reporter().report(is_error ? Severity::error : Severity::warning,
                                {{Code::rules_needed, message}, Option::rules},
                                locator_.token_of(name));
  }

  /// The start that we were given to write, unless its markers have been changed since.
  std::optional<Position> start_before_marking(const PcnMatch& match) const {
    const Result<Position> marked = Position::parse(match.feen->text);
    if (!marked || splitter_.replay().state().rules() != chess()) return std::nullopt;
    Game game(chess(), without_markers(*marked));
    if (const auto tag = std::find_if(match.tags.begin(), match.tags.end(), is_start_tag);
        tag != match.tags.end()) {
      const Result<Start> fen = detail::start_at_fen(single_spaced(tag->value), chess());
      if (fen && fen->state.game()) {
        game = Game(chess(), game.position(), fen->state.game()->rights());
      }
    }
    if (!game.status() || with_markers(game) != *marked) return std::nullopt;
    return game.position();
  }

  // The recursion is bounded: no document is deeper than kMaxPcnDepth.

  /// A variation of PCN follows its ply, so it is told after the next, which it replaces.
  void tell_line(const PcnLine& line, const std::vector<PcnLine>& first_variations) {
    if (line.comment) splitter_.comment({line.comment->text}, {});
    const std::vector<PcnLine>* others = &first_variations;
    for (const PcnPly& ply : line.plies) {
      if (splitter_.has_stopped()) return;
      if (!ply.move) return refuse(cannot_be_followed("ply has no pmn", *ply.self));
      const Token token = locator_.token_of(*ply.move);
      splitter_.move(token);
      if (ply.elapsed_ms) splitter_.elapsed(*ply.elapsed_ms);
      for (const unsigned glyph : ply.annotations) splitter_.annotation(glyph);
      if (ply.comment) splitter_.comment({ply.comment->text}, token);
      tell_variations(*std::exchange(others, &ply.variations), token, false);
      if (&ply == &line.plies.back()) tell_variations(ply.variations, token, true);
    }
  }

  /// One that `follows` the last ply has no move to replace, and so begins with that ply again.
  void tell_variations(const std::vector<PcnLine>& lines, const Token& move, bool follows) {
    for (const PcnLine& line : lines) {
      splitter_.open_variation(move);
      if (!splitter_.is_passing_over()) {
        if (follows) repeat(move);
        tell_line(line, {});
      }
      splitter_.close_variation(move);
    }
  }

  void repeat(const Token& move) {
    // From PCN to PCN the document is written as it was.
    if (splitter_.replay().needs().effects && splitter_.replay().is_heard()) {
      splitter_.reporter().assume(
          Severity::note, Topic::last_ply,
          "a variation goes on from this last move, so it is written as one that repeats the move",
          move);
    }
    splitter_.move(move);
  }

  Locator locator_;
  Splitter& splitter_;
};

/// Says whether the document had an end.
bool read_json_document(Scanner& scanner, Splitter& splitter) {
  JsonPiece piece = cut_json(scanner, {kMaxPcnBytes, kMaxPcnDepth});
  const auto undecoded = piece.is_past_limits() ? std::nullopt : mend_undecoded(piece.text);
  Result<Value> document = piece.is_past_limits() ? document_too_large(0) : parse_json(piece.text);
  if (piece.end == JsonPiece::End::cut_short && !document &&
      document.error().offset + 1 >= piece.text.size()) {
    document = fail(Code::syntax, "this document is cut short", piece.text.size());
  }
  PcnGame({piece.text, scanner.location()}, splitter).read(document, undecoded);
  scanner.advance(piece.size);
  if (!piece.is_past_limits()) return piece.end == JsonPiece::End::whole;
  // A line that starts a document is the one place to take up again.
  do {
    scanner.skip_line();
  } while (scanner.skip_gaps() && (scanner.peek() != '{' || scanner.location().column != 1));
  return false;
}

/// Reports text that is no document, and goes to the next line that begins one.
void refuse_stray_text(Scanner& scanner, Splitter& splitter) {
  if (splitter.recovery().abandon_if_foreign_text()) return;
  const Token line = scanner.line_ahead(Scanner::kContext);
  const std::size_t stray = std::min(detail::valid_utf8_length(line.text), line.text.find('\0'));
  if (stray + 4 < line.text.size() || line.text.find('\0') != std::string_view::npos) {
    return splitter.recovery().abandon_binary(line, stray);
  }
  splitter.reporter().error({Code::syntax, "expected a PCN document, which is a JSON object"},
                            line);
  do {
    scanner.skip_line();
  } while (scanner.skip_gaps() && scanner.peek() != '{');
}

void read_json_documents(Scanner& scanner, Splitter& splitter) {
  const auto complain = [&](Error error, const Token& token) {
    if (!splitter.has_stopped()) splitter.reporter().error(std::move(error), token);
  };
  const auto read_element = [&] {
    if (scanner.peek() == '{') return read_json_document(scanner, splitter);
    const JsonPiece piece = cut_json(scanner, {kMaxPcnBytes, kMaxPcnDepth});
    complain({Code::syntax, "expected a PCN document, which is a JSON object"},
             scanner.ahead(piece.size));
    scanner.advance(piece.size);
    if (piece.is_past_limits() || piece.text.front() < ' ') splitter.reporter().stop();
    return piece.end == JsonPiece::End::whole;
  };
  split_json_array(scanner,
                   {"document", '{', [&] { return !splitter.has_stopped() && scanner.skip_gaps(); },
                    read_element, complain});
}

}  // namespace

bool is_pcn_json_ahead(Scanner& scanner) {
  return is_object_ahead(scanner, scanner.at(0) == '[' ? scanner.past_space(1) : 0);
}

bool is_pcn_toml_ahead(Scanner& scanner) { return scanner.match<toml_start>() != 0; }

void read_pcn_json(Scanner& scanner, Splitter& splitter) {
  while (!splitter.has_stopped() && scanner.skip_gaps()) {
    if (scanner.peek() == '{') {
      read_json_document(scanner, splitter);
    } else if (scanner.peek() == '[' && scanner.at(scanner.past_space(1)) == '{') {
      read_json_documents(scanner, splitter);
    } else {
      refuse_stray_text(scanner, splitter);
    }
  }
}

void read_pcn_toml(Scanner& scanner, Splitter& splitter) {
  if (!scanner.skip_gaps()) return;
  std::string text(scanner.ahead(kMaxPcnBytes + 1).text);
  if (const std::size_t zero = text.find('\0'); zero < Scanner::kMaxWord) {
    return splitter.recovery().abandon_binary(scanner.ahead(zero + 1), zero);
  }
  const bool fits = text.size() <= kMaxPcnBytes;
  if (fits) unify_line_ends(text);
  const auto undecoded = fits ? mend_undecoded(text) : std::nullopt;
  std::uint64_t comments = 0;
  Result<Value> document = parse_toml(text, comments);
  if (!document && splitter.recovery().abandon_if_foreign_text()) return;
  splitter.left_out().comments += comments;
  PcnGame({text, scanner.location()}, splitter).read(document, undecoded);
}

}  // namespace pmn::records
