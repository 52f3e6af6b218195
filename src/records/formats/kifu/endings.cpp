#include "src/records/formats/kifu/endings.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "src/text/text.hpp"

namespace pmn::kifu {
namespace {

using enum EndingWords::Subject;
using enum EndingWords::Fate;

/// Where several rows fit, a writer takes the first.
constexpr std::array<EndingWords, 25> kEndings{{
    {"resignation", mover, loses, "投了", "%TORYO", "Wの勝ち"},
    {"checkmate", mover, loses, "詰み", "%TSUMI"},
    {"time forfeit", mover, loses, "切れ負け", "%TIME_UP", "時間切れによりWの勝ち"},
    {"rules infraction", mover, loses, "反則負け", "%ILLEGAL_MOVE", "Lの反則負け"},
    {"rules infraction", mover, wins, "反則勝ち", "", "Wの反則勝ち"},
    {"rules infraction", first, loses, "", "%+ILLEGAL_ACTION"},
    {"rules infraction", second, loses, "", "%-ILLEGAL_ACTION"},
    {"entering king", mover, wins, "入玉勝ち", "%KACHI", "Wの入玉勝ち"},
    {"default", first, wins, "不戦勝", ""},
    {"default", first, loses, "不戦敗", ""},
    {"draw", mover, draws, "", "%HIKIWAKE"},
    {"impasse", mover, draws, "持将棋", "%JISHOGI"},
    {"repetition", mover, draws, "千日手", "%SENNICHITE"},
    {"move limit", mover, draws, "", "%MAX_MOVES"},
    {"interrupted", mover, none, "中断", "%CHUDAN"},
    {"no mate", mover, none, "不詰", "%FUZUMI"},
    {"adjourned", mover, none, "封じ手", ""},
    {"error", mover, none, "", "%ERROR"},
    {"take-back", mover, none, "", "%MATTA"},
    // These are read, but never written.
    {"resignation", waiter, wins, "勝ち", ""},
    {"checkmate", mover, loses, "詰", ""},
    {"time forfeit", mover, loses, "時間切れ", ""},
    {"time forfeit", mover, loses, "Time-up", ""},
    {"entering king", mover, wins, "宣言勝ち", ""},
    {"draw", mover, draws, "引き分け", ""},
}};
constexpr std::size_t kWritten = 19;
constexpr std::string_view kFoul = "rules infraction";

const EndingWords* first_written(Notation notation, const auto& fits) {
  const auto end = kEndings.begin() + kWritten;
  const auto found = std::find_if(kEndings.begin(), end, [&](const EndingWords& ending) {
    return !(notation == Notation::csa ? ending.csa : ending.kif).empty() && fits(ending);
  });
  return found == end ? nullptr : &*found;
}

}  // namespace

const EndingWords& ending_named(std::string_view word) {
  return *std::find_if(kEndings.begin(), kEndings.end(), [&](const EndingWords& ending) {
    return word == ending.kif || word == ending.csa;
  });
}

Outcome outcome_of(const EndingWords& ending, Side to_move, std::optional<Side> named) {
  if (ending.fate == none) return {ending.termination, ""};
  if (ending.fate == draws) return {ending.termination, "1/2-1/2"};
  const std::array subjects{to_move, opponent(to_move), Side::first, Side::second};
  const Side subject = named.value_or(subjects[static_cast<std::size_t>(ending.subject)]);
  return {ending.termination, (subject == Side::first) == (ending.fate == wins) ? "1-0" : "0-1"};
}

std::string_view termination_of(std::string_view word) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> kWords{
      {{"resign toryo", "投了"},
       {"timeout time_up", "切れ負け"},
       {"win kachi", "入玉勝ち"},
       {"rep_draw sennichite", "千日手"},
       {"rep_win rep_lose", "反則負け"},
       {"jishogi", "持将棋"},
       {"break abort chudan", "中断"}}};
  for (auto [words, ending] : kWords) {
    while (!words.empty()) {
      if (detail::next_word(words) == word) return ending_named(ending).termination;
    }
  }
  return {};
}

std::optional<Outcome> floodgate_verdict(std::string_view summary, std::string_view first_name,
                                         std::string_view second_name) {
  struct Scores {
    std::string_view first;
    std::string_view second;
    std::string_view result;
    std::string_view reversed;
  };
  constexpr std::array<Scores, 3> kScores{{{" win:", " lose", "1-0", "0-1"},
                                           {" lose:", " win", "0-1", "1-0"},
                                           {" draw:", " draw", "1/2-1/2", "1/2-1/2"}}};
  // Any other cause is the name of a foul.
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kCauses{
      {{"toryo", "resignation"},
       {"time up", "time forfeit"},
       {"kachi", "entering king"},
       {"abnormal", "abandoned"},
       {"sennichite", "repetition"},
       {"max_moves", "move limit"}}};
  const std::string_view cause = summary.substr(0, summary.find(':'));
  Outcome verdict{kFoul};
  for (const auto& [word, termination] : kCauses) {
    if (word == cause) verdict.termination = termination;
  }
  std::string_view players = summary.substr(std::min(cause.size() + 1, summary.size()));
  for (const Scores& scores : kScores) {
    const std::size_t middle = players.find(scores.first);
    if (middle == std::string_view::npos || !players.ends_with(scores.second)) continue;
    const std::string_view one = players.substr(0, middle);
    players.remove_prefix(middle + scores.first.size());
    const std::string_view other = players.substr(0, players.size() - scores.second.size());
    const bool is_reversed = one != other && one == second_name && other == first_name;
    verdict.result = is_reversed ? scores.reversed : scores.result;
    return verdict;
  }
  return std::nullopt;
}

const EndingWords* ending_for(Notation notation, const Outcome& outcome, Side to_move) {
  const auto* const exact = first_written(
      notation, [&](const EndingWords& ending) { return outcome_of(ending, to_move) == outcome; });
  if (exact) return exact;
  // Only perpetual check makes a repetition a loss, and that is a foul.
  if (outcome.termination == "repetition" && (outcome.result == "1-0" || outcome.result == "0-1")) {
    return ending_for(notation, {kFoul, outcome.result}, to_move);
  }
  const bool stopped =
      std::any_of(kEndings.begin(), kEndings.end(), [&](const EndingWords& ending) {
        return ending.fate == none && ending.termination == outcome.termination;
      });
  if (outcome.result.empty() && !stopped) return nullptr;
  // A foul or a declaration would be an invention, where resigning is the usual way to lose.
  return first_written(notation, [&](const EndingWords& ending) {
    return outcome_of(ending, to_move).result == outcome.result &&
           (&ending == kEndings.data() || ending.fate == draws || ending.fate == none);
  });
}

}  // namespace pmn::kifu
