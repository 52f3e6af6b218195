// Times the library and its baselines on the same moves. report.py runs it and prints the ratios.

#include <algorithm>
#include <fstream>
#include <map>
#include <random>
#include <span>

#include <benchmark/benchmark.h>
#include <re2/re2.h>

#include <pmn/pmn.hpp>

#include "tests/bench/playouts.hpp"

bool re2c_accepts(const char* text);

namespace pmn::bench {
namespace {

// So many that the processor cannot learn the sequence of branches.
constexpr std::size_t kMovesOfEachKind = 100'000;

/// Texts packed side by side, each followed by a NUL for re2c.
class Texts {
 public:
  explicit Texts(const std::vector<std::string>& texts) {
    for (const std::string& text : texts) {
      bytes_.insert(bytes_.end(), text.data(), text.data() + text.size() + 1);
    }
    const char* at = bytes_.data();
    for (const std::string& text : texts) {
      views_.emplace_back(at, text.size());
      at += text.size() + 1;
    }
  }
  const std::vector<std::string_view>& views() const { return views_; }

 private:
  std::vector<char> bytes_;
  std::vector<std::string_view> views_;
};

std::vector<std::string> shuffled_mix(const std::vector<Playout>& a,
                                      const std::vector<Playout>& b) {
  std::vector<std::string> mix;
  for (const auto* games : {&a, &b}) {
    for (const Playout& game : *games) mix.insert(mix.end(), game.moves.begin(), game.moves.end());
  }
  std::shuffle(mix.begin(), mix.end(), std::mt19937(1));
  return mix;
}

/// Each move with one byte replaced by one that no move has.
std::vector<std::string> spoiled(std::vector<std::string> moves) {
  std::mt19937 random(2);
  for (std::string& move : moves) move[random() % move.size()] = '_';
  return moves;
}

/// Each move as people get it wrong: as UCI, with a piece's letter, or with a mark of check.
std::vector<std::string> slipped(std::vector<std::string> moves) {
  std::mt19937 random(3);
  for (std::string& move : moves) {
    const auto slip = random() % 3;
    if (slip == 0) move.erase(move.find_first_of("-+~*"), 1);
    if (slip == 1) move.insert(0, "N");
    if (slip == 2) move += '+';
  }
  std::erase_if(moves, [](const std::string& text) { return re2c_accepts(text.c_str()); });
  return moves;
}

std::string all_patterns() {
  std::ifstream file(PMN_PATTERNS);
  std::string patterns;
  for (std::string line; std::getline(file, line);) {
    patterns += (patterns.empty() ? "" : "|") + line;
  }
  return patterns;
}

/// Registers `work` over `items`, and fails the benchmark unless it holds for every one.
template <typename Item, typename Work>
void add([[maybe_unused]] const char* name, const std::vector<Item>& items, std::size_t moves,
         Work work) {
  [[maybe_unused]] const auto measure = [&items, moves, work](benchmark::State& state) mutable {
    for ([[maybe_unused]] auto iteration : state) {
      std::size_t held = 0;
      for (const Item& item : items) held += work(item) ? 1U : 0U;
      if (held != items.size()) state.SkipWithError("wrong result");
    }
    state.counters["moves"] = static_cast<double>(moves);
  };
#ifndef __clang_analyzer__  // It cannot see that the registry owns what it is given.
  benchmark::RegisterBenchmark(name, measure);
#endif
}

/// Registers `work` over texts.
template <typename Work>
void add(const char* name, const Texts& texts, Work work) {
  add(name, texts.views(), texts.views().size(), work);
}

/// Games to replay, each from a start that is copied anew inside the timing.
class Replays {
 public:
  Replays(const RuleSystem& rules, const std::vector<Playout>& games) : rules_(rules) {
    games_.reserve(games.size());
    for (const Playout& game : games) {
      const Game& start = starts_.try_emplace(game.start, rules, game.start).first->second;
      games_.push_back({&start, Texts(game.moves)});
      moves_ += game.moves.size();
    }
  }

  void add_apply(const char* name) const {
    add(name, games_, moves_, [this, position = rules_.start()](const Replay& replay) mutable {
      position = replay.start->position();
      return replay.all([&](const Move& move) { return apply(position, move, rules_); });
    });
  }

  void add_play(const char* name) const {
    add(name, games_, moves_, [](const Replay& replay) {
      Game game = *replay.start;
      return replay.all([&](const Move& move) { return game.play(move); });
    });
  }

 private:
  struct Replay {
    const Game* start;
    Texts texts;

    bool all(auto play) const {
      return std::all_of(texts.views().begin(), texts.views().end(), [&](std::string_view text) {
        const auto move = parse(text);
        return move && play(*move);
      });
    }
  };

