#include <algorithm>
#include <array>
#include <string>

#include "src/records/advice.hpp"
#include "src/records/documents/pcn_tags.hpp"
#include "src/records/readers/readers.hpp"

namespace pmn::records {
namespace {

std::string_view name_of(Value::Kind kind) {
  constexpr std::array<std::string_view, 8> kNames{"null",       "true or false", "an integer",
                                                   "a fraction", "a string",      "a date-time",
                                                   "an array",   "an object"};
  return kNames[static_cast<std::size_t>(kind)];
}

/// The keys of a document that the model has, each found to be of its type.
class Match {
 public:
  using Kind = Value::Kind;

  struct Ply {
    const Value* move;
    const Value* comment;
  };

  explicit Match(const Value& document) {
    if (document.kind != Kind::object) {
      refuse(document, "a PCN document is an object, not " + std::string(name_of(document.kind)));
      return;
    }
    const Value* const old = document.find("setup");
    if ((old && old->kind == Kind::string) || (document.find("moves") && !document.find("plies"))) {
      refuse(old && old->kind == Kind::string ? *old : *document.find("moves"),
             "this is an earlier format that was also called PCN 1.0.0, which is not read; today "
             "the start is setup.feen, and the moves are plies");
    }
    left_out_ = document.items.size();
    feen_ = need(need(&document, "", "setup", Kind::object), "setup.", "feen", Kind::string);
    const Value* const meta = take(&document, "", "meta", Kind::object);
    read_tags(meta, take(&document, "", "sides", Kind::object));
    read_own_keys(meta);
    read_plies(take(&document, "", "plies", Kind::array));
    result_ =
        take(take(&document, "", "outcome", Kind::object), "outcome.", "result", Kind::string);
    get(&document, "", "links", Kind::array);
    get(&document, "", "periods", Kind::array);
  }

  const std::optional<Error>& error() const noexcept { return error_; }

  /// `locate` makes a token of a value.
  void tell(Value& document, Referee& referee, const auto& locate) const {
    const Token start = locate(*feen_);
    referee.document(&document, left_out_, chess_sides_ == 2 ? Rules(chess()) : Rules(), start);
    if (comment_) referee.comment({comment_->text}, start);
    referee.position(start);
    for (const Tag& tag : tags_) {
      const std::string name = lower_case(tag.name);
      if ((name != "fen" && name != "sfen") || agrees(tag.value)) {
        referee.tag(tag, start);
      } else {
        ++referee.left_out().tags;
      }
    }
    for (const auto& [move, comment] : plies_) {
      if (referee.abandoned()) break;
      const Token token = locate(*move);
      referee.move(token);
      if (comment) referee.comment({comment->text}, token);
    }
    if (result_ && result_->text != "*") referee.outcome(result_->text);
  }

 private:
  void refuse(const Value& value, std::string message) {
    if (!error_) error_ = {Code::syntax, std::move(message), value.offset, 1};
  }

  /// As many programs write them, null is an absent string or number, and `2100.0` an integer.
  const Value* get(const Value* object, std::string_view path, std::string_view key, Kind kind) {
    const Value* const value = object ? object->find(key) : nullptr;
    if (!value || value->kind == kind) return value;
    if (kind == Kind::integer && value->kind == Kind::real && value->text.ends_with(".0")) {
      return value;
    }
    const bool absent = value->kind == Kind::null && kind != Kind::array && kind != Kind::object;
    if (!absent && (kind != Kind::date || value->kind != Kind::string)) {
      refuse(*value, std::string(path).append(key).append(" must be ").append(name_of(kind)) +
                         ", not " + std::string(name_of(value->kind)));
    }
    return nullptr;
  }

  /// As `get`, for a key that the model holds. Any keys inside it are then still to be taken.
  const Value* take(const Value* object, std::string_view path, std::string_view key, Kind kind) {
    const Value* const value = get(object, path, key, kind);
    if (value) left_out_ = left_out_ - 1 + (kind == Kind::object ? value->items.size() : 0);
    return value;
  }

  const Value* need(const Value* object, std::string_view path, std::string_view key, Kind kind) {
    const Value* const value = take(object, path, key, kind);
    if (object && !value) refuse(*object, "PCN requires the key " + std::string(path).append(key));
    return value;
  }

