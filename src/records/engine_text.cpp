#include <string>

#include "src/notation/match.hpp"
#include "src/records/framing.hpp"

namespace pmn::detail {
namespace {

namespace pegtl = tao::pegtl;

struct pgn_tag : pegtl::seq<pegtl::one<'['>, pegtl::identifier, pegtl::star<pegtl::any>> {};

/// A game is a line. But a line that holds one bare move, numbered moves or moves under PGN tags
/// is plainly part of a longer game, which a result, a tag or a position line ends.
class EngineText {
 public:
  EngineText(Scanner& scanner, Referee& referee) : scanner_(scanner), referee_(referee) {}

  void read_line() {
    if (scanner_.peek() == '[') return read_tag();
    words_ = 0;
    runs_on_ = tagged_;
    do {
      read_next();
    } while (!referee_.abandoned() && scanner_.skip_blanks());
    if (words_ > 1 && !runs_on_) referee_.end_game();
  }

 private:
  void read_tag() {
    if (!in_tags_) referee_.end_game();
    in_tags_ = tagged_ = true;
    const Location location = scanner_.location();
    const std::string tag = scanner_.take_words();
    constexpr std::string_view kFen = "[FEN \"";
    if (tag.starts_with(kFen)) {
      // The keyword takes the place of `EN "`, which keeps the columns true.
      const std::string fen =
          "fen " + tag.substr(kFen.size(), tag.find('"', kFen.size()) - kFen.size());
      referee_.position({fen, {location.line, location.column + 2}});
    } else if (!matches<pgn_tag>(tag)) {
      referee_.move({tag, location});
    }
  }

  void read_next() {
    in_tags_ = false;
    Token word = scanner_.take_word();
    if (word.text == "position") {
      read_position_line(scanner_, referee_, "moves");
      tagged_ = runs_on_ = false;
      words_ = 1;
    } else if (is_result(word.text) || word.text == "*" || word.text == "resign") {
      if (tagged_) referee_.ensure_game(word);
      referee_.end_game();
      tagged_ = false;
    } else {
      runs_on_ = drop_move_number(word) || runs_on_;
      if (word.text.empty()) return;
      ++words_;
      referee_.move(word);
    }
  }

  Scanner& scanner_;
  Referee& referee_;
  bool in_tags_ = false;
  bool tagged_ = false;
  bool runs_on_ = false;
  std::uint64_t words_ = 0;
};

}  // namespace

void read_engine_lines(Scanner& scanner, Referee& referee) {
  EngineText text(scanner, referee);
  while (!referee.abandoned() && scanner.skip_gaps()) text.read_line();
}

}  // namespace pmn::detail
