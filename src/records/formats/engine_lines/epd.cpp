#include "src/records/formats/engine_lines/epd.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "grammar/engine.hpp"
#include "grammar/fen.hpp"

namespace pmn::records {
namespace {

namespace engine = grammar::engine;

constexpr WordBytes kEpdWord = kBytesOf<engine::word_byte>;

/// EPD's two counters, in the order of a FEN's.
constexpr std::array<std::string_view, 2> kCounters{"hmvc", "fmvn"};

bool is_castling(std::string_view word) {
  return word != "bm" && word != "am" && word != "id" &&
         std::none_of(word.begin(), word.end(), is_digit);
}

/// Three-check has `3+3` before the counters or, on lichess, `+0+0` after them.
bool counts_checks(std::string_view word) {
  return matches<grammar::fen::checks>(word.substr(word.starts_with('+') ? 1 : 0));
}

Tag tag_of(std::string_view operation) {
  const std::size_t size = prefix_length<engine::opcode>(operation);
  std::string value = single_spaced(operation.substr(size));
  if (value.size() > 1 && value.front() == '"' && value.back() == '"') {
    value = value.substr(1, value.size() - 2);
  }
  return {std::string(operation.substr(0, size)), std::move(value)};
}

/// Which of kCounters an operation is, or their number.
std::size_t counter_of(const Tag& tag) {
  const auto found = std::find(kCounters.begin(), kCounters.end(), tag.name);
  const bool is_number = matches<engine::counter>(tag.value);
  return is_number ? static_cast<std::size_t>(found - kCounters.begin()) : kCounters.size();
}

}  // namespace

Token word_ahead(Scanner& scanner) {
  Token word = scanner.line_ahead(Scanner::kContext);
  std::string_view line = word.text;
  word.text = next_word(line);
  word.text = word.text.substr(0, prefix_length<engine::word>(word.text));
  return word;
}

void BarePosition::read_fields() {
  const Location location = scanner_.location();
  const bool is_sfen = dialect_.facts().fen_kind == FenKind::sfen;
  const std::size_t first_counter = is_sfen ? 3 : 4;
  fen_ = scanner_.take_word(kEpdWord).text;
  std::size_t fields = 1 + static_cast<std::size_t>(std::count(fen_.begin(), fen_.end(), '_'));
  const auto is_field = [&](std::string_view word) {
    if (fields >= first_counter) {
      return fields < (is_sfen ? 4U : 6U) && matches<engine::counter>(word);
    }
    return !word.empty() && !matches<engine::moves>(word) &&
           (fields != 2 || is_sfen || is_castling(word));
  };
  for (bool has_checks = false; scanner_.skip_blanks();) {
    const std::string_view word = word_ahead(scanner_).text;
    if (is_field(word)) {
      ++fields;
    } else if (!counts_checks(word) || std::exchange(has_checks, true)) {
      break;
    }
    fen_.append(" ").append(scanner_.take_word(kEpdWord).text);
  }
  has_counters_as_operations_ = !is_sfen && fields == 4;
  if (has_counters_as_operations_) fen_ += counters_ahead();
  items_.add({fen_, location, fen_}, item::Position{item::Position::Form::fen});
}

/// The last two fields of a FEN, if the operations on this line give either.
std::string BarePosition::counters_ahead() {
  std::array<std::string, 2> counters{"0", "1"};
  bool any = false;
  for (std::string_view rest = scanner_.line_ahead().text; !rest.empty();) {
    rest = trimmed(rest.substr(rest.front() == ';' ? 1 : 0));
    const std::size_t size = prefix_length<engine::operation>(rest);
    const Tag tag = tag_of(rest.substr(0, size));
    if (const std::size_t index = counter_of(tag); index < counters.size()) {
      counters[index] = tag.value;
      any = true;
    }
    rest.remove_prefix(size);
    if (!rest.starts_with(';')) break;
  }
  return any ? ' ' + counters[0] + ' ' + counters[1] : "";
}

bool BarePosition::read_operation() {
  if (scanner_.peek() == ';') {
    scanner_.advance(1);
    return true;
  }
  const std::string name(word_ahead(scanner_).text);
  if (matches<engine::moves>(name)) scanner_.advance(name.size());
  if (matches<engine::moves>(name) || is_result(name) || dialect_.accepts(name)) return false;
  const bool is_opcode = matches<engine::opcode>(name);
  const std::size_t size = is_opcode ? scanner_.match<engine::operation>(0, kMaxTagBytes + 1) : 0;
  const int next = scanner_.at(size);
  const Token token = scanner_.ahead(std::max(size, name.size()));
  // The comments c0 to c9 are spelled as moves are.
  const bool is_comment =
      name.size() == 2 && name[0] == 'c' && (next == ';' || token.text.ends_with('"'));
  if (!is_comment && san_dialect().accepts(name)) {
    return refuse(token, {Code::syntax, "these moves are in SAN, which only PGN has"});
  }
  if (!is_opcode) return false;
  if (size > kMaxTagBytes) return refuse(token, too_long("an operation", kMaxTagBytes).value());
  if (next == '"') return refuse(token, {Code::syntax, "this operation's string is never closed"});
  Tag tag = tag_of(token.text);
  if (!has_counters_as_operations_ || counter_of(tag) == kCounters.size()) {
    items_.add(token, item::Tag{std::move(tag)});
  }
  scanner_.advance(size);
  return true;
}

bool BarePosition::refuse(const Token& token, Error error) {
  items_.fault(scanner_.skip_line(token), Cost::line, std::move(error));
  return false;
}

}  // namespace pmn::records
