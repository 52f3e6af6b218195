#include "src/records/detection/votes.hpp"

#include <algorithm>
#include <utility>

#include "grammar/engine.hpp"
#include "grammar/signature.hpp"
#include "src/records/formats/words.hpp"

namespace pmn::records {
namespace {

/// Whether a move of UCCI is on the first or the last rank. Any other could be a slip in chess.
bool is_on_outer_rank(std::string_view word) noexcept {
  return word != "0000" && word.find_first_of("09") != std::string_view::npos;
}

}  // namespace

Votes::Votes(std::string_view text) {
  for (std::string_view lines = text; !lines.empty();) add_line(next_line(lines));
  const std::string words = without_comments_and_tags(text);
  std::string_view rest = words;
  for (std::string_view word = next_word(rest), next; !word.empty(); word = next) {
    next = next_word(rest);
    word.remove_prefix(move_number(word).size);
    if (word.empty() || is_result(word) || matches<grammar::signature::promotion>(word) ||
        matches<grammar::signature::drop>(word)) {
      continue;
    }
    add_move(word, next);
    // As in a link, `_` may stand for a space.
    const std::size_t join = word.find('_');
    add_board(word, join == std::string_view::npos ? next : word.substr(join + 1, 1));
    if (word.starts_with("setup.feen")) add(Format::pcn_toml, kPlain);
  }
}

std::optional<Format> Votes::winner(std::size_t enough, std::optional<Format> favoured) const {
  std::array votes = votes_;
  if (!has_outer_rank_ && !has_ten_ranks_) votes[static_cast<std::size_t>(Format::ucci)] = 0;
  const auto most = std::max_element(votes.begin(), votes.end());
  if (*most < enough) return std::nullopt;
  if (favoured && of(*favoured) >= *most) return favoured;
  return kFormats[static_cast<std::size_t>(most - votes.begin())];
}

/// A line may be one move in JSON, and a comment.
void Votes::add_line(std::string_view line) {
  if (prefix_length<grammar::tag::tag_start>(line) != 0) return;
  if (const auto end = std::min(line.find("] #"), line.find("] {")); end < line.size()) {
    line = line.substr(0, end + 1);
  }
  for (const FormatRow& row : format_rows()) {
    if (row.dialect().facts().json_depth != 0 && row.dialect().accepts(line)) add(row.format, 1);
  }
}

/// An engine's first move counts twice, since its keyword stands before it.
void Votes::add_move(std::string_view word, std::string_view next) {
  const bool is_keyword = matches<grammar::engine::moves>(word);
  bool is_claimed = false;
  for (const FormatRow& row : format_rows()) {
    if (row.is_ahead || (row.habits.shares_spellings && is_claimed)) continue;
    if (!row.dialect().accepts(is_keyword && row.habits.lines_are_games ? next : word)) continue;
    add(row.format, 1);
    is_claimed = true;
    has_outer_rank_ = has_outer_rank_ || (row.format == Format::ucci && is_on_outer_rank(word));
  }
}

void Votes::add_board(std::string_view board, std::string_view turn) {
  const auto ranks = std::count(board.begin(), board.end(), '/') + 1;
  if (turn != "w" && turn != "b" && (turn != "r" || ranks != 10)) return;
  if (ranks == 8 || ranks == 10) add(Format::uci, kPlain);
  if (ranks == 9) add(board.ends_with(']') ? Format::uci : Format::usi, kPlain);
  // Most engines of xiangqi count ranks from 0, and one move on rank 10 is enough to outvote that.
  if (ranks == 10) add(Format::ucci, kPlain + (std::exchange(has_ten_ranks_, true) ? 0 : 1));
}

std::optional<Format> format_of_word(std::string_view word, const Dialect& tried) {
  if (tried.accepts(word)) return std::nullopt;
  for (const FormatRow& row : format_rows()) {
    if (row.format == Format::ucci && !is_on_outer_rank(word)) continue;
    if (row.dialect().accepts(word)) return row.format;
  }
  // One step of a tuple move may have lost the brackets around it.
  const Dialect& tuple = tuple_dialect();
  if (&tried != &tuple && word.starts_with('[') && tuple.accepts('[' + std::string(word) + ']')) {
    return Format::tuple;
  }
  return std::nullopt;
}

std::string without_comments_and_tags(std::string_view text) {
  std::string rest;
  while (!text.empty()) {
    const std::size_t open = std::min(text.find_first_of("{[#"), text.size());
    rest.append(text.substr(0, open)) += ' ';
    if (open == text.size()) break;
    text.remove_prefix(open);
    // A tag's value may hold a bracket, and so may a comment.
    const std::size_t tag = prefix_length<grammar::tag::escaped>(text);
    const char* const ends = text[0] == '{' ? "}" : (text[0] == '#' ? "\r\n" : "]\r\n");
    text.remove_prefix(tag != 0 ? tag : std::min(text.find_first_of(ends), text.size() - 1) + 1);
  }
  return rest;
}

}  // namespace pmn::records
