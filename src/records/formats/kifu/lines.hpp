#pragma once

#include <cstdint>
#include <string_view>

#include "src/records/formats/kifu/transcript.hpp"

namespace pmn::kifu {

/// Reads one format line by line.
class LineReader {
 public:
  /// Whether no game goes on past this line, which is not yet decoded. Each line is shown in turn.
  virtual bool begins_section(std::string_view line) = 0;

  /// Takes a line that is not empty, without the blanks at its ends.
  virtual void take(const Token& line) = 0;

  /// Takes a line that is not to be read.
  virtual void refuse(Error error, const Token& line) = 0;

  /// The file stops at `end`, in the middle of a line.
  virtual void stop_short(const Token& end) = 0;

  /// Ends the game in hand, if there is one.
  virtual void finish() = 0;

 protected:
  ~LineReader() = default;
};

/// Reads a file one section at a time, since each may have come from a file of its own and have
/// another encoding.
void read_lines(detail::Scanner& scanner, records::Splitter& splitter, LineReader& reader);

/// Whether a line after its `#` or `'` gives only the format, its version and its encoding.
bool is_declaration(std::string_view remark);

/// `text` without the blanks at its ends.
std::string_view stripped(std::string_view text);

/// The token for a part of another's text.
Token part_of(const Token& whole, std::string_view part);

}  // namespace pmn::kifu
