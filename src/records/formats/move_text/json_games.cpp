// Games whose moves are JSON, or strings in JSON.

#include <string>
#include <vector>

#include "grammar/json.hpp"
#include "src/dialects/json_move.hpp"
#include "src/documents/document.hpp"
#include "src/records/formats/json_splitter.hpp"
#include "src/records/formats/move_text/move_text.hpp"

namespace pmn::records {
namespace {

constexpr std::uint64_t kMaxJsonGameBytes = std::uint64_t{64} << 20U;

bool skip_gaps_and_comments(Scanner& scanner, Splitter& splitter) {
  while (!splitter.has_stopped() && scanner.skip_gaps()) {
    if (scanner.peek() != '#') return true;
    read_line_comment(scanner, splitter);
  }
  return false;
}

/// Says whether the move had an end. `depth` is how many arrays it stands in.
bool read_json_move(Scanner& scanner, Splitter& splitter, std::size_t depth) {
  const JsonPiece piece = cut_json(scanner, {kMaxJsonMoveBytes, kMaxJsonDepth - depth, true});
  const Token token{piece.text, scanner.location()};
  if (!piece.is_past_limits()) {
    splitter.move(token);
    piece.comments.each([&](const Comment& one) { splitter.comment({one.text}, token); });
    scanner.advance(piece.size);
    return piece.end == JsonPiece::End::whole;
  }
  const Error error = piece.end == JsonPiece::End::too_long
                          ? detail::too_long("a JSON move", kMaxJsonMoveBytes).value()
                          : detail::too_deep().value();
  // Only where the move is on one line is there a place to take up again.
  if (piece.text.find('\n') != std::string::npos) {
    splitter.recovery().abandon({error}, token);
  } else {
    splitter.fault(error, token);
    scanner.skip_line();
  }
  return false;
}

/// Whether the brackets ahead are one more than a move has. A tuple's pass is an empty array.
bool is_list_ahead(Scanner& scanner, std::size_t move_depth) {
  std::size_t at = 0;
  for (std::size_t opened = 0; opened < move_depth; ++opened) {
    if (scanner.at(at) != '[') return false;
    at = scanner.past_space(at + 1);
  }
  return scanner.at(at) == '[' || (move_depth == 2 && scanner.at(at) == ']');
}

/// An array is one game, so its result waits for its end. It may be said twice, as in `resign 1-0`.
void take_string(const Token& token, std::vector<KeptToken>& results, Splitter& splitter) {
  if (is_result(token.text) && results.size() < 2) {
    return results.push_back(splitter.reporter().keep(token));
  }
  if (!results.empty()) {
    splitter.fault({Code::syntax, "this follows the result of its array's game"}, token, true);
    results.clear();
  }
  splitter.move(token);
}

/// Says whether the element had an end.
bool read_move_string(Scanner& scanner, Splitter& splitter, std::vector<KeptToken>& results) {
  const JsonPiece piece = cut_json(scanner, {Scanner::kMaxWord, kMaxJsonDepth});
  Token token = scanner.ahead(piece.size);
  if (piece.is_past_limits()) {
    splitter.fault(detail::too_long("a move", kMaxMoveBytes).value(), token, true);
    scanner.skip_line();
    return false;
  }
  if (!piece.text.starts_with('"')) {
    splitter.fault({Code::syntax, "expected a move in quotes"}, token, true);
  } else if (piece.end != JsonPiece::End::whole) {
    splitter.fault({Code::syntax, "this string is never closed"}, token, true);
  } else {
    const bool has_escapes = piece.text.find('\\') != std::string::npos;
    const Result<Value> value = has_escapes ? parse_json(piece.text) : Value();
    drop_front(token, 1);
    token.text.remove_suffix(1);
    if (has_escapes && value) {
      token = {value->text, token.location, {}, count_characters(token.text)};
    }
    if (!value) {
      splitter.fault({value.error().code, value.error().message}, token, true);
    } else {
      take_string(token, results, splitter);
    }
  }
  scanner.advance(piece.size);
  return piece.end == JsonPiece::End::whole;
}

bool read_game_of_strings(Scanner& scanner, Splitter& splitter) {
  if (splitter.has_moves()) splitter.conclude();
  splitter.ensure_game(scanner.ahead(1));
  std::vector<KeptToken> results;
  const bool closed = split_json_array(
      scanner, {"move", '"', [&] { return skip_gaps_and_comments(scanner, splitter); },
                [&] { return read_move_string(scanner, splitter, results); },
                [&](Error error, const Token& token) {
                  if (!splitter.has_stopped()) splitter.fault(std::move(error), token, true);
                }});
  for (const KeptToken& result : results) {
    if (!splitter.has_stopped()) splitter.result(result.view());
  }
  splitter.conclude();
  return closed;
}

}  // namespace

bool is_object_ahead(Scanner& scanner, std::size_t offset) {
  using grammar::tag::gap;
  using object_start =
      grammar::seq<grammar::one<'{'>, gap, grammar::json::string, gap, grammar::one<':'>>;
  return scanner.match<object_start>(offset, offset + Scanner::kMaxWord) != 0;
}

void read_json_moves(Scanner& scanner, Splitter& splitter) {
  if (!is_list_ahead(scanner, splitter.setup().format.dialect().facts().json_depth)) {
    read_json_move(scanner, splitter, 0);
    return;
  }
  const Token bracket{"[", scanner.location()};
  const auto refuse = [&] {
    splitter.recovery().abandon(
        {{Code::limit_exceeded,
          "a JSON document may be at most 64 MiB; write one move a line instead"}},
        bracket);
  };
  if (scanner.decoder().file_size() > kMaxJsonGameBytes) return refuse();
  const std::uint64_t start = scanner.offset();
  const auto skip_gaps = [&] {
    const bool more = skip_gaps_and_comments(scanner, splitter);
    if (more && scanner.offset() - start > kMaxJsonGameBytes) refuse();
    return more && !splitter.has_stopped();
  };
  split_json_array(scanner,
                   {"move", '[', skip_gaps, [&] { return read_json_move(scanner, splitter, 1); },
                    [&](Error error, const Token& token) {
                      if (!splitter.has_stopped()) splitter.fault(std::move(error), token);
                    }});
  splitter.conclude();
}

void read_json_strings(Scanner& scanner, Splitter& splitter) {
  if (!is_list_ahead(scanner, 1)) {
    read_game_of_strings(scanner, splitter);
    return;
  }
  const auto read_game = [&] {
    if (scanner.peek() == '[') return read_game_of_strings(scanner, splitter);
    splitter.recovery().abandon({{Code::syntax, "expected an array of moves, as the others are"}},
                                scanner.character_ahead());
    return false;
  };
  split_json_array(
      scanner, {"game", '[', [&] { return skip_gaps_and_comments(scanner, splitter); }, read_game,
                [&](Error error, const Token& token) {
                  if (!splitter.has_stopped()) splitter.reporter().error(std::move(error), token);
                }});
}

}  // namespace pmn::records
