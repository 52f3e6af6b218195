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

/// The same as `check` sees it, for which text that cannot be decoded is only a warning.
records::Collection checked(std::string_view text, const records::Options& options);

/// Whether a game that has a part of the line has a diagnostic which is at least so grave.
bool is_told(const records::Collection& file, std::uint64_t line, records::Severity severity);

/// A witness that shows a file's diagnostics.
struct Shown {
  const std::vector<records::Diagnostic>& diagnostics;
};

std::ostream& operator<<(std::ostream& out, const Shown& shown);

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
