// The laws of play, canonicity, legality and saving, under any file of rules.

#include <algorithm>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include <pmn/apply.hpp>
#include <pmn/board_game.hpp>
#include <pmn/game_records.hpp>
#include <pmn/notations.hpp>

#include "fuzz/inputs/game.hpp"
#include "fuzz/inputs/invention.hpp"
#include "fuzz/inputs/umpire.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using fuzz::Umpire;

/// A Game and the Umpire, side by side.
class Bout {
 public:
  Bout(const RuleSystem& rules, std::string_view toml, const Position& start,
       fuzz::Choices& choices)
      : toml_(toml), sheet_(toml), game_(rules, start), umpire_(sheet_, start), choices_(choices) {}

  Played play() {
    Played played;
    if (!umpire_.is_sure()) return played;
    require(game_.status().has_value(), "a sound start can be judged", toml_, game_.position());
    const std::size_t plies = sheet_.squares.size() > 128 ? 6 : 24;
    while (played.size() < plies) {
      std::vector<Umpire::Try> tries = umpire_.tries();
      check_standing(tries);
      std::erase_if(tries, [](const Umpire::Try& attempt) { return !attempt.is_legal; });
      if (tries.empty() || choices_.rest().empty()) break;
      const Umpire::Try chosen = choose(tries);
      const Move move = parse(chosen.text).value();
      check_spellings(move);
      check_applying(fuzz::any_move(fuzz::observe(game_.position()), choices_));
      check_applying(move);
      require(game_.play(move).has_value(), "play accepts every legal move", toml_,
              game_.position(), move);
      umpire_ = chosen.after;
      played.push_back(move);
    }
    for (const records::Format format : records::kFormats) check_saving(format);
    return played;
  }

 private:
  /// Each sort of move is as likely as any other, however few there are of it.
  Umpire::Try choose(const std::vector<Umpire::Try>& legal) {
    std::map<std::tuple<Form, bool, bool, std::size_t>, std::vector<const Umpire::Try*>> sorts;
    for (const Umpire::Try& attempt : legal) {
      const Move move = parse(attempt.text).value();
      const std::size_t name =
          move.source()
              ? static_cast<std::size_t>(game_.position().at(*move.source())->name() == 'P')
              : 0;
      sorts[{move.form(), move.actor().has_value(), attempt.captures, name}].push_back(&attempt);
    }
    return *choices_.among(choices_.among(sorts).second);
  }

  void check_standing(const std::vector<Umpire::Try>& tries) {
    const Position before = game_.position();
    std::vector<Move> expected;
    for (const Umpire::Try& attempt : tries) {
      if (attempt.is_legal) expected.push_back(parse(attempt.text).value());
    }
    std::sort(expected.begin(), expected.end());
    const std::vector<Move> legal = game_.legal_moves();
    const auto [listed, due] =
        std::mismatch(legal.begin(), legal.end(), expected.begin(), expected.end());
    require(listed == legal.end() && due == expected.end(), "the legal moves are the referee's",
            toml_, game_.start(), before, listed == legal.end() ? "" : listed->text(),
            due == expected.end() ? "" : due->text());
    require(game_.count_sequences(1) == legal.size(), "each legal move is counted once", toml_,
            before);

    std::uint64_t replies = 0;
    for (const Umpire::Try& attempt : tries) {
      const Move move = parse(attempt.text).value();
      const Result<void> accepted = game_.play(move);
      require(accepted.has_value() == std::binary_search(legal.begin(), legal.end(), move),
              "play accepts exactly the legal moves", toml_, before, move);
      if (!accepted) require_sound(accepted.error(), move.text());
      if (!accepted) continue;
      require(!attempt.is_legal || attempt.after.shows(game_.position()),
              "a move ends as the referee has it", toml_, before, move);
      replies += attempt.is_legal ? game_.count_sequences(1) : 0;
      require(game_.undo() && game_.position() == before, "undo restores the game", toml_, before,
              move);
    }
    require(game_.count_sequences(2) == replies, "making and unmaking is playing and undoing",
            toml_, before);
    check_ending(!legal.empty());
  }

  /// The Umpire knows no repetition, no limit and no lack of material.
  void check_ending(bool has_legal_move) const {
    require(game_.in_check() == umpire_.is_in_check(), "check is the referee's", toml_,
            game_.position());
    const std::optional<Ending> ending = game_.ending();
    const bool is_unknown = ending && ending->kind >= Ending::Kind::insufficient &&
                            ending->kind <= Ending::Kind::movecap;
    require(is_unknown || ending == umpire_.ending(has_legal_move), "the ending is the referee's",
            toml_, game_.position());
  }

