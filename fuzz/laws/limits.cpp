#include <algorithm>
#include <array>
#include <string>

#include <pmn/game.hpp>

#include "fuzz/inputs/file.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using records::Format;
using records::Record;

/// A game with one thing about as long, as many or as deep as a reader allows.
Record near_a_limit(Rules rules, fuzz::Choices& choices) {
  const auto near = [&](std::size_t limit) {
    return limit / choices.among(std::array{1U, 1U, 2U, 4U, 6U}) + 2 - choices.below(12);
  };
  const auto text = [&](std::size_t size) {
    const std::string_view unit = choices.among(std::array{"a", "a ", "\"", "}", "a\n", "\u00E9"});
    std::string made;
    while (made.size() + unit.size() <= size) made += unit;
    return made;
  };
  Record game{.header = {.rules = rules, .start = rules->start()}};
  Game played(*rules);
  const Move first = played.legal_moves().front();
  records::Ply* ply = &game.plies.emplace_back(records::Ply{first});
  std::vector<records::Tag>& tags = game.header.tags;
  switch (choices.below(5)) {
    case 0:
      tags.push_back({"Event", text(near(records::kMaxTagBytes))});
      break;
    case 1:
      for (std::size_t count = near(records::kMaxTags); tags.size() < count;) {
        tags.push_back({"T" + std::to_string(tags.size()), "a"});
      }
      break;
    case 2:
      for (auto depth =
               near(choices.among(std::array{records::kMaxPcnDepth, records::kMaxVariationDepth}));
           depth != 0; --depth) {
        ply = &ply->variations.emplace_back(records::Variation{{{first}}}).plies.front();
      }
      break;
    default:
      (choices.one_in(2) ? game.comment : ply->comment) = text(near(records::kMaxCommentBytes));
  }
  return game;
}

/// Joins what `part` gives for each number below `count`.
std::string numbered_parts(std::size_t count, const auto& part) {
  std::string text;
  for (std::size_t number = 0; number < count; ++number) text += part(std::to_string(number));
  return text;
}

std::string times(std::size_t count, std::string_view unit) {
  std::string text;
  while (count-- != 0) text += unit;
  return text;
}

/// One of the limits that docs/limits.md states.
struct StatedLimit {
  std::size_t most;
  Format format;
  std::string (*file_with)(std::size_t);  ///< A file of one move, with so much of the thing.
};

constexpr std::array<StatedLimit, 15> kStatedLimits{{
    {65'536, Format::pgn,
     [](std::size_t bytes) { return "[A \"" + std::string(bytes - 6, 'a') + "\"]\ne4 *"; }},
    {1024, Format::pgn,
     [](std::size_t tags) {
       return numbered_parts(tags, [](auto name) { return "[T" + name + " \"a\"]\n"; }) + "e4 *";
     }},
    {1'048'576, Format::pgn,
     [](std::size_t bytes) { return "e4 {" + std::string(bytes, 'a') + "} *"; }},
    {2'097'152, Format::uci,
     [](std::size_t bytes) {
       const std::string half = '{' + std::string(1'048'574, 'a') + "}\n";
       return half + '{' + std::string(bytes - 1'048'578, 'a') + "}\ne2e4";
     }},
    {1024, Format::pgn,
     [](std::size_t depth) { return "e4 " + times(depth, "(d4 ") + times(depth, ")") + " *"; }},
    {256, Format::pcn,
     [](std::size_t depth) {
       return R"({"setup": {"feen": "1 / C/c"}, "plies": [{"pmn": "..."}], "own": )" +
              times(depth - 1, "[") + times(depth - 1, "]") + '}';
     }},
    {65'536, Format::pcn_toml,
     [](std::size_t dots) {
       const auto key = [](auto name) { return name + times(64, ".a") + " = 1\n"; };
       return "[setup]\nfeen = '1 / C/c'\n[[plies]]\npmn = '...'\n" +
              numbered_parts(dots / 64, key) + "last" + times(dots % 64, ".a") + " = 1\n";
     }},
    {1024, Format::pmn, [](std::size_t bytes) { return "b-" + std::string(bytes - 2, 'a'); }},
    {256, Format::triple,
     [](std::size_t bytes) { return R"(["e2","e4",null)" + std::string(bytes - 16, ' ') + ']'; }},
    {1'048'576, Format::pmn, [](std::size_t bytes) { return "a-b #" + std::string(bytes, 'a'); }},
    {1'048'576, Format::kif,
     [](std::size_t bytes) { return "1 ７六歩(77)\n*" + std::string(bytes, 'a') + '\n'; }},
    {65'536, Format::pmn,
     [](std::size_t bytes) { return "position " + std::string(bytes - 6, 'P') + " / C/c\n..."; }},
    {4096, Format::flat,
     [](std::size_t steps) {
       return R"(["a","b","P")" + times(steps - 1, R"(,"b","a","P")") + ']';
     }},
    {256, Format::pcn_toml,
     [](std::size_t depth) {
       return "setup.feen = '1 / C/c'\nplies = [{pmn = '...'}]\nown = " + times(depth - 1, "[") +
              times(depth - 1, "]");
     }},
    {65'536, Format::csa,
     [](std::size_t bytes) {
       return "V2.2\n$A:" + std::string(bytes - 3, 'a') + "\nPI\n+\n+7776FU\n";
     }},
}};

}  // namespace

void survival_at_limits(std::string_view choices) {
  fuzz::Choices chosen(choices);
  const Format format = fuzz::any_format(chosen);
  const Rules implied = fuzz::implied_rules(format);
  const Record game = near_a_limit(implied ? implied : Rules(chess()), chosen);
  std::string text;
  records::Writer writer(
      format, [&](std::string_view more) { text += more; }, /*keep=*/true);
  if (!writer.write(game)) return;
  const records::Collection again = collected(text, {.format = format, .rules = game.header.rules});
  require(again.tally.errors == 0 && again.tally.games == 1 && again.tally.moves == 1,
          "what is written can be read", to_string(format), text.substr(0, 400), text.size(),
          Shown{again.diagnostics});
}

void stated_limits(std::string_view choices) {
  fuzz::Choices chosen(choices);
  const StatedLimit& limit = kStatedLimits.at(chosen.below(256) % kStatedLimits.size());
  const std::size_t step = chosen.one_in(2) ? chosen.below(64) : 0;
  const records::Collection within =
      collected(limit.file_with(limit.most - step), {.detect = true});
  require(within.diagnostics.empty() && within.tally.moves == 1 &&
              within.records.front().header.format == limit.format,
          "a file within a limit is detected and read", limit.most, step,
          Shown{within.diagnostics});
  const records::Collection past =
      collected(limit.file_with(limit.most + 1 + step), {.format = limit.format});
  require(past.tally.errors == 1 && past.diagnostics.front().code == Code::limit_exceeded,
          "a file past a limit gets one error that says so", limit.most, step,
          Shown{past.diagnostics});
}

}  // namespace pmn::laws
