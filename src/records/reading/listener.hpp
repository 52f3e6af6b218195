#pragma once

#include <cstdint>
#include <string_view>

#include <pmn/detail/left_out_kinds.hpp>

#include "src/records/formats/words.hpp"
#include "src/text/token.hpp"

namespace pmn::records {

class Reporter;

inline void add_to(LeftOut& sum, const LeftOut& more) noexcept {
  for (const LeftOutKind& kind : kLeftOutKinds) sum.*kind.count += more.*kind.count;
}

/// What is done with the games that are read: Visitor's events, with what a Writer needs besides.
class Listener {
 public:
  struct Needs {
    bool moves = false;     ///< Otherwise `prepare` and `moved` are not called.
    bool comments = false;  ///< Otherwise they are left out.
    bool text = false;      ///< It hands on tags or comments, so they must be decoded rightly.
    bool converts = false;  ///< No piece may vanish, as one that flat or tuple land on does.
    bool effects = false;   ///< A move that only rules could follow is an error.
    bool mends = false;     ///< A fault that has a fix is only a warning.
  };

  virtual ~Listener() = default;

  /// Asked once a file, when its format is known.
  virtual Needs needs(Format /*format*/, const Options& /*options*/) { return {}; }
  virtual Interest interest() const { return Interest::variations; }

  virtual void report(const Diagnostic& diagnostic) = 0;

  /// `first` is the text of the first move, if there is one. A fault of the game is about `start`.
  virtual void begin(const FullHeader& /*header*/, const GameState& /*state*/,
                     std::string_view /*first*/, const Token& /*start*/, Reporter& /*reporter*/) {}

  /// Comes before a move is played, and again if it is fixed. `resolved` is null if the game has no
  /// position. An error is the move's.
  virtual Result<void> prepare(const GameState& /*state*/, const ResolvedMove* /*resolved*/,
                               std::string_view /*text*/) {
    return {};
  }

  /// The move last prepared is illegal, and has this excuse. Says whether that can be handed on.
  virtual bool excuse(const Excuses& /*excuse*/) { return true; }

  /// Comes once for each move. If it was `accepted`, it is the one last prepared.
  virtual void moved(bool /*accepted*/, const Token& /*token*/, const State& /*state*/,
                     Reporter& /*reporter*/) {}

  virtual void comment(const Comment& /*comment*/) {}
  virtual void annotation(unsigned /*glyph*/) {}
  virtual void elapsed(std::uint64_t /*milliseconds*/) {}
  virtual void begin_variation(const State& /*state*/) {}
  virtual void end_variation(const VariationEnding& /*ending*/) {}
  virtual Result<void> end(const GameResult& /*result*/, const State& /*state*/) { return {}; }

  /// The comments of a file that has no game.
  virtual void comments_alone(const Comments& /*comments*/) {}

  LeftOut& left_out() noexcept { return left_out_; }

 private:
  LeftOut left_out_;
};

}  // namespace pmn::records
