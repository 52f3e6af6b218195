#pragma once

#include <iosfwd>
#include <span>
#include <string>
#include <string_view>

#include <pmn/records.hpp>

/// What the laws of files share.
namespace pmn::laws {

/// Reads under options that do not contradict one another.
records::Collection collected(records::Source source, const records::Options& options);

inline records::Collection collected(std::string_view text, const records::Options& options) {
  return collected(records::from_bytes(text), options);
}

/// A file as a Reader gives it and as `check` tells of it, for the laws that share one reading.
struct Reading {
  Reading(std::string_view bytes, records::Options given);

  std::string_view text;
  records::Options options;
  records::Collection read;     ///< As `bare` asks, if it has text that cannot be decoded.
  records::Collection checked;  ///< It has no records.
};

/// `check` says what reading says, and the tally counts what was delivered.
void require_consistent(const Reading& file);

/// Every move that is written is counted, or lies in a game that got an error.
void require_moves_counted(const Reading& file);

/// Each byte belongs to an item, to white space or to a diagnostic.
void require_bytes_owned(const Reading& file);

/// Each line of a shogi file is in its grammar, has a warning, or lies in a game that got an error.
/// The rows of its diagram need no numerals.
void require_kifu_lines(const Reading& file);

/// A game that passes `check` under rules, with no warning, is one that Game accepts move by move.
void require_true_verdict(const Reading& file);

bool has_code(const records::Collection& file, Code code);

/// Whether a game that has a part of the line has a diagnostic which is at least so grave.
bool is_told(const records::Collection& file, std::uint64_t line, records::Severity severity);

/// A witness that shows a file's diagnostics.
struct Shown {
  const std::vector<records::Diagnostic>& diagnostics;
};

std::ostream& operator<<(std::ostream& out, const Shown& shown);

/// A game on one line, less its start: `[Event=a] {b} e2-e4 $1 <60> ( d2-d4 ) 1-0`. A move that was
/// refused is `?`, and with `places` each has its span.
std::string outline(const records::Record& game, bool places = false);

struct Conversion {
  std::string text{};
  std::vector<records::Diagnostic> diagnostics{};
  records::Tally tally{};
  records::LeftOut left_out{};
};

/// `pmn convert`. Empty if the target contradicts the options.
std::optional<Conversion> converted(std::string_view text, const records::Options& options,
                                    records::Format target, bool keep);

/// Whether two positions differ in no more than `format` cannot say. A FEN has no Hands, styles or
/// markers, an SFEN no styles, and in both every king is terminal.
bool are_alike(const Position& a, const Position& b, records::Format format);

/// `written` reads back as `games`, less what its Writer said that it left out.
void require_survival(std::span<const records::Record> games, const Conversion& written,
                      const records::Options& options);

}  // namespace pmn::laws
