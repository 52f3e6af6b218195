#include "fuzz/inputs/values.hpp"

#include <array>
#include <functional>

#include <pmn/pan.hpp>

#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

template <typename T>
void round_trips(const T& value, const std::string& text, Result<T> (*read)(std::string_view)) {
  require(to_string(value) == text, "a value prints as its specification says", value, text);
  const T again = required(read(text), "a printed value parses", text);
  require(again == value, "parse(print(value)) is the value", text, again);
  require(std::hash<T>()(again) == std::hash<T>()(value), "equal values hash alike", text);
}

void compare_as_texts(const auto& a, const auto& b) {
  require((a == b) == (to_string(a) == to_string(b)) && (a < b) == (to_string(a) < to_string(b)),
          "values compare as their texts do", a, b);
}

Square round_tripped_square(fuzz::Choices& choices) {
  const auto indices = fuzz::any_indices(choices);
  Square square = required(Square::from_indices(indices), "any indices make a square");
  round_trips(square, fuzz::write_cell(indices), Square::parse);
  require(square.dimensions() == indices.size(), "a square keeps its dimensions", square);
  for (std::size_t dimension = 0; dimension < indices.size(); ++dimension) {
    require(square.index(dimension) == indices[dimension], "a square keeps its indices", square);
  }
  return square;
}

Move round_tripped_move(fuzz::Choices& choices) {
  const Move::Parts parts = fuzz::any_parts(choices);
  const std::string text = fuzz::write_move(parts);
  const auto move = Move::from_parts(parts);
  const auto parsed = parse(text);
  require(move.has_value() == (parsed && parsed->parts() == parts),
          "parts make a move exactly when a text has them", text);
  require(pan::Move::from_parts(parts).has_value() == (move && pan::parse(text)),
          "parts make a PAN move exactly when a text has them", text);
  if (move) round_trips(*move, text, parse);
  move_text(text);
  return move.value_or(Move());
}

Position round_tripped_position(fuzz::Choices& choices) {
  const fuzz::Model model = fuzz::any_model(choices);
  const std::string feen = fuzz::write_feen(model);
  const Position position = required(Position::parse(feen), "a canonical FEEN is accepted", feen);
  require(fuzz::observe(position) == model, "a position holds what its FEEN says", feen);
  for (std::size_t number = 0; number < model.board.size(); ++number) {
    require(position.at(square_of(model, number)) == model.board[number],
            "a square holds what the FEEN says", feen, number);
  }
  round_trips(position, feen, Position::parse);
  return position;
}

std::string replaced(std::string text, std::string_view plain, std::string_view other) {
  const std::size_t at = text.find(plain);
  return at == std::string::npos ? text : text.replace(at, plain.size(), other);
}

/// A move as people mistype it, in each way that leaves no doubt of what they meant.
std::vector<std::string> slips_of(const Move& move, fuzz::Choices& choices) {
  const std::string text = to_string(move);
  const char plain = choices.among(text);
  const auto wide =
      static_cast<unsigned>(plain - ' ');  // U+FF00 is to these as a space is to ASCII.
  std::vector<std::string> slips{
      replaced(text, {&plain, 1},
               std::string{'\xEF', static_cast<char>(0xBC + wide / 64),
                           static_cast<char>(0x80 + wide % 64)}),
      replaced(
          text, "-",
          choices.among(std::array{"\u2010", "\u2011", "\u2012", "\u2013", "\u2014", "\u2212"})),
      replaced(text, "'", choices.among(std::array{"\u2018", "\u2019", "\u2032", "\u00B4"})),
      replaced(text, "...", "\u2026"),
      replaced(text, "*", "@"),
      choices.among(std::array{" ", "\t", "\r\n"}) + text,
      text + choices.among(std::array{" ", "\n", "+", "#", "!?", ",", ";"})};
  if (move.actor() && move.captured()) {
    slips.push_back(text.substr(0, text.find('=')) + '/' + to_string(*move.captured()) + '=' +
                    to_string(*move.actor()));
  }
  const auto is_plain = [](const Square& square) {
    return square.dimensions() == 2 && square.index(0).value_or(26) < 26;
  };
  if (move.form() == Form::move_capture && is_plain(*move.source()) &&
      is_plain(*move.destination())) {
    slips.push_back(replaced(text, "+", ":"));
  }
  return slips;
}

void check_two(std::string_view bytes, const auto& make) {
  fuzz::Choices choices(bytes);
  const auto first = make(choices);
  compare_as_texts(first, make(choices));
}

}  // namespace

void square_value(std::string_view choices) { check_two(choices, round_tripped_square); }
void move_value(std::string_view choices) { check_two(choices, round_tripped_move); }
void feen_value(std::string_view choices) { check_two(choices, round_tripped_position); }

void move_slips(std::string_view choices) {
  fuzz::Choices chosen(choices);
  const Move move = Move::from_parts(fuzz::any_parts(chosen)).value_or(Move());
  for (const std::string& slip : slips_of(move, chosen)) {
    if (slip == move.text() || slip.size() > kMaxMoveBytes) continue;
    const auto parsed = parse(slip);
    require(!parsed && parsed.error().fix == move.text(), "a familiar slip gets its fix", slip,
            move);
  }
}

void names(std::string_view choices) {
  for (const char byte : choices) {
    const auto number = static_cast<std::uint8_t>(byte);
    require((to_string(static_cast<Form>(number)) != "unknown") == (number < 8),
            "the eight forms have names, and no other number has", int{number});
    require(is_printable(to_string(static_cast<Code>(number))), "any code has a name");
  }
}

void piece_value(std::string_view choices) {
  fuzz::Choices chosen(choices);
  Piece::Parts parts = fuzz::any_piece_parts(chosen);
  round_trips(required(Piece::from_parts(parts), "any attributes make a piece"),
              fuzz::write_epin(parts), Piece::parse);
  parts.name = static_cast<char>(chosen.below(256));
  require(Piece::from_parts(parts).has_value() == (parts.name >= 'A' && parts.name <= 'Z'),
          "a name is a letter from A to Z", int{parts.name});
}

}  // namespace pmn::laws
