#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/records/spelling/dialect.hpp"

namespace pmn::records {

struct Value;

struct Comment {
  std::string text;
  bool hash = false;   ///< Whether it was written after `#`. The formatter keeps that,
  bool alone = false;  ///< and that it had a line of its own.
};

/// All that comes before a game's moves.
struct Heading : Header {
  std::vector<Comment> comments{};
  Value* document = nullptr;  ///< The PCN that it was read from, to use up at its end.
  std::uint64_t keys = 0;     ///< How many of that document's keys the model lacks.
};

struct Ending {
  std::string result{};  ///< As the Visitor gets it.
  std::string word{};    ///< As it was written: also `*`, `resign` and the like.
};

/// What is done with the games that are read: Visitor's events, with what a Writer needs besides.
class Listener {
 public:
  struct Needs {
    bool moves = false;     ///< Otherwise `prepare` and `moved` are not called.
    bool before = false;    ///< `prepare` looks at the position, so `played` will not do.
    bool comments = false;  ///< Otherwise they are left out.
    bool converts = false;  ///< No piece may vanish, as one that flat or tuple land on does.
    bool effects = false;   ///< A move that only rules could follow is an error.
    bool mends = false;     ///< A fault that has a fix is only a warning.
  };

  virtual ~Listener() = default;

  /// Asked once a file, when its format is known.
  virtual Needs needs(Format /*format*/) { return {}; }

  virtual void report(const Diagnostic& diagnostic) = 0;

  /// `first` is the text of the first move, if there is one. An error is reported.
  virtual Result<void> begin(const Heading& /*heading*/, const Course& /*course*/,
                             std::string_view /*first*/, bool /*sound*/) {
    return {};
  }

  /// Comes before a move is played, and again if it is fixed. `meaning` is null if the game has no
  /// position. An error is the move's.
  virtual Result<void> prepare(const Course& /*course*/, const Meaning* /*meaning*/,
                               std::string_view /*text*/) {
    return {};
  }

  /// Comes once for each move. If it was `accepted`, it is the one last prepared.
  virtual void moved(bool /*accepted*/, const Token& /*token*/, const State& /*state*/,
                     Remarks& /*remarks*/) {}

  /// Stands for both, after a move that was played at once.
  virtual void played(const Course& course, const Meaning& meaning, const Token& token, bool sound,
                      Remarks& remarks) {
    moved(prepare(course, &meaning, token.text).has_value(), token,
          {course.position(), course.game(), sound}, remarks);
  }

  virtual void comment(const Comment& /*comment*/) {}
  virtual void annotation(unsigned /*glyph*/) { ++left_out().annotations; }
  virtual Result<void> end(const Ending& /*ending*/, const State& /*state*/) { return {}; }

  /// The comments of a file that has no game.
  virtual void comments_alone(const std::vector<Comment>& /*comments*/) {}

  LeftOut& left_out() noexcept { return left_out_; }

 private:
  LeftOut left_out_;
};

/// Streams one file to `listener`. `target` is the format that it writes, whose rules count too.
Result<Tally> read_file(Source source, const Options& options, Listener& listener,
                        std::optional<Format> target = {});

/// Likewise, for a game that is already in memory.
Result<Tally> read_record(const Record& record, Listener& listener, Format target);

}  // namespace pmn::records
