#include "fuzz/scribe/score.hpp"

#include <algorithm>

#include "fuzz/inputs/characters.hpp"
#include "fuzz/inputs/file.hpp"
#include "fuzz/inputs/game.hpp"
#include "fuzz/inputs/match.hpp"
#include "fuzz/scribe/starts.hpp"

namespace pmn::scribe {
namespace {

using records::Format;
using records::Ply;
using Plies = std::vector<Ply>;

constexpr std::uint64_t kMostMilliseconds = 999'999'999'999'999;

constexpr std::array<Termination, 17> kTerminations{{
    {"resignation", Termination::waiter, "投了", "%TORYO", "Wの勝ち"},
    {"checkmate", Termination::waiter, "詰み", "%TSUMI"},
    {"time forfeit", Termination::waiter, "切れ負け", "%TIME_UP", "時間切れによりWの勝ち"},
    {"rules infraction", Termination::waiter, "反則負け", "%ILLEGAL_MOVE", "Lの反則負け"},
    {"rules infraction", Termination::mover, "反則勝ち", "%?ILLEGAL_ACTION", "Wの反則勝ち"},
    {"entering king", Termination::mover, "入玉勝ち", "%KACHI", "Wの入玉勝ち"},
    {"default", Termination::first, "不戦勝", ""},
    {"default", Termination::second, "不戦敗", ""},
    {"repetition", Termination::both, "千日手", "%SENNICHITE"},
    {"impasse", Termination::both, "持将棋", "%JISHOGI"},
    {"draw", Termination::both, "", "%HIKIWAKE"},
    {"move limit", Termination::both, "", "%MAX_MOVES"},
    {"interrupted", Termination::nobody, "中断", "%CHUDAN"},
    {"no mate", Termination::nobody, "不詰", "%FUZUMI"},
    {"adjourned", Termination::nobody, "封じ手", ""},
    {"error", Termination::nobody, "", "%ERROR"},
    {"take-back", Termination::nobody, "", "%MATTA"},
}};

bool is_among(Format format, std::initializer_list<Format> formats) {
  return std::find(formats.begin(), formats.end(), format) != formats.end();
}

bool is_pcn(Format format) { return is_among(format, {Format::pcn, Format::pcn_toml}); }

Ply ply_of(const Referee& referee, const Attempt& attempt) {
  return {parse(referee.spell(attempt)).value()};
}

/// The legal moves of one piece, or those of every piece to one square.
std::vector<Attempt> some_moves(const Referee& referee, std::optional<Point> to, Choices& choices) {
  const std::vector<Point>& points = referee.board().points();
  std::vector<Attempt> found;
  const auto add = [&](const std::vector<Attempt>& attempts) {
    std::copy_if(attempts.begin(), attempts.end(), std::back_inserter(found),
                 [&](const Attempt& attempt) {
                   return attempt.to == to.value_or(attempt.to) && referee.allows(attempt);
                 });
  };
  const std::size_t first = choices.below(points.size());
  for (std::size_t tried = 0; tried < points.size() && (to || found.empty()); ++tried) {
    add(referee.movements(points[(first + tried) % points.size()]));
  }
  for (const Piece piece : to ? referee.hand() : std::vector<Piece>()) add(referee.drops(piece));
  return found;
}

class Annotator {
 public:
  Annotator(Format format, Choices& choices) : format_(format), choices_(choices) {}

  std::string comment() {
    if (!choices_.one_in(4)) return "";
    const std::string first = any_words(choices_);
    const bool has_lines = format_ == Format::pgn || is_pcn(format_) || fuzz::is_kifu(format_);
    return has_lines && choices_.one_in(3) ? first + '\n' + any_words(choices_) : first;
  }

  /// A variation's first move gets none of its own, which some formats could not tell from another
  /// of the move that it replaces.
  // The recursion is bounded: it is as deep as `depth`.
  void annotate(Plies& plies, Cursor at, int depth) {
    for (Ply& ply : plies) {
      ply.comment = comment();
      while (ply.annotations.size() < 3 && choices_.one_in(4)) {
        ply.annotations.push_back(any_glyph());
      }
      if (choices_.one_in(3)) ply.elapsed_ms = choices_.up_to(kMostMilliseconds);
      const bool may_branch = depth == kDeepest || (depth != 0 && &ply != plies.data());
      while (may_branch && ply.variations.size() < 3 && choices_.one_in(5)) {
        const std::vector<Attempt> others = some_moves(at.referee, {}, choices_);
        add_variation(ply, at, choices_.among(others), depth);
      }
      at.advance(at.attempt_of(ply));
    }
  }

