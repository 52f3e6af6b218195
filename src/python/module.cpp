#include <array>
#include <exception>
#include <functional>
#include <vector>

#include <pmn/pmn.hpp>

#include "src/python/binding.hpp"
#include "src/python/records.hpp"

namespace pmn::python {
namespace {

using Text = std::optional<nb::str>;
using Texts = std::vector<Text>;

constexpr std::array kForms{Form::pass_move,    Form::move_quiet,       Form::move_capture,
                            Form::move_special, Form::static_capture,   Form::drop_quiet,
                            Form::drop_capture, Form::in_place_mutation};

const char* name_of(Side side) { return side == Side::first ? "first" : "second"; }

template <typename T>
std::optional<T> value_of(const Text& text) {
  return text ? std::optional(must(T::parse(utf8(*text)))) : std::nullopt;
}

Move move_of(const nb::str& text) { return must(parse(utf8(text))); }

void raise_fault(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Fault& fault) {
    const Error& error = fault.error;
    const nb::object type = nb::module_::import_("pmn._errors").attr("Error");
    const nb::object fix = error.fix.empty() ? nb::none() : nb::cast(error.fix);
    PyErr_SetObject(type.ptr(),
                    type(error.message, to_string(error.code), error.offset, fix).ptr());
  }
}

void bind_moves(nb::module_& module) {
  module.def("validate", [](const nb::str& text) { move_of(text); });
  module.def(
      "is_valid", [](const nb::str& text) { return is_valid(utf8(text)); }, nb::arg("text"),
      "Whether a text is one move of PMN.");
  module.def("parts", [](const nb::str& text) {
    const Move::Parts parts = move_of(text).parts();
    return nb::make_tuple(to_string(parts.form), text_of(parts.source), text_of(parts.destination),
                          text_of(parts.square), text_of(parts.piece), text_of(parts.actor),
                          text_of(parts.captured));
  });
  module.def("from_parts", [](std::string_view form, const Texts& parts) {
    return to_string(must(Move::from_parts(
        {named(kForms, form, "form"), value_of<Square>(parts.at(0)), value_of<Square>(parts.at(1)),
         value_of<Square>(parts.at(2)), value_of<Piece>(parts.at(3)), value_of<Piece>(parts.at(4)),
         value_of<Piece>(parts.at(5))})));
  });
  module.def("actions", [](const nb::str& text) {
    nb::list all;
    for (const Action& action : actions(move_of(text))) {
      all.append(nb::make_tuple(text_of(action.from), text_of(action.to), text_of(action.piece),
                                text_of(action.becomes)));
    }
    return all;
  });
  module.def(
      "apply",
      [](Position position, const nb::str& move, const std::optional<System>& system) {
        must(apply(position, move_of(move), rules_of(system)));
        return position;
      },
      nb::arg(), nb::arg(), nb::arg().none());
  module.def(
      "encode",
      [](const Position& position, const std::vector<Texts>& given,
         const std::optional<System>& system) {
        Actions all;
        for (const Texts& one : given) {
          all.push_back({value_of<Square>(one.at(0)), value_of<Square>(one.at(1)),
                         value_of<Piece>(one.at(2)), value_of<Piece>(one.at(3))});
        }
        return to_string(must(encode(position, all, rules_of(system))));
      },
      nb::arg(), nb::arg(), nb::arg().none());
}

nb::dict board_of(const Position& position) {
  nb::dict board;
  for (Cell cell = 0; const auto square = position.square(cell); ++cell) {
    if (const auto piece = position.on(cell)) board[nb::cast(square->text())] = to_string(*piece);
  }
  return board;
}

nb::dict hands_of(const Position& position) {
  nb::dict hands;
  for (const Side side : {Side::first, Side::second}) {
    nb::dict hand;
    for (const auto& [piece, count] : position.hand(side)) hand[to_string(piece).c_str()] = count;
    hands[name_of(side)] = hand;
  }
  return hands;
}

std::optional<std::string> piece_on(const Position& position, const nb::str& square) {
  return text_of(must(piece_at(position, utf8(square))));
}

/// A notebook shows something else for None.
std::optional<std::string> picture_if_any(const Position& position,
                                          const std::optional<Move>& last) {
  const Result<std::string> picture = to_svg(position, last);
  return picture ? std::optional(*picture) : std::nullopt;
}

void bind_position(nb::module_& module) {
  const auto feen = [](const Position& position) { return to_string(position); };
  nb::class_<Position> type(module, "Position", nb::is_final(),
                            "A board, two Hands and the turn. Its `str` is its FEEN.");
  type.def(
          "__init__",
          [](Position* self, const nb::str& text) {
            new (self) Position(must(Position::parse(utf8(text))));
          },
          nb::arg("feen"))
      .def("__str__", feen)
      .def("__repr__",
           [=](const Position& self) { return nb::str("Position({!r})").format(feen(self)); })
      .def(
          "__eq__", [](const Position& a, const Position& b) { return a == b; }, nb::is_operator())
      .def("__hash__", [](const Position& self) { return std::hash<Position>()(self); })
      .def("__reduce__",
           [=](const Position& self) {
             return nb::make_tuple(nb::type<Position>(), nb::make_tuple(feen(self)));
           })
      .def_prop_ro(
          "shape",
          [](const Position& self) {
            return nb::tuple(nb::cast(std::vector(self.shape().begin(), self.shape().end())));
          })
      .def("piece_at", piece_on, nb::arg("square"))
      .def("_repr_svg_", [](const Position& self) { return picture_if_any(self, std::nullopt); })
      .def_prop_ro("board", board_of)
      .def_prop_ro("hands", hands_of)
      .def_prop_ro("turn", [](const Position& self) { return name_of(self.turn()); });
  type.attr("__module__") = "pmn";
}

void bind_rules(nb::module_& module) {
  module.attr("RULES") =
      nb::tuple(nb::cast(std::vector(rules_names().begin(), rules_names().end())));
  module.attr("MAX_RULES_BYTES") = kMaxRulesBytes;
  nb::class_<System>(module, "System")
      .def_static("built_in",
                  [](std::string_view name) {
                    if (!find_rules(name)) throw nb::key_error();
                    return System{nullptr, find_rules(name)};
                  })
      .def_static("parse",
                  [](const nb::bytes& toml) {
                    const auto game = std::make_shared<const BoardGame>(
                        must(BoardGame::parse({toml.c_str(), toml.size()})));
                    return System{game, *game};
                  })
      .def_prop_ro("name", [](const System& self) { return self.rules->rules_name(); })
      .def_prop_ro("start", [](const System& self) { return self.rules->start(); });
}

/// A record's `start` may have Hands that its FEN lacks, so it gives both.
Game begin_game(const System& system, const std::optional<Position>& start, const Text& text) {
  if (text && !start) return must(notations::read_game(utf8(*text), *system.rules));
  return must(records::to_game(
      {.header = {.rules = system.rules, .start = start, .fen = text ? utf8(*text) : ""}}));
}

std::string play(Game& game, const nb::str& text, const std::optional<std::string>& name) {
  std::optional<notations::MoveNotation> notation;
  if (name) notation = named(notations::kMoveNotations, *name, "notation");
  const Move move = must(notations::read_move(game, utf8(text), notation));
  must(game.play(move));
  return to_string(move);
}

nb::object ending_of(const Game& game) {
  const std::optional<Ending> ending = game.ending();
  if (!ending) return nb::none();
  const nb::object winner = ending->winner ? nb::cast(name_of(*ending->winner)) : nb::none();
  return nb::make_tuple(to_string(ending->kind), winner, result_of(*ending));
}

void bind_game(nb::module_& module) {
  nb::class_<Game>(module, "Game")
      .def(
          "__init__",
          [](Game* self, const System& system, const std::optional<Position>& start,
             const Text& text) { new (self) Game(begin_game(system, start, text)); },
          nb::arg(), nb::arg().none(), nb::arg().none(), nb::keep_alive<1, 2>())
      .def(
          "__init__",
          [](Game* self, const records::Record& record) { new (self) Game(must(to_game(record))); },
          nb::keep_alive<1, 2>())
      .def("play", play, nb::arg(), nb::arg().none())
      .def("undo", [](Game& self) { must(self.undo()); })
      .def("legal_moves",
           [](const Game& self) {
             nb::list moves;
             for (const Move& move : self.legal_moves()) moves.append(move.text());
             return moves;
           })
      .def("position", &Game::position, nb::rv_policy::copy)
      .def("piece_at", [](const Game& self,
                          const nb::str& square) { return piece_on(self.position(), square); })
      .def("turn", [](const Game& self) { return name_of(self.position().turn()); })
      .def("picture",
           [](const Game& self) {
             const std::vector<Move> moves = self.moves();
             return picture_if_any(self.position(),
                                   moves.empty() ? std::nullopt : std::optional(moves.back()));
           })
      .def("start", &Game::start)
      .def("in_check", &Game::in_check)
      .def("ending", ending_of)
      .def("repetitions", &Game::repetitions)
      .def("since_reset", [](const Game& self) { return self.counters().since_reset; })
      .def("write_move",
           [](const Game& self, const nb::str& move, std::string_view name) {
             const auto notation = named(notations::kMoveNotations, name, "notation");
             const Move meant = must(notations::read_move(self, utf8(move)));
             return must(notations::write_move(self, meant, notation));
           })
      .def("write_position",
           [](const Game& self, std::string_view name) {
             const auto notation = named(notations::kPositionNotations, name, "notation");
             return must(notations::write_position(self, notation));
           })
      .def(
          "to_record",
          [](const Game& self, const records::Record& origin) {
            return must(to_record(self, origin));
          },
          nb::keep_alive<0, 1>())
      .def("save", [](const Game& self, const records::Record& origin, std::string_view name) {
        const auto [text, left_out] =
            must(save(self, origin, named(records::kFormats, name, "format")));
        return nb::make_tuple(text, to_string(left_out));
      });
}

}  // namespace
}  // namespace pmn::python

NB_MODULE(_core, module) {
  using namespace pmn::python;
  // A program may well keep a Position until it exits.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(raise_fault);
  module.attr("VERSION") = pmn::version();
  bind_position(module);
  bind_rules(module);
  bind_moves(module);
  bind_records(module);
  bind_game(module);
  bind_files(module);
}
