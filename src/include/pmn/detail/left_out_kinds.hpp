#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include <pmn/records.hpp>

namespace pmn::detail {

/// A member of LeftOut, with its key in JavaScript and Python, and its words.
struct LeftOutKind {
  std::uint64_t records::LeftOut::*count;
  const char* key;
  std::string_view one;
  std::string_view many;
};

inline constexpr std::array<LeftOutKind, 14> kLeftOutKinds = [] {
  using records::LeftOut;
  return std::array<LeftOutKind, 14>{{
      {&LeftOut::tags, "tags", "tag", "tags"},
      {&LeftOut::comments, "comments", "comment", "comments"},
      {&LeftOut::results, "results", "result", "results"},
      {&LeftOut::variations, "variations", "variation", "variations"},
      {&LeftOut::annotations, "annotations", "annotation", "annotations"},
      {&LeftOut::times, "times", "move's time", "moves' times"},
      {&LeftOut::rights, "rights", "FEN's rights", "FENs' rights"},
      {&LeftOut::counters, "counters", "position's move counters", "positions' move counters"},
      {&LeftOut::markers, "markers", "position's markers or Hands", "positions' markers or Hands"},
      {&LeftOut::keys, "keys", "PCN key", "PCN keys"},
      {&LeftOut::lines, "lines", "line that is passed over", "lines that are passed over"},
      {&LeftOut::places, "places", "comment's place after a variation",
       "comments' places after variations"},
      {&LeftOut::controls, "controls", "control character", "control characters"},
      {&LeftOut::braces, "braces", "brace in a comment", "braces in comments"},
  }};
}();

}  // namespace pmn::detail