  void check_applying(const Move& move) const {
    const Position& position = game_.position();
    // Only a pawn that steps two aslant is ever marked in a game without markers.
    const bool may_mark =
        sheet_.text("markers", "none") != "none" || toml_.find("imfnA") != std::string_view::npos;
    const fuzz::Turn turn{game_.rules(), position, fuzz::observe(position), "", move,
                          actions(move), may_mark};
    play_of(turn);
    canonicity_of(turn);
    Game after = game_;
    if (!after.play(move)) return;
    const std::vector<Move> legal = game_.legal_moves();
    require(std::binary_search(legal.begin(), legal.end(), after.moves().back()),
            "play accepts only legal moves", toml_, position, move);
  }

  void check_spellings(const Move& move) const {
    using enum notations::MoveNotation;
    // A drop's `+` says only that the piece is turned over.
    const std::vector<Holding> hand = game_.position().hand(game_.position().turn());
    const bool holds_promoted = std::any_of(hand.begin(), hand.end(), [&](Holding held) {
      return held.piece.state() == State::enhanced && held.piece.side() == game_.position().turn();
    });
    const bool is_odd_drop =
        !move.source() && (holds_promoted || (move.actor() && !sheet_.is_on("drop_either_face")));
    const bool is_sayable = sheet_.shape.size() == 2 && !is_odd_drop &&
                            move.form() != Form::static_capture &&
                            move.form() != Form::drop_capture;
    for (const auto notation : {san, uci, usi, ucci}) {
      const Result<std::string> text = write_move(game_, move, notation);
      const bool must_say = is_sayable && (notation == san || notation == uci);
      require(text ? read_move(game_, *text, notation) == move
                   : !must_say && text.error().code == Code::not_representable,
              "a move reads back, if it can be said", toml_, game_.position(), move,
              to_string(notation));
    }
    using enum notations::PositionNotation;
    for (const auto notation : {fen, sfen}) {
      const Result<std::string> text = write_position(game_, notation);
      // A start only guesses that en passant is due, and no FEN asserts that.
      if (!text || game_.moves().empty()) continue;
      const Game again = required(notations::read_game(*text, game_.rules()),
                                  "a written position reads back", toml_, *text);
      require(
          write_position(again, notation) == *text && again.legal_moves() == game_.legal_moves(),
          "a position keeps its legal moves", toml_, game_.position(), *text);
    }
  }

  void check_saving(records::Format format) const {
    const Result<std::string> text = records::save(game_, format);
    if (!text) {
      const bool holds_all = format == records::Format::pmn || format == records::Format::pcn;
      return require(!holds_all, "a game can be saved", toml_, game_.start(), text.error().message);
    }
    const auto load = [&](Rules rules) {
      return records::load(records::from_bytes(*text), {.format = format, .rules = rules});
    };
    const Game loaded = required(load(game_.rules()), "a saved game loads", toml_, *text);
    require(loaded.moves() == game_.moves() &&
                (game_.moves().empty() || loaded.legal_moves() == game_.legal_moves()),
            "a saved game goes on as it would have", toml_, *text);
    const Result<Game> unaided = load({});
    require(unaided ? &unaided->rules() == &game_.rules()
                    : find_rules(game_.rules().rules_name()) != game_.rules() || !is_named(format),
            "a record reads back under its own rules or under none", toml_, *text);
  }

  /// Three games are known by their boards, and their move text has no tag.
  bool is_named(records::Format format) const {
    const RuleSystem* const rules = &game_.rules();
    return records::rules_of(format) ||
           (rules != &chess() && rules != &shogi() && rules != &xiangqi());
  }

  std::string_view toml_;
  fuzz::RulesSheet sheet_;
  Game game_;
  Umpire umpire_;
  fuzz::Choices& choices_;
};

}  // namespace

Played built_in_game(std::string_view bytes) {
  fuzz::Choices choices(bytes);
  const std::string_view name = choices.among(rules_names());
  // Its markers and styles are for its own referee.
  if (name == "sanki") return {};
  const RuleSystem& rules = *find_rules(name);
  const Position start = choices.one_in(4) ? rules.start() : fuzz::stirred(rules.start(), choices);
  return Bout(rules, rules_text(name), start, choices).play();
}

Played invented_game(std::string_view bytes) {
  fuzz::Choices choices(bytes);
  const std::string toml = fuzz::invent_rules(choices);
  const Result<BoardGame> rules = BoardGame::parse(toml);
  if (rules) return Bout(*rules, toml, rules->start(), choices).play();
  require(rules.error().message.ends_with("paths") && fuzz::RulesSheet(toml).has_rival_atoms(),
          "a sound file is read", toml, rules.error().message);
  return {};
}

}  // namespace pmn::laws
