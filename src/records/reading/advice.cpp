#include "src/records/reading/advice.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "grammar/san.hpp"
#include "grammar/tag.hpp"
#include "src/dialects/engine.hpp"
#include "src/notation/slips.hpp"
#include "src/records/detection/detection.hpp"
#include "src/records/formats/row.hpp"
#include "src/records/formats/words.hpp"

namespace pmn::records {
namespace {

namespace pegtl = tao::pegtl;

struct crazyhouse_drop : pegtl::seq<pegtl::opt<pegtl::alpha>, pegtl::one<'@'>, grammar::san::file,
                                    grammar::san::rank, pegtl::opt<grammar::san::check>> {};

/// A board of chess, and then the pieces in hand in brackets.
struct crazyhouse_board
    : pegtl::until<pegtl::seq<
          pegtl::one<'/'>, pegtl::plus<pegtl::sor<pegtl::alnum, pegtl::one<'~'>>>, pegtl::one<'['>,
          pegtl::star<pegtl::alpha>, pegtl::opt<pegtl::one<'-'>>, pegtl::one<']'>>> {};

Finding for_format(Error error, Format format) {
  return {std::move(error), Option::format, std::string(to_string(format))};
}

enum class WordKind : std::uint8_t { move, prose, other };

/// PMN and PAN have their own advice on the usual slips.
bool knows_slips(const Dialect& dialect) {
  return &dialect == &detail::pmn_dialect() || &dialect == &detail::pan_dialect();
}

WordKind kind_of(std::string_view word, const Dialect& dialect) {
  if (dialect.accepts(word) || !detail::find_slip(word).advice.empty()) return WordKind::move;
  std::size_t letters = 0;
  bool square = false;
  bool foreign = false;
  for (const char byte : word) {
    square = square || (letters != 0 && is_digit(byte));
    foreign = foreign || is_past_ascii(byte);
    letters = is_letter(byte) ? letters + 1 : 0;
    if (letters == 3) return WordKind::prose;
  }
  if (square) return WordKind::move;
  return foreign ? WordKind::prose : WordKind::other;
}

/// Finds the moves in a word that has characters which only look like ASCII, or separators.
void respell(Error& error, std::string_view word, const Dialect& dialect) {
  if (!error.fix.empty() || dialect.facts().json_depth != 0) return;
  std::string plain(word);
  const std::string_view kind = detail::make_plain(plain);
  if (!kind.empty() && !knows_slips(dialect)) {
    error.message.append("; moves are plain ASCII, without ").append(kind);
  }
  const auto is_separator = [](char byte) { return byte == ',' || byte == ';'; };
  const bool separated = std::any_of(plain.begin(), plain.end(), is_separator);
  std::replace_if(plain.begin(), plain.end(), is_separator, ' ');
  plain = single_spaced(plain);
  std::size_t moves = 0;
  for (std::string_view rest = plain; !rest.empty(); ++moves) {
    if (!dialect.accepts(next_word(rest))) return;
  }
  if (separated) {
    error.message += "; moves are set apart by white space, not by a comma or semicolon";
  }
  // PMN's own fix is absent only where the position refuses it.
  if (moves > 1 || &dialect != &detail::pmn_dialect()) error.fix = plain;
}

}  // namespace

bool is_on_outer_rank(std::string_view word) noexcept {
  return word != "0000" && word.find_first_of("09") != std::string_view::npos;
}

std::optional<Format> format_of_word(std::string_view word, const Dialect& tried) {
  if (tried.accepts(word)) return std::nullopt;
  for (const FormatRow& row : format_rows()) {
    if (row.format == Format::ucci && !is_on_outer_rank(word)) continue;
    if (row.dialect().accepts(word)) return row.format;
  }
  // One step of a tuple move may have lost the brackets around it.
  const Dialect& tuple = detail::tuple_dialect();
  if (&tried != &tuple && word.starts_with('[') && tuple.accepts('[' + std::string(word) + ']')) {
    return Format::tuple;
  }
  return std::nullopt;
}

Finding advise(Error error, std::string_view word, const Dialect& dialect, Rules rules) {
  if (error.code != Code::syntax) return {std::move(error)};
  if (!detail::has_drops(rules) && detail::matches<crazyhouse_drop>(word)) {
    return {{Code::unsupported_variant,
             detail::quote(word) + " is a drop of crazyhouse, which these rules do not cover"}};
  }
  // The grammar of an engine has the word, and the error says what the game lacks.
  if (dialect.engine_notation() && dialect.accepts(word)) return {std::move(error)};
  const std::string_view example = dialect.facts().example;
  // Where a word is nearly a move of PMN, the characters that could go on with it say more.
  const bool is_near =
      knows_slips(dialect) &&
      ((error.offset != 0 && word.find_first_of("-+~*=.") != std::string_view::npos) ||
       !detail::find_slip(word).advice.empty());
  if (!example.empty() && !is_near) {
    error.message =
        "expected a move such as " + std::string(example) + ", found " + detail::quote(word);
  }
  respell(error, word, dialect);
  const auto format = format_of_word(word, dialect);
  return format ? for_format(std::move(error), *format) : Finding{std::move(error)};
}

bool advise_on_numbering(Finding& finding, std::string_view word, const Dialect& dialect,
                         const detail::GameState& state) {
  const detail::EngineNotation* const notation = dialect.engine_notation();
  if (notation == nullptr || notation->look_alike == nullptr) return false;
  const Format other = notation == &detail::kUci ? Format::ucci : Format::uci;
  const bool is_legal_there =
      state.position() != nullptr &&
      !look_alike_advice(*notation, *state.position(), word, *state.rules()).empty();
  if (!is_legal_there && format_of_word(word, dialect) != other) return false;
  finding = for_format(std::move(finding.error), other);
  return true;
}

std::string feen_advice(const detail::Start& start) {
  return (start.is_sfen ? "; this SFEN is the FEEN " : "; this FEN is the FEEN ") +
         to_string(*start.state.position());
}

Finding advise_on_start(Error error, std::string_view text, const Dialect& dialect, Rules rules) {
  if (error.code != Code::bad_position) return {std::move(error)};
  if (text == "startpos") return {std::move(error), Option::rules};
  if (!detail::has_drops(rules) &&
      detail::prefix_length<crazyhouse_board>(text.substr(0, Scanner::kContext)) != 0) {
    return {{Code::unsupported_variant,
             "this position is of crazyhouse, which these rules do not cover"}};
  }
  if (dialect.implied_rules() || Position::parse(text)) return {std::move(error)};
  const std::size_t moves = text.find(" moves ");
  if (text.starts_with("startpos ")) {
    std::string_view rest = moves == std::string_view::npos ? "" : text.substr(moves + 6);
    if (const auto format = format_of_word(next_word(rest), dialect)) {
      return for_format(std::move(error), *format);
    }
    error.message += "; moves go on the lines after a position line";
    return {std::move(error)};
  }
  text = text.substr(0, moves);
  if (text.starts_with("fen ") || text.starts_with("sfen ")) text.remove_prefix(text.find(' ') + 1);
  const auto start =
      detail::start_at_fen(text, rules == sanki() || !is_built_in(rules) ? rules : Rules());
  if (!start) return {std::move(error)};
  error.message += feen_advice(*start);
  if (moves != std::string_view::npos) {
    return for_format(std::move(error), start->is_sfen ? Format::usi : Format::uci);
  }
  error.fix = to_string(*start->state.position());
  return {std::move(error)};
}

std::string without_comments_and_tags(std::string_view text) {
  std::string rest;
  while (!text.empty()) {
    const std::size_t open = std::min(text.find_first_of("{[#"), text.size());
    rest.append(text.substr(0, open)) += ' ';
    if (open == text.size()) break;
    text.remove_prefix(open);
    // A tag's value may hold a bracket, and so may a comment.
    const std::size_t tag = detail::prefix_length<grammar::tag::tag>(text);
    const char* const ends = text[0] == '{' ? "}" : (text[0] == '#' ? "\r\n" : "]\r\n");
    text.remove_prefix(tag != 0 ? tag : std::min(text.find_first_of(ends), text.size() - 1) + 1);
  }
  return rest;
}

bool is_prose(std::string_view line, const Dialect& dialect, bool above_moves) {
  const auto is_control = [](char byte) { return byte >= 0 && byte < ' ' && byte != '\t'; };
  if (std::any_of(line.begin(), line.end(), is_control)) return false;
  std::array<std::size_t, 3> counts{};
  const std::string words = without_comments_and_tags(line);
  std::string_view rest = words;
  for (auto word = next_word(rest); !word.empty(); word = next_word(rest)) {
    ++counts[static_cast<std::size_t>(is_result(word) ? WordKind::other : kind_of(word, dialect))];
  }
  const auto [moves, prose, others] = counts;
  // A rule of dashes, or a date.
  if (prose == 0) {
    return moves == 0 && above_moves && std::none_of(line.begin(), line.end(), is_letter);
  }
  return prose > moves && (prose > 1 || above_moves);
}

}  // namespace pmn::records
