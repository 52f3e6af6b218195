#include "fuzz/inputs/invention.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "fuzz/inputs/model.hpp"

namespace pmn::fuzz {
namespace {

using Words = std::initializer_list<const char*>;

std::string quoted_key(std::string_view key, const std::string& text) {
  return std::string(key) + " = '" + text + "'\n";
}

class Inventor {
 public:
  explicit Inventor(Choices& choices) : choices_(choices) {
    const auto size = [&](std::size_t least, std::size_t most) {
      return least + choices.below(most - least + 1);
    };
    const std::vector<std::vector<std::size_t>> odd{{9},    {3, 3, 3}, {5, 4, 2}, {2, 3, 2, 2},
                                                    {9, 8}, {13, 11},  {70}};
    model_.shape = choices.one_in(5) ? choices.among(odd) : std::vector{size(3, 8), size(4, 6)};
    model_.board.resize(std::accumulate(model_.shape.begin(), model_.shape.end(), std::size_t{1},
                                        std::multiplies<>()));
    model_.styles = {'C', 'c'};
  }

  std::string toml() && {
    has_royal_ = !choices_.one_in(4);
    choose_captures();
    choose_drops();
    choose_castling();
    choose_endings();
    if (choices_.one_in(2) || turns_) {
      keys_ += choices_.one_in(3) ? region("promotion_zone") : "promotion_zone = 2\n";
    }
    add_king();
    add_pawn();
    add_others();
    set_pieces();
    return quoted_key("start", write_feen(model_)) + keys_ + pieces_;
  }

 private:
  std::string word(Words words) { return choices_.among(words); }
  std::string maybe(std::size_t times, const std::string& line) {
    return choices_.one_in(times) ? line : "";
  }
  std::size_t files() const { return model_.shape[0]; }

  std::string squares() {
    std::string text = maybe(3, "not ");
    for (std::size_t count = 1 + choices_.below(2); count-- > 0;) {
      text += to_string(square_of(model_, choices_.below(model_.board.size()))) + '-';
      text += to_string(square_of(model_, choices_.below(model_.board.size()))) +
              (count > 0 ? " " : "");
    }
    return text;
  }

  std::string region(const std::string& key) {
    if (!choices_.one_in(4)) return quoted_key(key, choices_.one_in(8) ? "all" : squares());
    const std::string first = squares();
    return key + " = { first = '" + first + "', second = '" + squares() + "' }\n";
  }

  void choose_captures() {
    capture_ =
        word({"displacement", "displacement", "distance", "custodian", "surrounding", "blast"});
    keys_ += quoted_key("capture", capture_);
    keys_ += maybe(6, "must_capture = true\n");
    if (capture_ == "custodian" && choices_.one_in(2)) keys_ += region("hostile");
    check_ = word({"usual", "usual", "usual", "none", "forbidden"});
    keys_ += quoted_key("check", check_);
  }

  void choose_drops() {
    drops_ = word({"", "drops", "reserves"});
    if (drops_.empty()) return;
    turns_ = choices_.one_in(4);
    keys_ += drops_ + " = true\n" + (turns_ ? "drop_either_face = true\n" : "");
    keys_ += maybe(5, "must_drop = true\n");
    keys_ += maybe(3, "drop_captures = true\n");
    if (choices_.one_in(3)) keys_ += region("drop_zone");
  }

  void choose_castling() {
    castles_ = model_.shape.size() > 1 && files() >= 5 && choices_.one_in(2);
    if (!castles_) return;
    keys_ += "castling = true\n";
    king_file_ = files() / 2;
    if (has_royal_ && choices_.one_in(3)) {
      keys_ += quoted_key("king_from", "any");
      king_file_ = 1 + choices_.below(files() - 2);
    } else if (drops_ == "drops" && capture_ == "blast") {
      // What a blast then makes of a player's own rook is not worth the Umpire's knowing.
      keys_.erase(keys_.rfind("castling"));
      castles_ = false;
    } else if (choices_.one_in(2)) {
      keys_ += word({"king_to = 'be'\n", "king_to = 'ae'\nrook_to = 'cb'\n"});
    }
  }

  void choose_endings() {
    keys_ += quoted_key("stalemate", word({"draw", "loss", "win"}));
    keys_ += word({"", "", "pass = true\n", "pass = true\ntwo_passes = true\n"});
    if (choices_.one_in(3)) keys_ += quoted_key("no_pieces", word({"draw", "loss", "win"}));
    if (has_royal_ && check_ != "none") keys_ += maybe(4, "checks = 2\n");
  }

  void add_king() {
    pieces_ += has_royal_ ? "[pieces.'K^']\n" : "[pieces.K]\n";
    pieces_ += quoted_key("moves", word({"K", "K", "W", "WkfR", "mWcF"}));
    if (!choices_.one_in(4)) return;
    pieces_ += region("goal");
    keys_ += maybe(2, "goal_reply = true\n");
  }

  void add_pawn() {
    pieces_ += "[pieces.P]\n";
    pieces_ +=
        quoted_key("moves", word({"fmWfceFifmnD", "mfFcefWimfnA", "fmWfceFifmW2", "fmWfcF", "fW"}));
    pieces_ +=
        quoted_key("promote", word({"may", "may", "must", "always", "standing", "stepping"}));
    pieces_ +=
        word({"promotions = 'RA'\n", "promotions = 'A'\nreverts = true\n", "promotions = 'R'\n"});
    pieces_ += maybe(2, "pawn = true\n");
    pieces_ += maybe(2, "blast_proof = true\n");
    for (const char* const key : {"opening", "en_passant", "promotion_zone", "drop_zone"}) {
      if (choices_.one_in(5)) pieces_ += region(key);
    }
  }

