#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include <nlohmann/json.hpp>

#include <pmn/game.hpp>
#include <pmn/tuple.hpp>

#include "conformance/runner/generators/oracle.hpp"
#include "conformance/runner/generators/playing.hpp"
#include "conformance/runner/values.hpp"

namespace pmn::conform {
namespace {

using nlohmann::json;

/// As the built-in games count them.
constexpr Rights kNoRights = 0;

/// Whether a library may refuse these Actions although we perform them: they leave a piece where it
/// is, drop one without its name, move one of the opponent's, or capture one of the mover's.
bool rests_on_a_reading(const Position& position, const Actions& actions) {
  return std::any_of(actions.begin(), actions.end(), [&](const Action& action) {
    const std::optional<Piece> piece = action.from ? position.at(*action.from) : action.piece;
    const bool stays = action.from == action.to && (!action.becomes || action.becomes == piece);
    return !piece || stays || (piece->side() == position.turn()) != action.to.has_value();
  });
}

/// Whether the Hand is read after a capture, which may have added to it, to name a drop.
bool drops_unnamed_after_a_capture(const Actions& actions) {
  return actions.size() > 1 &&
         std::any_of(actions.begin() + 1, actions.end(),
                     [](const Action& action) { return !action.from && !action.piece; });
}

Ruling on_pmn(const Subject& subject, const Position& position, json& entry) {
  if (subject.kind == "encode") {
    entry["input"] = parse_json(subject.input).value_or(json());
    const auto given = read_actions(entry["input"]);
    if (!given) return std::nullopt;
    const bool encoded = ask_library("pmn", "encode", entry, "canonical");
    entry["actions"] = std::move(entry["input"]);
    entry.erase("input");
    if (encoded) return rests_on_a_reading(position, *given) ? Verdict::either : Verdict::accept;
    return drops_unnamed_after_a_capture(*given) ? std::nullopt : Ruling(Verdict::reject);
  }
  const bool applied = ask_library("pmn", "apply", entry, "result");
  const auto move = parse(subject.input);
  if (!move) return Verdict::reject;
  const Actions effect = actions(*move);
  if (applied) {
    return warning(*move) || rests_on_a_reading(position, effect) ? Verdict::either
                                                                  : Verdict::accept;
  }
  const bool open = move->form() == Form::move_special || drops_unnamed_after_a_capture(effect);
  return open ? std::nullopt : Ruling(Verdict::reject);
}

Ruling on_tuple(const Subject& subject, json& entry) {
  const bool applied = ask_library("tuple", "apply", entry, "result");
  const auto move = tuple::parse(subject.input);
  if (!move) return std::nullopt;
  if (!applied) {
    // Its document does not say that a step needs a piece to move or to capture.
    const std::string_view code = text_of(entry, "code");
    const bool open =
        code == to_string(Code::source_empty) || code == to_string(Code::nothing_to_capture);
    return open ? std::nullopt : Ruling(Verdict::reject);
  }
  const auto drops_its_capture = [](const tuple::Step& step) {
    return !step.source && step.piece == step.captured;
  };
  return is_doubtful_tuple(subject.input) ||
                 std::any_of(move->steps().begin(), move->steps().end(), drops_its_capture)
             ? Verdict::either
             : Verdict::accept;
}

bool has_markers(std::string_view feen) {
  return feen.find_first_of("+-") != std::string_view::npos;
}

/// The games in which a position may do without the markers of its rights.
bool has_rights_of_chess(std::string_view rules) {
  constexpr std::array<std::string_view, 3> kGames{"chess", "rifle", "atomic"};
  return std::find(kGames.begin(), kGames.end(), rules) != kGames.end();
}

/// Whether some move is legal only by a right that was presumed, since the position has no history.
bool presumes_a_right(const Game& game) {
  return Game(game.rules(), game.position()).legal_moves() !=
         Game(game.rules(), game.position(), kNoRights).legal_moves();
}

/// Whether only markers or earlier moves could say who may castle or capture en passant.
bool leaves_rights_open(const RuleSystem& rules, const Position& position) {
  return has_markers(to_string(position)) ||
         !rules.repeats_position(position, Game(rules, position).rights(), position, kNoRights);
}

/// Whether a drop takes a ko, which the move before may have closed. It then closes one itself.
bool may_retake_a_ko(const Game& game) {
  const Game fresh(game.rules(), game.position());
  const std::vector<Move> tried = moves_to_try(fresh);
  return std::any_of(tried.begin(), tried.end(), [&](const Move& move) {
    if (move.form() != Form::drop_quiet || !is_capture(fresh, move)) return false;
    Game after = fresh;
    return after.play(move) &&
           after.legal_moves() != Game(game.rules(), after.position()).legal_moves();
  });
}

Ruling on_legal_moves(const Subject& subject, const Game& game, json& entry) {
  ask_library("pmn", "moves", entry, "moves");
  if (subject.rules == "go" && may_retake_a_ko(game)) return std::nullopt;
  if (!has_rights_of_chess(subject.rules)) return Verdict::accept;
  // Without markers only history can grant castling or en passant, and with them only deny it.
  if (!has_markers(text_of(entry, "position"))) {
    return presumes_a_right(game) ? std::nullopt : Ruling(Verdict::accept);
  }
  return entry["moves"].size() == game.legal_moves().size() ? Ruling(Verdict::either)
                                                            : std::nullopt;
}

/// What all spellings of one move share: where it begins and ends, and what it drops.
using Gist = std::tuple<std::optional<Square>, std::optional<Square>, std::optional<Piece>>;

Gist gist_of(const Move& move) {
  if (move.form() == Form::in_place_mutation) return {move.square(), move.square(), std::nullopt};
  return {move.source(), move.square() ? move.square() : move.destination(), move.piece()};
}

/// Only for a spelling of a legal move, right or wrong.
Ruling on_play(const Subject& subject, const Game& game, json& entry) {
  const auto move = parse(subject.input);
  if (!move) return std::nullopt;
  const bool changes_nothing = move->form() == Form::in_place_mutation &&
                               game.position().at(*move->square()) == move->piece();
  const auto is_meant = [gist = gist_of(*move), changes_nothing](const Move& other) {
    return gist_of(other) == gist || (changes_nothing && other.form() == Form::pass_move);
  };
  const std::vector<Move> legal = game.legal_moves();
  if (std::none_of(legal.begin(), legal.end(), is_meant)) return std::nullopt;
  entry["input"] = subject.input;
  if (!ask_library("pmn", "play", entry, "result")) {
    return text_of(entry, "code") == to_string(Code::illegal_move) ? std::nullopt
                                                                   : Ruling(Verdict::reject);
  }
  const bool canonical = std::binary_search(legal.begin(), legal.end(), *move);
  const bool marked_chess =
      has_rights_of_chess(subject.rules) && has_markers(text_of(entry, "position"));
  return canonical && !marked_chess ? Verdict::accept : Verdict::either;
}

}  // namespace

Ruling on_board(const Subject& subject, json& entry) {
  const auto position = Position::parse(subject.position);
  if (!position) return std::nullopt;
  entry["position"] = subject.position;
  entry["input"] = subject.input;
  Ruling verdict;
  if (subject.notation == "pmn") {
    verdict = on_pmn(subject, *position, entry);
  } else if (subject.notation == "tuple") {
    verdict = on_tuple(subject, entry);
  } else {
    verdict = ask_library("flat", "apply", entry, "result") ? Verdict::accept : Verdict::reject;
  }
  if (!verdict || position->shape().size() < 3) return verdict;
  // Which layer is `A` is our reading, and so is what stands on a square.
  if (verdict != Verdict::reject) return Verdict::either;
  return text_of(entry, "code") == to_string(Code::no_such_square) ? verdict : std::nullopt;
}

Ruling in_game(const Subject& subject, json& entry) {
  const std::optional<Game> game = game_before(subject);
  if (!game) return std::nullopt;
  entry["rules"] = subject.rules;
  entry["position"] = to_string(game->position());
  return (subject.kind == "moves" ? on_legal_moves : on_play)(subject, *game, entry);
}

Ruling on_history(const Subject& subject, json& entry) {
  const std::optional<Game> game = game_before(subject);
  if (!game || !game_after(subject)) return std::nullopt;
  if (has_rights_of_chess(subject.rules) && leaves_rights_open(game->rules(), game->position())) {
    return std::nullopt;
  }
  entry["rules"] = subject.rules;
  entry["position"] = to_string(game->position());
  entry["input"] = entry["played"] = subject.played;
  const bool is_answered = ask_library("pmn", "ending", entry, "ending");
  entry.erase("input");
  return is_answered ? Ruling(Verdict::accept) : std::nullopt;
}

}  // namespace pmn::conform
