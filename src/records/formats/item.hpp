#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "src/records/formats/words.hpp"
#include "src/text/token.hpp"

namespace pmn::records {

/// Something to say, with the option that would mend it, if there is one.
struct Finding {
  Error error;
  Option option = Option::none;
  std::string option_value{};
};

/// The things that a file of games is made of, in any format.
namespace item {

// Before the moves.

/// The file says that a game begins here, and what it says of the whole game besides its tags.
struct Beginning {
  Excuses excuses{};
  Value* document = nullptr;  ///< It lasts until the game's `Break::game`.
  std::uint64_t keys = 0;     ///< How many of that document's keys no item stands for.
};

/// The token is the name of the game's rules.
struct RulesName {
  bool is_binding;  ///< Whether the game would be misread without them.
};

struct Tag {
  records::Tag tag;
  std::size_t value = 0;  ///< Where its value begins in the token.
};

struct Position {
  enum class Form : std::uint8_t {
    keyword,  ///< The token is what follows the word `position`.
    fen,      ///< It is a FEN or an SFEN.
    marked,   ///< It is a FEEN whose markers were added to a start that had none.
    diagram,  ///< It is the first line of a board, which `sfen` says.
    given,    ///< The start is that of the options.
  };

  Form form = Form::keyword;
  pmn::Result<std::string> sfen{};
};

// Among the moves.

struct Number {
  MoveNumber number;
};

struct Move {
  bool is_word = false;              ///< Whether it only stands where a move may, as text might.
  const Dialect* dialect = nullptr;  ///< If its spelling depends on the move before.
};

struct Comment {
  records::Comment comment;  ///< Its text may be left empty where comments are not wanted.
  bool is_title = false;     ///< Whether it goes with a tag below rather than a result above.
  bool is_nested = false;    ///< Whether it has a second `{`.
  bool is_object = false;    ///< Whether it begins as an object of JSON does.
};

struct Glyph {
  unsigned number;
};

struct Time {
  std::uint64_t milliseconds;
};

/// Of a variation, which replaces the last move.
struct Opening {
  bool repeats_move = false;  ///< Whether the file has it after that move, which comes again.
};

struct Closing {
  VariationEnding ending{};
};

// After the moves.

/// The token is a word that ends a game.
struct Result {
  bool may_end_variation = false;  ///< Whether `)` follows it, so that it may be a variation's.
};

/// A result that the file gives in another way than by such a word.
struct Outcome {
  std::string_view text;
};

enum class Break : std::uint8_t {
  moves,     ///< The game has no more moves. A result or a comment may still follow.
  new_game,  ///< Likewise, unless it has had tags besides a FEN, and no move.
  game,      ///< Nothing more is of this game.
};

// Doubtful items, which only the game can decide.

/// `0-0` with nothing of its game after it: a castling, or the result of a double forfeit.
struct Forfeit {};

/// Dots that may only stand for the first player's move, which came earlier.
struct Dots {
  std::size_t size;            ///< Of the dots, which begin the token.
  bool may_be_move = false;    ///< Whether the token may be a move instead.
  bool is_move_ahead = false;  ///< Whether another word of moves follows on its line.
};

/// The token is a line of an engine's moves with no start. It may go on with the last game.
struct BareLine {
  bool runs_on;  ///< Whether the line above suggests that.
};

/// The word `moves`, which goes on with a game and is otherwise no move.
struct Sequel {};

/// The end of a file in which every game should have had a result.
struct End {
  bool follows_number;
};

// What is wrong, and what is passed over.

struct Fault {
  enum class Cost : std::uint8_t {
    warning,
    doubt,     ///< A warning that any error of the game makes needless.
    error,     ///< It leaves the position known.
    position,  ///< Later moves are checked only for their syntax.
    stray,     ///< Likewise, but between games it is no part of the next.
    header,    ///< Likewise, but after moves it begins the next game.
    line,      ///< No more is said of this game or variation.
    file,      ///< Nothing more is read.
  };

  Cost cost;
  Finding finding;
};

/// The token has bytes that could not be decoded.
struct Undecoded {
  std::string_view tried{};  ///< The encodings, if none was named and they are not just UTF-8.
  bool costs_game = false;
};

/// Something that no record holds, to be counted.
struct Omission {
  std::uint64_t LeftOut::*kind;
  std::uint64_t count = 1;
};

}  // namespace item

using Cost = item::Fault::Cost;

struct Item {
  Token token;
  std::variant<item::Move, item::Number, item::Tag, item::Comment, item::Glyph, item::Time,
               item::Opening, item::Closing, item::Result, item::Outcome, item::Beginning,
               item::RulesName, item::Position, item::Break, item::Forfeit, item::Dots,
               item::BareLine, item::Sequel, item::End, item::Fault, item::Undecoded,
               item::Omission>
      what;
};

/// For bytes that are no text at all, the first of them at `offset` in their token.
inline Finding binary_data(std::size_t offset) {
  return {{Code::encoding,
           "this is binary data, or text in an encoding that no byte-order mark announces, such "
           "as UTF-16 or UTF-32, and is read no further",
           offset, 1},
          Option::encoding};
}

/// For a last game that lacks its result, as one in a broken download does.
inline Error cut_short() {
  return {Code::syntax, "the file ends before this game's result, so it may have been cut short"};
}

}  // namespace pmn::records
