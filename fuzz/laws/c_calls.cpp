// The calls of the C interface that take numbers, null pointers or rules of a user's own.

#include <algorithm>
#include <climits>

#include <pmn/board_game.hpp>
#include <pmn/game_records.hpp>

#include "fuzz/laws/c_answers.hpp"
#include "fuzz/laws/laws.hpp"

namespace pmn::laws {
namespace {

template <typename Handle>
Owned<Handle> made_by(void (*release)(Handle*), const auto& make) {
  Handle* handle = nullptr;
  require(make(&handle) == PMN_OK && handle != nullptr, "a sound call makes its handle");
  return {handle, release};
}

void require_range(pmn_code code, bool is_within, std::string_view what, int number) {
  require((code == PMN_ERROR_OUT_OF_RANGE) != is_within,
          "a number is out of range just if it is no constant", what, number);
}

void check_names(int number) {
  const auto count = static_cast<int>(rules_names().size());
  const bool is_rules = number >= 1 && number <= count;
  const std::string name(is_rules ? rules_names()[static_cast<std::size_t>(number - 1)] : "");
  pmn_rules found = 0;
  require(is_rules ? pmn_rules_name(number) == name && pmn_rules_text(number) == rules_text(name)
                   : pmn_rules_name(number) == nullptr && pmn_rules_text(number) == nullptr,
          "counting from 1 lists the rules", number);
  require_range(pmn_rules_find(name.c_str(), name.size(), &found), is_rules, "name", number);
  require(found == (is_rules ? number : 0), "rules are found by their name", number);
  require(
      (pmn_ending_name(number) == std::string_view("unknown")) ==
              (number < 0 || number == 8 || number > 12) &&
          (pmn_code_name(number) == std::string_view("unknown")) == (number < -4 || number > 23),
      "each constant has a name, and no other number", number);
}

void check_numbers(int number, pmn_game* game, pmn_position* position, pmn_move* move) {
  const auto is_within = [&](int least, int most) { return number >= least && number <= most; };
  std::size_t size = 0;
  require_range(pmn_game_write_move(game, move, number, nullptr, 0, &size, nullptr),
                is_within(0, 5), "notation", number);
  require_range(pmn_game_write_position(game, number, nullptr, 0, &size, nullptr),
                is_within(100, 102), "notation", number);
  require_range(pmn_game_save(game, number, nullptr, 0, &size, nullptr), is_within(0, 14), "format",
                number);
  require_range(pmn_move_part(move, number, nullptr, 0, &size), is_within(0, 5), "part", number);
  require_range(pmn_position_held(position, number, "P", 1, &size), is_within(0, 1), "side",
                number);
  const std::array<pmn_text, PMN_PART_COUNT> parts{};
  pmn_move* built = nullptr;
  require_range(pmn_move_from_parts(number, parts.data(), &built, nullptr), is_within(0, 7), "form",
                number);
  pmn_move_free(built);

  const auto convert = [](const pmn_options& options) {
    pmn_report* report = nullptr;
    const pmn_code code = pmn_convert("", 0, &options, &report, nullptr);
    pmn_report_free(report);
    return code;
  };
  const int rules = static_cast<int>(rules_names().size());
  require_range(convert({number, 0, 0, 0, nullptr}), is_within(0, 14) || number == PMN_FORMAT_AUTO,
                "from", number);
  require_range(convert({0, number, 0, 0, nullptr}), is_within(0, 14), "to", number);
  require_range(convert({0, 0, number, 0, nullptr}),
                is_within(0, rules) || number == PMN_RULES_OF_POSITION, "rules", number);
  require_range(convert({0, 0, 0, number, nullptr}),
                is_within(0, pmn_encoding_flag("euc-kr") + 7) && number % 256 <= 7, "flags",
                number);
  require(convert({0, 0, 0, pmn_encoding_flag("utf-32"), nullptr}) == PMN_ERROR_OUT_OF_RANGE,
          "an encoding that is not read puts a call out of range");
}

/// Each pointer that is needed is null in turn, and the call is otherwise sound.
void check_nulls(std::size_t turn, pmn_game* game, pmn_position* position, pmn_move* move) {
  const auto actions =
      made_by(pmn_actions_free, [&](auto made) { return pmn_move_actions(move, made); });
  const pmn_options options{};
  const auto report = made_by(
      pmn_report_free, [&](auto made) { return pmn_read("a-a", 3, &options, made, nullptr); });
  const auto first = [&](auto* pointer) { return turn % 2 == 0 ? nullptr : pointer; };
  const auto second = [&](auto* pointer) { return turn % 2 == 0 ? pointer : nullptr; };
  std::size_t size = 0;
  int number = 0;
  char room = 0;
  pmn_tally tally{};
  pmn_record record{};
  pmn_diagnostic diagnostic{};
  pmn_standing standing{};
  pmn_move* made_move = nullptr;
  pmn_actions* made_actions = nullptr;
  pmn_report* made_report = nullptr;
  const std::array codes{pmn_move_form(first(move), second(&number)),
                         pmn_move_print(first(move), second(&room), 1, &size),
                         pmn_move_parse(first("a-b"), 3, second(&made_move), nullptr),
                         pmn_validate(nullptr, turn, nullptr),
                         pmn_position_turn(first(position), second(&number)),
                         pmn_position_held(first(position), 0, "P", 1, second(&size)),
                         pmn_position_apply(first(position), second(move), 0, nullptr),
                         pmn_actions_count(first(actions.get()), second(&size)),
                         pmn_actions_from_list(nullptr, 1 + turn, &made_actions, nullptr),
                         pmn_game_play(first(game), second(move), nullptr),
                         pmn_game_standing(first(game), second(&standing)),
                         pmn_rules_find(first("go"), 2, second(&number)),
                         pmn_check(first(""), 0, second(&options), &made_report, nullptr),
                         pmn_report_tally(first(report.get()), second(&tally)),
                         pmn_report_syntax_only(first(report.get()), second(&size)),
                         pmn_report_record(first(report.get()), 0, second(&record)),
                         pmn_report_diagnostic(first(report.get()), 0, second(&diagnostic))};
  for (const pmn_code& code : codes) {
    require(code == PMN_ERROR_NULL_POINTER, "null is an error", &code - codes.data());
  }

  pmn_error error{};
  made_move = move;
  require(pmn_move_parse(nullptr, 0, &made_move, &error) == error.code && made_move == nullptr &&
              error.message == std::string_view("null-pointer"),
          "a call that fails leaves a null handle, and a message");
  pmn_game* made_game = nullptr;
  require(pmn_game_start(PMN_RULES_NONE, &made_game) == PMN_ERROR_RULES_NEEDED &&
              pmn_game_start(PMN_RULES_OF_POSITION, &made_game) == PMN_ERROR_RULES_NEEDED &&
              pmn_game_start(-1, &made_game) == PMN_ERROR_OUT_OF_RANGE &&
              pmn_position_apply(position, move, PMN_RULES_OF_POSITION, nullptr) ==
                  PMN_ERROR_RULES_NEEDED,
          "only a position that carries rules has any");
}

/// Each handle is made from the last, which is then freed, so ASan sees rules that were not kept.
void check_carried_rules(std::string_view name, fuzz::Choices& choices) {
  const std::string toml(rules_text(name));
  auto system = made_by(pmn_rule_system_free, [&](auto made) {
    return pmn_rule_system_parse(toml.data(), toml.size(), made, nullptr);
  });
  Owned<pmn_game> game(nullptr, pmn_game_free);
  Owned<pmn_position> position(nullptr, pmn_position_free);
  if (choices.one_in(2)) {
    position = made_by(pmn_position_free, [&](auto made) {
      return pmn_rule_system_position(system.get(), "", 0, made, nullptr);
    });
    system.reset();
  } else {
    game = made_by(pmn_game_free, [&](auto made) {
      return pmn_rule_system_game(system.get(), "", 0, made, nullptr);
    });
    system.reset();
    game = made_by(pmn_game_free, [&](auto made) { return pmn_game_copy(game.get(), made); });
    const auto give = choices.one_in(2) ? pmn_game_position : pmn_game_start_position;
    position = made_by(pmn_position_free, [&](auto made) { return give(game.get(), made); });
  }
  position = made_by(pmn_position_free,
                     [&](auto made) { return pmn_position_copy(position.get(), made); });
  const pmn_options options{PMN_FORMAT_PMN, 0, PMN_RULES_OF_POSITION, 0, position.get()};
  game = made_by(pmn_game_free, [&](auto made) {
    return choices.one_in(2)
               ? pmn_game_load("*", 1, &options, made, nullptr)
               : pmn_game_from_position(position.get(), PMN_RULES_OF_POSITION, made, nullptr);
  });
  position.reset();
  require_writes(fuzz::joined(Game(*find_rules(name)).legal_moves()),
                 [&](auto... out) { return pmn_game_legal_moves(game.get(), out...); });
}

/// What does not fit in a pmn_error is cut if it is a message, and left out if it is a fix.
void check_long_error(std::size_t size) {
  const std::string text = "a-" + std::string(size, 'a') + ' ';
  pmn_error error{};
  require_alike(parse(text), pmn_validate(text.data(), text.size(), &error), error);
  const std::string toml = std::string(size % 8 + 1, 'k') + " = 1";
  pmn_rule_system* system = nullptr;
  require_alike(BoardGame::parse(toml),
                pmn_rule_system_parse(toml.data(), toml.size(), &system, &error), error);
  const std::string longest = "a-" + std::string(kMaxMoveBytes - 2 - size % 2, 'a') + '?';
  require_alike(parse(longest), pmn_validate(longest.data(), longest.size(), &error), error);
  require(pmn_validate(longest.data(), longest.size(), nullptr) == error.code,
          "C judges alike without an error to fill");
}

}  // namespace

void c_calls(std::string_view bytes) {
  fuzz::Choices choices(bytes);
  const std::size_t step = choices.below(256) % 32;
  const int base =
      choices.among(std::array{0, 100, 256, 1000, 19 * 256, 20 * 256, INT_MIN + 6, INT_MAX - 25});
  const int number = base + (static_cast<int>(step) - 6);
  const auto game =
      made_by(pmn_game_free, [](auto made) { return pmn_game_start(PMN_RULES_CHESS, made); });
  const auto position =
      made_by(pmn_position_free, [&](auto made) { return pmn_game_position(game.get(), made); });
  const auto move =
      made_by(pmn_move_free, [](auto made) { return pmn_move_parse("e2-e4", 5, made, nullptr); });
  check_names(number);
  check_numbers(number, game.get(), position.get(), move.get());
  check_nulls(step, game.get(), position.get(), move.get());
  check_long_error(240 + step);
  check_carried_rules(choices.among(std::array{"chess", "shogi", "brandub"}), choices);
}

}  // namespace pmn::laws
