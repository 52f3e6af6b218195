#pragma once

#include <cstdint>

#include "src/records/formats/lexer.hpp"
#include "src/records/reading/comment_queue.hpp"
#include "src/records/reading/line_joiner.hpp"
#include "src/records/reading/scoring.hpp"
#include "src/records/reading/variations.hpp"

namespace pmn::records {

/// Takes a lexer's items, and alone decides which game each belongs to. A game ends at a result, a
/// second start, a tag after its moves, a line that begins with move 1 again, or a break. Where a
/// file can be read in two ways, it tells which it took.
///
/// splitter.cpp has the bounds of games, and splitter_moves.cpp what lies between them.
class Splitter {
 public:
  Splitter(Lexer& lexer, const Setup& setup, Listener& listener, Reporter& reporter, Replay& replay,
           Recovery& recovery)
      : lexer_(lexer),
        setup_(setup),
        reporter_(reporter),
        replay_(replay),
        recovery_(recovery),
        comments_(listener, reporter, replay, recovery) {}

  /// Takes the next item, and says whether there was one. After the last, it ends the file.
  bool step();

 private:
  enum class Stage : std::uint8_t { between, header, playing, concluded };

  void take(const item::Beginning& beginning, const Token& token);
  void take(const item::RulesName& name, const Token& token) { header_.take(name, token); }
  void take(item::Tag& tag, const Token& token);
  void take(const item::Position& position, const Token& token);
  void take(const item::Result& result, const Token& token);
  void take(const item::Outcome& outcome, const Token& token);
  void take(item::Break kind, const Token& token);
  void take(const item::Forfeit& forfeit, const Token& token);
  void take(const item::BareLine& line, const Token& token);
  void take(const item::End& end, const Token& token);
  void take(item::Fault& fault, const Token& token);
  void take(const item::Undecoded& undecoded, const Token& token);
  void take(const item::Omission& omission, const Token& token);

  void take(const item::Number& number, const Token& token);
  void take(const item::Move& move, const Token& token);
  void take(const item::Dots& dots, Token token);
  void take(const item::Sequel& sequel, const Token& token);
  void take(const item::Comment& comment, const Token& token);
  void take(const item::Glyph& glyph, const Token& token);
  void take(const item::Time& time, const Token& token);
  void take(const item::Opening& opening, const Token& token);
  void take(const item::Closing& closing, const Token& token);

  bool in_game() const noexcept { return stage_ == Stage::header || stage_ == Stage::playing; }
  bool has_moves() const noexcept { return stage_ == Stage::playing; }
  std::uint64_t plies() const noexcept { return has_moves() ? replay_.plies() : 0; }

  // These two say whether there is a game, which there is not once reading has stopped.
  bool open(const Token& token);
  bool ensure_game(const Token& token) { return in_game() || open(token); }

  bool begin_with(const item::Move& move, const Token& token);
  void begin(const Token& first_move);
  void conclude();
  void close();
  void finish();
  void start(const Result<Start>& start, const Token& token);
  void refuse(Finding finding, const Token& token, Cost cost);
  bool set_aside(const Error& error, const item::Move& move, const Token& token);
  void leave_variations();

  Lexer& lexer_;
  const Setup& setup_;
  Reporter& reporter_;
  Replay& replay_;
  Recovery& recovery_;

  CommentQueue comments_;
  HeaderBuilder header_{setup_, reporter_, replay_, recovery_};
  MoveNumbers numbers_{setup_, reporter_, replay_, header_};
  Variations variations_{setup_, reporter_, replay_, recovery_, numbers_};
  LineJoiner lines_{setup_, reporter_, replay_};
  Scoring scoring_{setup_, reporter_, replay_, header_};

  Stage stage_ = Stage::between;
  std::uint64_t line_ = 0;       // Of the item in hand.
  bool is_interrupted_ = false;  // By a line of text, which costs the game if its moves go on.
};

}  // namespace pmn::records
