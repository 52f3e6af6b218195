#pragma once

#include <string>
#include <string_view>

#include "src/records/formats/kifu/transcript.hpp"

namespace pmn::kifu {

/// Reads a file line by line, and one section at a time, since each may have come from a file of
/// its own and have another encoding.
class LineLexer : public records::TreeLexer {
 public:
  LineLexer(Notation notation, const records::LexerSetup& setup)
      : scanner_(setup.scanner), game_(notation, setup.first_turn) {}

 protected:
  Transcript& game() noexcept { return game_; }

  /// Whether no game goes on past this line, which is not yet decoded. Each line is shown in turn.
  virtual bool begins_section(std::string_view line) = 0;

  /// Takes a line that is not empty, without the blanks at its ends.
  virtual void take(const Token& line) = 0;

  /// Takes a line that is not to be read.
  virtual void refuse(Error error, const Token& line) = 0;

  /// Ends the game in hand, if there is one.
  virtual void finish() = 0;

 private:
  bool read_on() final;
  bool read_section();
  void read_line();

  detail::Scanner& scanner_;
  Transcript game_;
  std::string section_;
  std::string_view unread_;
  detail::Location location_ = scanner_.location();  // Blanks may have been passed over.
};

/// Whether a line after its `#` or `'` gives only the format, its version and its encoding.
bool is_declaration(std::string_view remark);

/// `text` without the blanks at its ends.
std::string_view stripped(std::string_view text);

/// The token for a text that begins inside another, or later on its line.
Token part_of(const Token& whole, std::string_view part);

}  // namespace pmn::kifu
