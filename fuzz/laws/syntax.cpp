#include <cstdint>
#include <map>

#include <pmn/pmn.hpp>

#include "conformance/automata/grammars.hpp"
#include "fuzz/inputs/game.hpp"
#include "fuzz/inputs/model.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"
#include "src/dialects/engine.hpp"

namespace pmn::laws {
namespace {

const conform::Automaton& automaton(std::string_view grammar, std::string_view production = {}) {
  static std::map<std::pair<std::string_view, std::string_view>, conform::Automaton> compiled;
  auto found = compiled.find({grammar, production});
  if (found != compiled.end()) return found->second;
  return compiled
      .try_emplace({grammar, production}, conform::automaton_of(grammar, production).value())
      .first->second;
}

template <typename T>
const Error* error_of(const Result<T>& result) {
  return result ? nullptr : &result.error();
}

/// Holds a parser's error, or its lack, to the automaton. Says whether `text` is a sentence within
/// the limit, which only a constraint on top of the grammar can then refuse.
bool agrees(std::string_view grammar, std::string_view text, const Error* error,
            std::size_t limit = kMaxMoveBytes, Code code = Code::syntax) {
  if (error) require_sound(*error, text);
  if (text.size() > limit) {
    require(error != nullptr && error->code == Code::limit_exceeded, "text past the limit says so",
            grammar);
    return false;
  }
  const auto offset = automaton(grammar).error_offset(text);
  if (!offset) return true;
  require(error != nullptr && error->code == code && error->offset == *offset,
          "the parser refuses where the automaton stops", grammar, text, *offset);
  return false;
}

void agrees_exactly(std::string_view grammar, std::string_view text, const Error* error,
                    std::size_t limit = kMaxMoveBytes) {
  if (agrees(grammar, text, error, limit)) {
    require(error == nullptr, "the parser accepts what the automaton does", grammar, text);
  }
}

void require_prints(const auto& value, std::string_view text) {
  std::ostringstream streamed;
  streamed << value;
  require(to_string(value) == text && streamed.str() == text, "print(parse(text)) is the text",
          text, value);
}

/// FEN and SFEN have fields that a Position lacks and several spellings, so one trip normalises.
void engine_position(std::string_view grammar, std::string_view text,
                     Result<Position> (*read)(std::string_view),
                     Result<std::string> (*write)(const Position&)) {
  const auto position = read(text);
  agrees(grammar, text, error_of(position), kMaxFeenBytes, Code::bad_position);
  if (!position) return;
  const auto printed = required(write(*position), "a position that was read can be written", text);
  require(required(read(printed), "a written position parses", printed) == *position,
          "parse(print(position)) is the position", text, printed);
}

}  // namespace

void square_text(std::string_view text) {
  const auto square = Square::parse(text);
  agrees_exactly("cell", text, error_of(square));
  if (!square) return;
  require_prints(*square, text);
  std::vector<std::uint64_t> indices;
  while (const auto index = square->index(indices.size())) indices.push_back(*index);
  const std::string spelled = fuzz::write_cell(indices);
  require(indices.size() == square->dimensions() ? text == spelled : text.starts_with(spelled),
          "a square's indices spell it", text, spelled);
}

void piece_text(std::string_view text) {
  const auto piece = Piece::parse(text);
  agrees_exactly("epin", text, error_of(piece), SIZE_MAX);
  if (piece) require_prints(*piece, text);
}

void move_text(std::string_view text) {
  const auto move = parse(text);
  agrees_exactly("pmn", text, error_of(move));
  if (!move) {
    const std::string& fix = move.error().fix;
    if (!fix.empty()) required(parse(fix), "a fix is itself accepted", text, fix);
    return;
  }
  require_prints(*move, text);
  const Move::Parts parts = move->parts();
  require(automaton("pmn", to_string(parts.form)).accepts(text), "the form is the production",
          text);
  require(fuzz::write_move(parts) == text, "a move's parts spell it", text);
  require(actions(*move) == fuzz::direct_effect(parts), "the Actions are those of §8", text);
  require(warning(*move).has_value() == (parts.source && parts.source == parts.destination),
          "a move to its own square, and no other, has a warning", text);
}

void pan_text(std::string_view text) {
  const auto move = pan::parse(text);
  if (!agrees("pan", text, error_of(move))) return;
  const auto twin = parse(text);
  require(move.has_value() == !(twin && warning(*twin)), "PAN adds only that squares differ", text);
  if (!move) return;
  require(to_string(*move) == text, "print(parse(text)) is the text", text);
  require(move->castling().has_value() != twin.has_value(), "castling alone is no PMN", text);
  require(twin ? move->parts() == twin->parts() && pan::Move::from_parts(twin->parts()) == *move
               : pan::Move(*move->castling()) == *move,
          "a move is its parts", text);
}

void feen_text(std::string_view text) {
  const auto position = Position::parse(text);
  agrees("feen", text, error_of(position), kMaxFeenBytes, Code::bad_position);
  if (!position) return;
  require_prints(*position, text);
  const std::size_t squares = fuzz::count_squares(*position);
  require(squares <= kMaxSquares, "a board is within the limit", text);
  if (squares > fuzz::kMaxModelSquares) return;
  const fuzz::Model model = fuzz::observe(*position);
  require(fuzz::write_feen(model) == text, "a position holds what its FEEN says", text);
  require(fuzz::count_pieces(model) <= squares, "there are no more pieces than squares", text);
}

void engine_text(std::string_view text) {
  agrees_exactly("uci", text, error_of(detail::parse_uci(text)));
  agrees_exactly("usi", text, error_of(detail::parse_usi(text)));
  engine_position("fen", text, uci::parse_fen, uci::to_fen);
  engine_position("sfen", text, usi::parse_sfen, usi::to_sfen);
}

}  // namespace pmn::laws