  const RuleSystem& rules_;
  std::map<Position, Game> starts_;
  std::vector<Replay> games_;
  std::size_t moves_ = 0;
};

/// Registers a game of shogi that goes round in four moves, and asks for its ending after each.
void add_shuffle(const char* name, const std::vector<Move>& round, std::size_t plies) {
  static const std::vector<int> once{0};
  add(name, once, plies, [&round, plies](int) {
    Game game(shogi());
    std::size_t ended = 0;
    for (std::size_t ply = 0; ply < plies && game.play(round[ply % round.size()]); ++ply) {
      ended += game.ending() ? 1U : 0U;
    }
    // The start stands for the fourth time after twelve plies.
    return ended == plies - 11;
  });
}

/// A game before one of its moves, with that move in SAN.
struct Question {
  Game game;
  std::string san;
  Move move;
};

/// So few that their games stay in the cache, as a server's one game would.
std::vector<Question> questions(const std::vector<Playout>& games) {
  constexpr std::size_t kGames = 25;
  std::vector<Question> all;
  for (const Playout& playout : std::span(games).first(kGames)) {
    Game game(chess());
    for (const std::string& text : playout.moves) {
      const Move move = *parse(text);
      all.push_back({game, *san::from_pmn(game, move), move});
      if (game.play(move)) game.clear_history();
    }
  }
  return all;
}

/// Writes a game a line, for the benchmarks of the command.
void write_games(const std::string& path, const std::vector<Playout>& games) {
  std::ofstream file(path);
  for (const Playout& game : games) {
    for (const std::string& move : game.moves) file << move << ' ';
    file << '\n';
  }
}

/// Chess as a user would write it, to show that the built-in one has no advantage.
BoardGame users_chess() {
  const Gait forward = Gait::step(0, 1);
  const Gait rook = Gait::slide(0, 1).around();
  const Gait bishop = Gait::slide(1, 1).around();
  const std::vector<Gait> pawn{forward.quiet(), Gait::step(0, 2).lame().quiet().opening(),
                               Gait::step(1, 1).capturing().en_passant()};
  return BoardGame({.start = chess().start(),
                    .pieces = {{"K^", {forward.around(), Gait::step(1, 1).around()}},
                               {"Q", {rook, bishop}},
                               {"R", {rook}},
                               {"B", {bishop}},
                               {"N", {Gait::step(1, 2).around()}},
                               {"P", pawn, "QRBN"}},
                    .castling = true,
                    .markers = BoardGame::Markers::rights});
}

void run(const char* folder) {
  const auto chess_games = playouts(chess(), {chess().start()}, 80, kMovesOfEachKind);
  const auto shogi_games = playouts(shogi(), {shogi().start()}, 110, kMovesOfEachKind);
  const auto sanki_games = playouts(sanki(), sanki_starts(), 80, kMovesOfEachKind);
  const std::vector<std::string> mix = shuffled_mix(chess_games, shogi_games);
  if (folder) {
    write_games(std::string(folder) + "/chess.txt", chess_games);
    write_games(std::string(folder) + "/shogi.txt", shogi_games);
  }

  RE2::Options options(RE2::Latin1);
  options.set_never_capture(true);
  const RE2 regex(all_patterns(), options);
  const auto parses = [](std::string_view text) {
    auto move = parse(text);
    benchmark::DoNotOptimize(move);
    return move.has_value();
  };

  const Texts valid(mix);
  add("re2c", valid, [](auto text) { return re2c_accepts(text.data()); });
  add("re2", valid, [&](auto text) { return RE2::FullMatch({text.data(), text.size()}, regex); });
  add("is_valid", valid, [](auto text) { return is_valid(text); });
  add("parse", valid, parses);

  const Texts invalid(spoiled(mix));
  add("re2c_invalid", invalid, [](auto text) { return !re2c_accepts(text.data()); });
  add("is_valid_invalid", invalid, [](auto text) { return !is_valid(text); });
  add("parse_invalid", invalid, [&](auto text) { return !parses(text); });

  const Texts slips(slipped(mix));
  add("re2c_slips", slips, [](auto text) { return !re2c_accepts(text.data()); });
  add("parse_slips", slips, [&](auto text) { return !parses(text); });

  const Replays chess_replays(chess(), chess_games);
  const Replays shogi_replays(shogi(), shogi_games);
  const Replays sanki_replays(sanki(), sanki_games);
  const BoardGame users_rules = users_chess();
  const Replays users_replays(users_rules, chess_games);
  chess_replays.add_apply("apply_chess");
  users_replays.add_apply("apply_users_chess");
  users_replays.add_play("play_users_chess");
  shogi_replays.add_apply("apply_shogi");
  chess_replays.add_play("play_chess");
  shogi_replays.add_play("play_shogi");
  sanki_replays.add_play("play_sanki");

  const std::vector<Question> asked = questions(chess_games);
  add("san", asked, asked.size(),
      [](const Question& one) { return san::to_pmn(one.game, one.san) == one.move; });
  add("read_move", asked, asked.size(),
      [](const Question& one) { return notations::read_move(one.game, one.san) == one.move; });

  const std::vector<Move> round{*parse("h2-g2"), *parse("b8-c8"), *parse("g2-h2"), *parse("c8-b8")};
  add_shuffle("shuffle_short", round, 500);
  add_shuffle("shuffle_long", round, 5000);
  benchmark::RunSpecifiedBenchmarks();
}

}  // namespace
}  // namespace pmn::bench

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  pmn::bench::run(argc > 1 ? argv[1] : nullptr);
}
