#include <array>

#include <pmn/records.hpp>

namespace pmn::records {

std::string to_string(const LeftOut& left_out) {
  struct Kind {
    std::uint64_t count;
    std::string_view one;
    std::string_view many;
  };
  std::string text;
  for (const auto& [count, one, many] : std::array<Kind, 14>{
           {{left_out.tags, "tag", "tags"},
            {left_out.comments, "comment", "comments"},
            {left_out.results, "result", "results"},
            {left_out.variations, "variation", "variations"},
            {left_out.annotations, "annotation", "annotations"},
            {left_out.times, "move's time", "moves' times"},
            {left_out.rights, "FEN's rights", "FENs' rights"},
            {left_out.counters, "position's move counters", "positions' move counters"},
            {left_out.markers, "position's markers or Hands", "positions' markers or Hands"},
            {left_out.keys, "PCN key", "PCN keys"},
            {left_out.lines, "line that is passed over", "lines that are passed over"},
            {left_out.places, "comment's place after a variation",
             "comments' places after variations"},
            {left_out.controls, "control character", "control characters"},
            {left_out.braces, "brace in a comment", "braces in comments"}}}) {
    if (count == 0) continue;
    text.append(text.empty() ? "" : ", ")
        .append(std::to_string(count))
        .append(" ")
        .append(count == 1 ? one : many);
  }
  return text;
}

}  // namespace pmn::records