  void read_tags(const Value* meta, const Value* sides) {
    for (const char* const name : {"first", "second"}) {
      const Value* const side = take(sides, "sides.", name, Kind::object);
      const Value* const variant =
          get(side, "sides." + std::string(name) + '.', "variant", Kind::string);
      if (variant != nullptr && lower_case(variant->text) == "chess") ++chess_sides_;
    }
    if (chess_sides_ == 2) left_out_ -= 2;
    for (const auto& [tag, side, key, kind] : kPcnTags) {
      const Value* const owner = side.empty() ? meta : (sides ? sides->find(side) : nullptr);
      const std::string path = side.empty() ? "meta." : "sides." + std::string(side) + '.';
      if (const Value* const value = take(owner, path, key, kind)) {
        const std::size_t end = kind == Kind::integer ? value->text.find('.') : std::string::npos;
        tags_.push_back({std::string(tag), value->text.substr(0, end)});
      }
    }
    get(meta, "meta.", "name", Kind::string);
    get(meta, "meta.", "started_at", Kind::date);
  }

  /// These two are our own, so another's keys of the same names may be anything.
  void read_own_keys(const Value* meta) {
    const auto own = [&](std::string_view key, Kind kind) {
      const Value* const value = meta ? meta->find(key) : nullptr;
      return value && value->kind == kind ? take(meta, "", key, kind) : nullptr;
    };
    comment_ = own("comment", Kind::string);
    if (const Value* const others = own("tags", Kind::object)) {
      for (const Value& other : others->items) {
        if (other.kind != Kind::string) continue;
        tags_.push_back({other.key, other.text});
        --left_out_;
      }
    }
  }

  void read_plies(const Value* plies) {
    if (!plies) return;
    for (const Value& ply : plies->items) {
      if (ply.kind != Kind::object) {
        return refuse(ply,
                      "each of plies must be an object, not " + std::string(name_of(ply.kind)));
      }
      left_out_ += ply.items.size();
      plies_.push_back({need(&ply, "plies[].", "pmn", Kind::string),
                        take(&ply, "plies[].", "comment", Kind::string)});
      get(&ply, "plies[].", "elapsed_ms", Kind::integer);
      get(&ply, "plies[].", "assessment", Kind::string);
      get(&ply, "plies[].", "draw_offer", Kind::boolean);
    }
  }

  /// A FEN among the tags may add rights to the start, but is not a second one.
  bool agrees(const std::string& fen) const {
    const auto start = start_at_fen(single_spaced(fen), {});
    const auto position = Position::parse(feen_->text);
    return start && position && look_alike(*start->course.position(), *position);
  }

  std::optional<Error> error_;
  std::uint64_t left_out_ = 0;
  unsigned chess_sides_ = 0;
  const Value* feen_ = nullptr;
  const Value* comment_ = nullptr;
  const Value* result_ = nullptr;
  std::vector<Tag> tags_;
  std::vector<Ply> plies_;
};

/// A document's text, which the scanner has not yet moved over.
class PcnText {
 public:
  PcnText(const Token& whole, Referee& referee)
      : whole_(whole), here_(whole.location), referee_(referee) {}

  void read(Result<Value>& document) {
    const auto match = document ? std::optional<Match>(*document) : std::nullopt;
    const Error* const error =
        document ? (match->error() ? &*match->error() : nullptr) : &document.error();
    if (error) {
      referee_.fault({error->code, error->message}, character_at(error->offset), true);
    } else {
      match->tell(*document, referee_, [this](const Value& value) { return token_of(value); });
    }
    referee_.close();
  }

 private:
  Token token_at(std::size_t offset, std::size_t size) {
    const std::string_view text = whole_.text;
    offset = std::min(offset, text.size());
    if (offset < offset_) {
      here_ = whole_.location;
      offset_ = 0;
    }
    here_ = after(here_, text.substr(offset_, offset - offset_));
    offset_ = offset;
    const std::size_t before = std::min(offset, Scanner::kContext);
    return {text.substr(offset, size), here_,
            text.substr(offset - before, before + size + Scanner::kContext)};
  }

  Token character_at(std::size_t offset) {
    const std::string_view rest = whole_.text.substr(std::min(offset, whole_.text.size()));
    return token_at(offset, rest.empty() ? 1 : character_length(rest));
  }

  Token token_of(const Value& string) {
    const Token inside = token_at(string.offset + 1, string.text.size());
    return inside.text == string.text && !string.text.empty() ? inside
                                                              : Token{string.text, inside.location};
  }