  // The recursion is bounded: it is as deep as `depth`.
  void add_variation(Ply& replaced, const Cursor& at, const Attempt& first, int depth) {
    records::Variation line{{ply_of(at.referee, first)}, comment()};
    if (line.plies.front().move == replaced.move) return;
    Cursor end = at;
    end.advance(first);
    go_on(line.plies, end, choices_.below(4));
    annotate(line.plies, at, depth - 1);
    replaced.variations.push_back(std::move(line));
  }

  /// Often with a move to the square of the last one.
  void go_on(Plies& plies, Cursor& at, std::size_t count) {
    for (; count != 0; --count) {
      std::vector<Attempt> moves;
      if (choices_.one_in(2)) moves = some_moves(at.referee, at.last, choices_);
      if (moves.empty()) moves = some_moves(at.referee, {}, choices_);
      if (moves.empty()) return;
      const Attempt attempt = choices_.among(moves);
      plies.push_back(ply_of(at.referee, attempt));
      at.advance(attempt);
    }
  }

  void add_tags(std::vector<records::Tag>& tags) {
    for (const char* const name : {"Event", "Site", "Round", "White", "Black", "Note", "Own_1"}) {
      if (choices_.one_in(3)) tags.push_back({name, any_words(choices_)});
    }
    for (const char* const name : {"WhiteElo", "BlackElo"}) {
      if (choices_.one_in(4)) tags.push_back({name, std::to_string(choices_.up_to(999'999'999))});
    }
    for (const std::string moment : {"", "End"}) {
      if (!choices_.one_in(3)) continue;
      tags.push_back({moment + "Date", any_date()});
      if (choices_.one_in(3)) continue;
      tags.push_back({moment + "Time", any_clock(3)});
      if (!moment.empty() || choices_.one_in(2)) continue;
      if (is_pcn(format_) && choices_.one_in(2)) tags.back().value += '.' + field(1, 999, 1);
      const std::string zone = any_clock(2);
      tags.push_back(
          {"TimeZone", choices_.among(std::array<std::string, 3>{"UTC", '+' + zone, '-' + zone})});
    }
  }

  static constexpr int kDeepest = 3;

 private:
  unsigned any_glyph() {
    const std::array<std::size_t, 4> bounds{7, 22, 256, 0};
    const std::size_t bound = choices_.among(bounds);
    return bound == 0 ? 146 : static_cast<unsigned>(choices_.below(bound));
  }

  std::string field(std::size_t least, std::size_t most, std::size_t width = 2) {
    return padded(least + choices_.below(most - least + 1), width);
  }

