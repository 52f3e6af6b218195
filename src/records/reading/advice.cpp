#include "src/records/reading/advice.hpp"

#include <algorithm>
#include <utility>

#include "grammar/fen.hpp"
#include "grammar/signature.hpp"
#include "src/dialects/engine.hpp"
#include "src/notation/slips.hpp"
#include "src/records/detection/detection.hpp"
#include "src/records/detection/votes.hpp"
#include "src/records/formats/row.hpp"
#include "src/records/formats/words.hpp"

namespace pmn::records {
namespace {

Finding for_format(Error error, Format format) {
  return {std::move(error), Option::format, std::string(to_string(format))};
}

/// PMN and PAN have their own advice on the usual slips.
bool knows_slips(const Dialect& dialect) {
  return &dialect == &pmn_dialect() || &dialect == &pan_dialect();
}

/// That something is of a game with drops.
Finding needs_drops(const std::string& what, Rules rules) {
  const std::string name(kin_with_drops(rules ? *rules : chess()));
  return {{Code::unsupported_variant, what + " of " + (name.empty() ? "a game with drops" : name) +
                                          ", which these rules do not cover"},
          name.empty() ? Option::none : Option::rules,
          name};
}

/// Whether a text is a board of chess, and then the pieces in hand in brackets.
bool has_pockets(std::string_view text) {
  const std::size_t pockets = std::min(text.find('['), text.size());
  return text.find('/') < pockets && text[pockets - 1] != ' ' &&
         prefix_length<grammar::fen::pockets>(text.substr(pockets)) != 0;
}

/// Finds the moves in a word that has characters which only look like ASCII, or separators.
void respell(Error& error, std::string_view word, const Dialect& dialect) {
  if (!error.fix.empty() || dialect.facts().json_depth != 0) return;
  std::string plain(word);
  const std::string_view kind = make_plain(plain);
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
  if (moves > 1 || &dialect != &pmn_dialect()) error.fix = plain;
}

}  // namespace

Finding advise(Error error, std::string_view word, const Dialect& dialect, Rules rules) {
  if (error.code != Code::syntax) return {std::move(error)};
  if (!has_drops(rules) && matches<grammar::signature::drop>(word)) {
    return needs_drops(quote(word) + " is a drop", rules);
  }
  // The grammar of an engine has the word, and the error says what the game lacks.
  if (dialect.engine_notation() && dialect.accepts(word)) return {std::move(error)};
  const std::string_view example = dialect.facts().example;
  // Where a word is nearly a move of PMN, the characters that could go on with it say more.
  const bool is_near =
      knows_slips(dialect) &&
      ((error.offset != 0 && word.find_first_of("-+~*=.") != std::string_view::npos) ||
       !find_slip(word).advice.empty());
  if (!example.empty() && !is_near) {
    error.message = "expected a move such as " + std::string(example) + ", found " + quote(word);
  }
  if (dialect.facts().json_depth == 0 && word.find('}') != std::string_view::npos) {
    error.message += "; a comment ends at its first }, which has no escape";
  }
  respell(error, word, dialect);
  const auto format = format_of_word(word, dialect);
  return format ? for_format(std::move(error), *format) : Finding{std::move(error)};
}

bool advise_on_numbering(Finding& finding, std::string_view word, const Dialect& dialect,
                         const GameState& state) {
  const EngineNotation* const notation = dialect.engine_notation();
  if (notation == nullptr || notation->look_alike == nullptr) return false;
  const Format other = notation == &kUci ? Format::ucci : Format::uci;
  const bool is_legal_there =
      state.position() != nullptr &&
      !look_alike_advice(*notation, *state.position(), word, *state.rules()).empty();
  if (!is_legal_there && format_of_word(word, dialect) != other) return false;
  finding = for_format(std::move(finding.error), other);
  return true;
}

std::string feen_advice(const Start& start) {
  return (start.is_sfen ? "; this SFEN is the FEEN " : "; this FEN is the FEEN ") +
         to_string(*start.state.position());
}

Finding advise_on_start(Error error, std::string_view text, const Dialect& dialect, Rules rules) {
  if (error.code != Code::bad_position) return {std::move(error)};
  if (text == "startpos") return {std::move(error), Option::rules};
  if (!has_drops(rules) && has_pockets(text)) {
    return needs_drops("this position is", rules);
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
      start_at_fen(text, rules == sanki() || !is_known_by_sight(rules) ? rules : Rules());
  if (!start) return {std::move(error)};
  error.message += feen_advice(*start);
  if (moves != std::string_view::npos) {
    return for_format(std::move(error), start->is_sfen ? Format::usi : Format::uci);
  }
  error.fix = to_string(*start->state.position());
  return {std::move(error)};
}

bool resembles_move(std::string_view word, const Dialect& dialect) {
  if (dialect.accepts(word) || !find_slip(word).advice.empty()) return true;
  std::size_t letters = 0;
  bool has_square = false;
  for (const char byte : word) {
    has_square = has_square || (letters != 0 && is_digit(byte));
    letters = is_letter(byte) ? letters + 1 : 0;
    if (letters == 3) return false;
  }
  return has_square || format_of_word(word, dialect).has_value();
}

}  // namespace pmn::records
