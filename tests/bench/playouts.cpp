#include "tests/bench/playouts.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <iterator>
#include <random>
#include <stdexcept>

#include <pmn/game.hpp>

namespace pmn::bench {
namespace {

/// Among all legal moves alike, captures would be too rare, and drops too common.
Move choose(const std::vector<Move>& legal, std::mt19937& random) {
  const auto roll = random() % 100;
  Form wanted = Form::move_quiet;
  if (roll < 40) wanted = roll < 30 ? Form::move_capture : Form::move_special;
  if (roll >= 65) wanted = Form::drop_quiet;
  for (const Form form : {wanted, Form::move_quiet}) {
    std::vector<Move> pool;
    std::copy_if(legal.begin(), legal.end(), std::back_inserter(pool),
                 [&](const Move& move) { return move.form() == form; });
    if (!pool.empty()) return pool[random() % pool.size()];
  }
  return legal[random() % legal.size()];
}

std::string lower(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(c));
  return text;
}

}  // namespace

std::vector<Playout> playouts(const RuleSystem& rules, const std::vector<Position>& starts,
                              std::size_t length, std::size_t total) {
  std::mt19937 random(2025);
  std::vector<Playout> games;
  for (std::size_t played = 0; played < total; played += games.back().moves.size()) {
    Playout playout{starts[games.size() % starts.size()], {}};
    Game game(rules, playout.start);
    while (playout.moves.size() < length) {
      const std::vector<Move> legal = game.legal_moves();
      if (legal.empty()) break;
      const Move move = choose(legal, random);
      if (!game.play(move)) throw std::logic_error("refused: " + to_string(move));
      playout.moves.push_back(to_string(move));
    }
    games.push_back(std::move(playout));
  }
  return games;
}

std::vector<Position> sanki_starts() {
  struct Army {
    std::string style, back_rank, soldiers;
  };
  const std::array<Army, 3> armies{{{"W", "-RNBQK^BN-R", "+P+P+P+P+P+P+P+P"},
                                    {"J", "-RNBIK^BN-R", "+F+F+F+F+F+F+F+F"},
                                    {"C", "-RNBEG^BN-R", "+S+S+S+S+S+S+S+S"}}};
  std::vector<Position> starts;
  for (const Army& first : armies) {
    for (const Army& second : armies) {
      const std::string feen = lower(second.back_rank + '/' + second.soldiers) + "/8/8/8/8/" +
                               first.soldiers + '/' + first.back_rank + " / " + first.style + '/' +
                               lower(second.style);
      starts.push_back(Position::parse(feen).value());
    }
  }
  return starts;
}

}  // namespace pmn::bench