  std::string any_date() {
    constexpr std::array<std::size_t, 12> kDays{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const std::size_t month = choices_.below(kDays.size());
    const std::string year = field(0, 9999, 4);
    return year + '.' + padded(month + 1, 2) + '.' + field(1, kDays[month]);
  }

  std::string any_clock(int fields) {
    std::string clock = field(0, 23);
    while (--fields != 0) clock += ':' + field(0, 59);
    return clock;
  }

  Format format_;
  Choices& choices_;
};

void add_termination(Format format, Side mover, Score& score, Choices& choices) {
  const Termination& ending = kTerminations.at(choices.below(kTerminations.size()));
  if ((format == Format::csa ? ending.csa : ending.kif).empty()) return;
  const bool is_first = mover == Side::first;
  const std::array results{
      is_first ? "0-1" : "1-0", is_first ? "1-0" : "0-1", "1-0", "0-1", "1/2-1/2", ""};
  score.termination = &ending;
  score.record.result = results.at(ending.winner);
  score.record.header.tags.push_back({"Termination", std::string(ending.name)});
  if (format == Format::ki2) return;
  score.termination_ms = choices.up_to(kMostMilliseconds);
  if (format == Format::kif) score.termination_ms -= score.termination_ms % 1000;
  if (score.termination_ms == 0) return;
  score.record.header.tags.push_back(
      {"TerminationMilliseconds", std::to_string(score.termination_ms)});
}

void add_counters(Score& score, Choices& choices) {
  const bool is_shogi = score.start.board().sport() == Sport::shogi;
  const std::uint64_t moves = 1 + choices.up_to(999'999'998);
  score.counters = {2 * moves + (score.start.turn() == Side::first ? 0 : 1),
                    is_shogi ? 0 : choices.below(100)};
  score.record.header.fen = engine_position(score.start, score.counters);
}

/// Whether the board shows how the game ends, which a result may then not contradict.
bool has_ended(const Score& score) {
  const records::Header& header = score.record.header;
  Game game(*header.rules, *header.start);
  for (const Ply& ply : score.record.plies) static_cast<void>(game.play(*ply.move));
  return game.ending().has_value();
}

// The recursion is bounded: it is as deep as the Annotator goes.
std::uint64_t count_variations(const Ply& ply) {
  std::uint64_t count = ply.variations.size();
  for (const records::Variation& line : ply.variations) {
    for (const Ply& inner : line.plies) count += count_variations(inner);
  }
  return count;
}

// The recursion is bounded: it is as deep as the Annotator goes.
void leave_out(Format format, Plies& plies, records::LeftOut& count) {
  using enum Format;
  const bool is_tree = is_among(format, {pmn, pan, pgn, pcn, pcn_toml});
  for (Ply& ply : plies) {
    if (!is_tree) count.annotations += std::exchange(ply.annotations, {}).size();
    const std::optional<std::uint64_t> time = ply.elapsed_ms;
    if (!is_among(format, {pcn, pcn_toml, kif, csa})) ply.elapsed_ms.reset();
    if (time && format == kif) ply.elapsed_ms = *time - *time % 1000;
    count.times += time != ply.elapsed_ms ? 1U : 0U;
    if (!is_tree && !is_among(format, {kif, ki2})) {
      count.variations += count_variations(ply);
      ply.variations.clear();
    }
    for (records::Variation& line : ply.variations) leave_out(format, line.plies, count);
  }
}

}  // namespace

std::string any_words(Choices& choices) {
  constexpr std::array<std::pair<char32_t, std::size_t>, 7> kScripts{{{'a', 26},
                                                                      {'!', 90},
                                                                      {'!', 90},
                                                                      {'|', 1},
                                                                      {0xA1, 0x2000 - 0xA1},
                                                                      {0x3001, 0xA000},
                                                                      {0x10000, 0xFFFF}}};
  std::string text;
  for (std::size_t words = 1 + choices.up_to(7); words != 0; --words) {
    text += text.empty() ? "w" : " w";
    const auto [first, count] = choices.among(kScripts);
    for (std::size_t length = choices.below(4); length != 0; --length) {
      const auto character = static_cast<char32_t>(first + choices.below(count));
      if (character != 0x1680) text += fuzz::utf8(character);
    }
  }
  return text;
}

Sport any_sport(Format format, Choices& choices) {
  for (const char letter : std::string_view("csxk")) {
    if (fuzz::implied_rules(format) == fuzz::rules_of(letter)) return static_cast<Sport>(letter);
  }
  const bool keeps_markers = format == Format::pmn || is_pcn(format);
  return static_cast<Sport>(choices.among(std::string_view(keeps_markers ? "csxk" : "csx")));
}

Score any_score(Format format, Sport sport, std::string_view script, Choices& choices) {
  const Start start = any_start(sport, fuzz::take_line(script), choices);
  const std::string whole = static_cast<char>(sport) + start.line + '\n' + std::string(script);
  fuzz::Match match(whole);
  Score score{
      .record = {.header = {.rules = match.game().rules(), .start = match.game().position()}},
      .start = *match.referee()};

  Annotator annotator(format, choices);
  Plies& plies = score.record.plies;
  Cursor end{score.start, 0, start.crowded};
  const std::vector<Attempt> rivals =
      start.crowded ? some_moves(score.start, start.crowded, choices) : std::vector<Attempt>();
  while (rivals.empty() && match.next()) {
    const std::optional<Attempt> attempt = match.verdict(match.move());
    if (!attempt || !match.play()) continue;
    plies.push_back(ply_of(end.referee, *attempt));
    end.advance(*attempt);
  }
  if (!rivals.empty()) {
    plies.push_back(ply_of(end.referee, rivals.front()));
    end.advance(rivals.front());
  }
  annotator.go_on(plies, end, choices.below(8));
  annotator.annotate(plies, {score.start}, Annotator::kDeepest);
  for (const Attempt& rival : rivals) annotator.add_variation(plies[0], {score.start}, rival, 1);

  score.record.comment = annotator.comment();
  annotator.add_tags(score.record.header.tags);
  const bool may_end = !has_ended(score) && !choices.one_in(4);
  if (fuzz::is_kifu(format)) {
    if (may_end) add_termination(format, end.referee.turn(), score, choices);
  } else if (sport != Sport::sanki && choices.one_in(3)) {
    add_counters(score, choices);
  } else if (may_end) {
    score.record.result = choices.among(std::array{"1-0", "0-1", "1/2-1/2", "1/2-0", "0-1/2"});
  }
  return score;
}

void leave_out(Format format, Score& score, records::LeftOut& count) {
  leave_out(format, score.record.plies, count);
}

}  // namespace pmn::scribe
