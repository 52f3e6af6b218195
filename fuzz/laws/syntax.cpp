#include <algorithm>
#include <cstdint>

#include <pmn/action.hpp>
#include <pmn/board_game.hpp>
#include <pmn/pan.hpp>

#include "fuzz/inputs/model.hpp"
#include "fuzz/laws/grammar.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

void require_prints(const auto& value, std::string_view text) {
  std::ostringstream streamed;
  streamed << value;
  require(to_string(value) == text && streamed.str() == text, "print(parse(text)) is the text",
          text, value);
}

}  // namespace

bool square_text(std::string_view text) {
  const auto square = Square::parse(text);
  agrees_exactly("cell", text, error_of(square));
  if (!square) return false;
  require_prints(*square, text);
  std::vector<std::uint64_t> indices;
  while (const auto index = square->index(indices.size())) indices.push_back(*index);
  const std::string spelled = fuzz::write_cell(indices);
  require(indices.size() == square->dimensions() ? text == spelled : text.starts_with(spelled),
          "a square's indices spell it", text, spelled);
  return true;
}

bool piece_text(std::string_view text) {
  const auto piece = Piece::parse(text);
  agrees_exactly("epin", text, error_of(piece), SIZE_MAX);
  if (piece) require_prints(*piece, text);
  return piece.has_value();
}

bool move_text(std::string_view text) {
  const auto move = parse(text);
  agrees_exactly("pmn", text, error_of(move));
  require(is_valid(text) == move.has_value(), "is_valid gives the parser's verdict", text);
  if (!move) {
    const std::string& fix = move.error().fix;
    if (!fix.empty()) require(parse(fix).has_value(), "a fix is itself accepted", text, fix);
    return false;
  }
  require_prints(*move, text);
  const Move::Parts parts = move->parts();
  require(derives("pmn", to_string(parts.form), text), "the form is the production", text);
  require(fuzz::write_move(parts) == text, "a move's parts spell it", text);
  require(actions(*move) == fuzz::direct_effect(parts), "the Actions are those of §8", text);
  for (const Action& action : actions(*move)) {
    const auto place = [](const std::optional<Square>& at) {
      return at ? to_string(*at) : "the Hand";
    };
    require_prints(action, (action.piece ? to_string(*action.piece) + " from " : "") +
                               place(action.from) + " -> " + place(action.to) +
                               (action.becomes ? ", becomes " + to_string(*action.becomes) : ""));
  }
  require(warning(*move).has_value() == (parts.source && parts.source == parts.destination),
          "a move to its own square, and no other, has a warning", text);
  return true;
}

bool pan_text(std::string_view text) {
  const auto move = pan::parse(text);
  if (!agrees("pan", text, error_of(move))) return false;
  const auto twin = parse(text);
  require(move.has_value() == !(twin && warning(*twin)), "PAN adds only that squares differ", text);
  if (!move) return false;
  require(to_string(*move) == text, "print(parse(text)) is the text", text);
  require(move->castling().has_value() != twin.has_value(), "castling alone is no PMN", text);
  require(twin ? move->parts() == twin->parts() && pan::Move::from_parts(twin->parts()) == *move
               : pan::Move(*move->castling()) == *move,
          "a move is its parts", text);
  return true;
}

bool feen_text(std::string_view text) {
  const auto position = Position::parse(text);
  agrees("feen", text, error_of(position), kMaxFeenBytes, Code::bad_position);
  if (!position) return false;
  require_prints(*position, text);
  const std::size_t squares = fuzz::count_squares(*position);
  require(squares <= kMaxSquares, "a board is within the limit", text);
  const auto outer = position->shape().subspan(1);
  require(std::find(outer.begin(), outer.end(), 1U) == outer.end(),
          "only a rank may have the size one", text);
  if (squares > fuzz::kMaxModelSquares) return true;
  const fuzz::Model model = fuzz::observe(*position);
  require(fuzz::write_feen(model) == text, "a position holds what its FEEN says", text);
  require(fuzz::count_pieces(model) <= squares, "there are no more pieces than squares", text);
  return true;
}

bool betza_text(std::string_view text) {
  const auto gaits = betza(text);
  if (!agrees("betza", text, error_of(gaits), kMaxBetzaBytes)) return false;
  require(gaits || gaits.error().code == Code::not_representable,
          "the parser accepts what the automaton does", text);
  return true;
}

}  // namespace pmn::laws