  Token whole_;
  std::size_t offset_ = 0;
  Location here_;
  Referee& referee_;
};

/// After a broken document, how far ahead the next begins: at a line that starts as this one did.
std::size_t next_document(Scanner& scanner) {
  const std::uint64_t column = scanner.location().column;
  const bool spread = scanner.line_ahead(3).text.size() < 3;
  int last = 0;
  std::size_t line = 0;
  for (std::size_t at = 0;; ++at) {
    const int byte = scanner.at(at);
    if (byte == Scanner::kEnd || at > kMaxPcnBytes) return at;
    const bool element = spread && column == 1 && (last == ',' || last == '[');
    if (byte == '{' && line != 0 && at - line + 1 == column && !element) return at;
    if (byte == '\n' || byte == '\r') line = at + 1;
    if (byte <= ' ') continue;
    last = byte;
    line = 0;
  }
}

void read_json_document(Scanner& scanner, Referee& referee) {
  std::size_t size = 0;
  Result<Value> document = parse_json(scanner, size);
  const bool too_large = !document && document.error().code == Code::limit_exceeded;
  if (!document && !too_large) {
    size = next_document(scanner);
    const std::size_t end = scanner.ahead(size).text.find_last_not_of(" \t\r\n") + 1;
    if (document.error().offset + 1 >= end &&
        document.error().message.find("end of input") != std::string::npos) {
      document.error().offset = end;
    }
    if (document.error().offset >= end) {
      document = fail(Code::syntax, "this document is cut short", end);
    }
  }
  const std::string text(scanner.ahead(too_large ? size + Scanner::kContext : size).text);
  PcnText({text, scanner.location()}, referee).read(document);
  if (!too_large && size <= kMaxPcnBytes) return scanner.advance(size);
  // A line that starts a document is the one place to take up again.
  do {
    scanner.skip_line();
  } while (scanner.skip_gaps() && (scanner.peek() != '{' || scanner.location().column != 1));
}

/// Reports a file that is plainly of another format, and says whether it is.
bool abandon_if_not_pcn(Scanner& scanner, Referee& referee) {
  if (abandon_if_foreign(scanner, referee)) return true;
  const auto format = format_of_text(scanner.ahead(4096).text, referee.setup().format);
  if (format) referee.abandon_for(*format, scanner.line_ahead(Scanner::kContext));
  return format.has_value();
}

}  // namespace

void read_pcn_json(Scanner& scanner, Referee& referee) {
  std::optional<Location> array;  // Of documents, while it is open.
  while (!referee.abandoned() && scanner.skip_gaps()) {
    const char next = scanner.peek();
    if (next == '{') {
      read_json_document(scanner, referee);
    } else if (!array && next == '[' && scanner.at(scanner.past_space(1)) == '{') {
      array = scanner.location();
      scanner.advance(1);
    } else if (array && (next == ',' || next == ']')) {
      if (next == ']') array.reset();
      scanner.advance(1);
    } else if (!abandon_if_not_pcn(scanner, referee)) {
      const Token line = scanner.line_ahead(Scanner::kContext);
      if (detail::valid_utf8_length(line.text) + 4 < line.text.size() ||
          line.text.find('\0') != std::string_view::npos) {
        return referee.abandon(
            {Code::encoding, "this is binary data, not text, and is read no further"}, line);
      }
      referee.remark(Severity::error,
                     {Code::syntax, "expected a PCN document, which is a JSON object"}, line);
      do {
        scanner.skip_line();
      } while (scanner.skip_gaps() && scanner.peek() != '{');
    }
  }
  if (array && referee.tally().errors == 0) {
    referee.remark(Severity::error, {Code::syntax, "this array of documents is never closed"},
                   {"[", *array});
  }
}

void read_pcn_toml(Scanner& scanner, Referee& referee) {
  if (!scanner.skip_gaps()) return;
  std::string text(scanner.ahead(kMaxPcnBytes + 1).text);
  unify_line_ends(text);
  std::uint64_t comments = 0;
  Result<Value> document = parse_toml(text, comments);
  if (!document && abandon_if_not_pcn(scanner, referee)) return;
  referee.left_out().comments += comments;
  PcnText({text, scanner.location()}, referee).read(document);
}

}  // namespace pmn::records