  std::string atom() {
    if (model_.shape.size() == 3 && choices_.one_in(2)) {
      return word({"(1,1,1)", "(1,1,1)0", "m[0,0,1]", "c[1,0,-1]2", "n(2,1,1)"});
    }
    const std::string letter = word({"W", "F", "D", "N", "A", "H", "L", "J", "G", "W", "F"});
    std::string text = letter == "W" || letter == "D" || letter == "H"
                           ? word({"", "", "f", "b", "s", "v", "fs", "l", "r"})
                           : word({"", "", "f", "b", "l"});
    if (letter == "N") text = word({"", "ff", "fs", "fh", "bb", "r"});
    // Never neither, since two atoms alike in a row would be one that slides.
    text += word({"mc", "mc", "m", "c"});
    if (!choices_.one_in(2)) return text + maybe(3, "n") + letter;
    text += word({"", "", "p", "g"});
    return text + letter + (text.back() == 'g' ? letter : word({"0", "0", "2"}));
  }

  void add_others() {
    pieces_ += "[pieces.R]\n" + quoted_key("moves", word({"R", "mR", "mRcpR", "R2"}));
    pieces_ += maybe(4, "at_most = 1\n");
    for (const char* const name : {"A", "B", "'+B'"}) {
      pieces_ += "[pieces." + std::string(name) + "]\n";
      std::string moves = choices_.one_in(8) ? "" : atom();
      if (!moves.empty() && choices_.one_in(2)) moves += atom();
      pieces_ += quoted_key("moves", moves);
      if (!moves.empty() && choices_.one_in(6)) {
        pieces_ += quoted_key("abroad", "sW") + maybe(2, region("abroad_zone"));
      }
      if (choices_.one_in(6)) {
        pieces_ += choices_.one_in(2) ? region("area") : word({"margin = 1\n", "ranks = 3\n"});
      }
      if (name[0] == 'B') pieces_ += "promotions = '+'\n" + maybe(3, "promote = 'always'\n");
      if (name[0] == '\'') pieces_ += maybe(3, "promotions = '-'\npromote = 'always'\n");
    }
  }

  void set_pieces() {
    const std::size_t cells = model_.board.size();
    const auto piece = [&](char name, Side side) {
      return Piece::from_parts({.name = name, .side = side, .terminal = name == 'K' && has_royal_})
          .value();
    };
    const auto any_piece = [&](Side side) {
      return piece(choices_.among(std::string_view("PPPRAB")), side);
    };
    const std::size_t room = cells - 6;
    const std::size_t held = drops_.empty() ? 0 : choices_.below(std::min<std::size_t>(room, 8));
    for (std::size_t index = 0; index < held; ++index) {
      ++model_.hands[index % 2][any_piece(index % 2 == 0 ? Side::first : Side::second)];
    }
    for (std::size_t count = choices_.below(std::min<std::size_t>(room - held, 24)); count-- > 0;) {
      const std::size_t cell = choices_.below(cells);
      model_.board[cell] = any_piece(choices_.one_in(2) ? Side::first : Side::second);
    }
    // FEEN writes the second player's home rank first.
    for (const auto& [side, home] :
         {std::pair(Side::second, std::size_t{0}), std::pair(Side::first, cells - files())}) {
      if (castles_) {
        std::fill_n(model_.board.begin() + static_cast<std::ptrdiff_t>(home), files(),
                    std::nullopt);
        model_.board[home] = model_.board[home + files() - 1] = piece('R', side);
      }
      const std::size_t anywhere =
          (side == Side::first ? cells - cells / 2 : 0) + choices_.below(cells / 2);
      model_.board[castles_ ? home + king_file_ : anywhere] = piece('K', side);
    }
  }

  Choices& choices_;
  Model model_;
  std::string keys_;
  std::string pieces_;
  std::string capture_;
  std::string check_;
  std::string drops_;
  bool has_royal_ = false;
  bool turns_ = false;
  bool castles_ = false;
  std::size_t king_file_ = 0;
};

}  // namespace

std::string invent_rules(Choices& choices) { return Inventor(choices).toml(); }

Position stirred(const Position& start, Choices& choices) {
  Model model = observe(start);
  if (choices.one_in(2)) {
    // One of each piece that was in hand is set on the board instead.
    for (const auto& hand : std::exchange(model.hands, {})) {
      for (const auto& [piece, count] : hand) {
        auto free =
            model.board.begin() + static_cast<std::ptrdiff_t>(choices.below(model.board.size()));
        if (*free) free = std::find(model.board.begin(), model.board.end(), std::nullopt);
        *free = piece;
      }
    }
  }
  const bool thins = choices.one_in(2);
  for (std::optional<Piece>& piece : model.board) {
    if (thins && piece && !piece->terminal() && piece->name() != 'R' && choices.below(3) != 0) {
      piece.reset();
    }
  }
  for (std::size_t count = choices.below(12); count-- > 0;) {
    const std::size_t one = choices.below(model.board.size());
    std::swap(model.board[one], model.board[choices.below(model.board.size())]);
  }
  return Position::parse(write_feen(model)).value();
}

}  // namespace pmn::fuzz
