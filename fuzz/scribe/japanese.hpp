#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "fuzz/scribe/spelling.hpp"

/// The moves and the starts of KIF, KI2 and CSA.
namespace pmn::scribe {

/// The pieces that a hand of shogi may hold, in its customary order.
constexpr std::string_view kHeld = "RBGSNLP";

struct Handicap {
  std::string_view name;
  std::string_view removed;  ///< As CSA lists them after `PI`.
  bool needs_diagram = false;
};

// clang-format off
constexpr std::array<Handicap, 16> kHandicaps{{
    {"平手", ""}, {"香落ち", "11KY"}, {"右香落ち", "91KY"}, {"角落ち", "22KA"}, {"飛車落ち", "82HI"},
    {"飛香落ち", "82HI11KY"}, {"二枚落ち", "82HI22KA"}, {"三枚落ち", "82HI22KA11KY", true},
    {"四枚落ち", "82HI22KA91KY11KY"}, {"五枚落ち", "82HI22KA91KY81KE11KY", true},
    {"左五枚落ち", "82HI22KA91KY21KE11KY", true}, {"六枚落ち", "82HI22KA91KY81KE21KE11KY"},
    {"左七枚落ち", "82HI22KA91KY81KE31GI21KE11KY", true},
    {"右七枚落ち", "82HI22KA91KY81KE71GI21KE11KY", true},
    {"八枚落ち", "82HI22KA91KY81KE71GI31GI21KE11KY"},
    {"十枚落ち", "82HI22KA91KY81KE71GI61KI41KI31GI21KE11KY"}}};
// clang-format on

std::string kifu_move(records::Format format, const Referee& referee, const Attempt& attempt,
                      Pen& pen, std::optional<Point> last);

void write_diagram(const Referee& referee, Pen& pen);

/// In rows, or as lists of pieces.
void write_csa_board(const Referee& referee, Pen& pen);

void write_csa_hands(const Referee& referee, Pen& pen);

}  // namespace pmn::scribe
