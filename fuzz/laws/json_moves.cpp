#include <algorithm>
#include <optional>

#include <pmn/flat.hpp>
#include <pmn/tuple.hpp>

#include "fuzz/inputs/game.hpp"
#include "fuzz/laws/json_oracle.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using Label = std::optional<std::string>;
using Type = JsonNode::Type;

/// The elements of an array of nulls and non-empty strings.
std::optional<std::vector<Label>> labels(const JsonTree& tree, const JsonNode& array) {
  if (array.type != Type::array) return std::nullopt;
  std::vector<Label> all;
  for (const std::size_t child : array.children) {
    const JsonNode& node = tree[child];
    if (node.type != Type::null && (node.type != Type::string || node.text.empty())) {
      return std::nullopt;
    }
    all.push_back(node.type == Type::null ? Label() : node.text);
  }
  return all;
}

std::optional<std::vector<flat::Step>> flat_steps(const JsonTree& tree) {
  const auto all = tree ? labels(tree, tree.root()) : std::nullopt;
  if (!all || all->empty() || all->size() % 3 != 0) return std::nullopt;
  std::vector<flat::Step> steps;
  for (auto at = all->begin(); at != all->end(); at += 3) {
    if (!at[0] || !at[1] || !at[2] || (at[0] == "*" && at[1] == "*")) return std::nullopt;
    steps.push_back({*at[0], *at[1], *at[2]});
  }
  return steps;
}

std::optional<std::vector<tuple::Step>> tuple_steps(const JsonTree& tree) {
  if (!tree || tree.root().type != Type::array) return std::nullopt;
  std::vector<tuple::Step> steps;
  for (const std::size_t child : tree.root().children) {
    const std::vector<Label> row = labels(tree, tree[child]).value_or(std::vector<Label>());
    if (row.size() != 4 || !row[1]) return std::nullopt;
    const bool idiom = row[0] == row[1] && row[3];
    if (!row[2] && !idiom) return std::nullopt;
    steps.push_back({row[0], *row[1], row[2], row[3]});
  }
  return steps;
}

template <typename Move>
bool check_parser(std::string_view text, Result<Move> (*read)(std::string_view),
                  const auto& steps) {
  const auto move = read(text);
  const bool within = steps && steps->size() <= kMaxJsonSteps && text.size() <= kMaxJsonMoveBytes;
  require(move.has_value() == within, "the parser accepts what the schema does", text);
  if (!move) {
    require(!steps || move.error().code == Code::limit_exceeded, "a limit says so", text);
    require_sound(move.error(), text);
    const auto offset =
        text.find('\0') == std::string_view::npos ? json_error_offset(text) : std::nullopt;
    require(!offset || move.error().code != Code::syntax || move.error().offset == *offset,
            "JSON is refused where a general parser stops", text, move.error().offset);
    return false;
  }
  require(move->steps() == *steps && Move::from_steps(*steps) == *move, "a move is its steps",
          text);
  const std::string printed = to_string(*move);
  require(JsonTree(printed) && is_printable(printed), "a move prints as safe JSON", printed);
  require(read(printed) == *move, "parse(print(value)) is the value", text, printed);
  return true;
}

/// One piece leaves a place and enters another, where a null label is the hand.
bool transfer(LabelledState& state, const Label& from, const Label& to, const std::string& piece) {
  if (from ? state.board.erase(*from) == 0 : !state.hand.contains(piece)) return false;
  if (!from && --state.hand[piece] == 0) state.hand.erase(piece);
  if (to) {
    state.board[*to] = piece;
  } else {
    ++state.hand[piece];
  }
  return true;
}

bool execute(LabelledState& state, const flat::Step& step) {
  const auto place = [](const std::string& label) { return label == "*" ? Label() : label; };
  return transfer(state, place(step.source), place(step.destination), step.piece);
}

bool execute(LabelledState& state, const tuple::Step& step) {
  return (!step.captured || transfer(state, step.destination, {}, *step.captured)) &&
         (!step.piece || transfer(state, step.source, step.destination, *step.piece));
}

LabelledState labelled(fuzz::Model model, Side mover) {
  LabelledState state;
  for (std::size_t number = 0; number < model.board.size(); ++number) {
    if (const auto piece = model.board[number]) {
      state.board[to_string(square_of(model, number))] = to_string(*piece);
    }
  }
  for (const auto& [piece, count] : model.hands[mover == Side::first ? 0 : 1]) {
    state.hand[to_string(piece)] = count;
  }
  return state;
}

void check_execution(const fuzz::Turn& turn, const auto& move) {
  if (!move) return;
  const std::string text = to_string(*move);
  flat_text(text);
  tuple_text(text);
  const LabelledState before = labelled(turn.model, turn.position.turn());
  LabelledState expected = before;
  const bool runs = std::all_of(move->steps().begin(), move->steps().end(),
                                [&](const auto& step) { return execute(expected, step); });
  LabelledState state = before;
  require(apply(state, *move).has_value() == runs && state == (runs ? expected : before),
          "steps execute in turn, all or none", turn.position, text);

  Position position = turn.position;
  if (apply(position, *move)) {
    require(runs && labelled(fuzz::observe(position), turn.position.turn()) == expected,
            "a Position executes as its labels do", turn.position, text);
  } else {
    require(position == turn.position, "a refused move changes nothing", turn.position, text);
  }
}

}  // namespace

bool flat_text(std::string_view text) {
  return check_parser(text, flat::parse, flat_steps(JsonTree(text)));
}

bool tuple_text(std::string_view text) {
  return check_parser(text, tuple::parse, tuple_steps(JsonTree(text)));
}

void json_execution(std::string_view script) {
  for (const fuzz::Turn& turn : fuzz::play(script)) {
    check_execution(turn, flat::parse(turn.line));
    check_execution(turn, tuple::parse(turn.line));
    check_execution(turn, flat::from_actions(turn.position, turn.actions));
    check_execution(turn, tuple::from_actions(turn.position, turn.actions));
  }
}

}  // namespace pmn::laws
