#pragma once

#include <span>
#include <string_view>

namespace pmn::conform {

/// A file that embed.cmake compiled in.
struct EmbeddedFile {
  std::string_view path;
  std::string_view text;
};

/// The files of grammar/, as `NAME.ebnf`.
std::span<const EmbeddedFile> embedded_grammars();

/// The files of conformance/corpus/, as `NOTATION/TOPIC.json`. Defined in pmn_runner.
std::span<const EmbeddedFile> embedded_corpus();

/// What goes with a copy of the corpus: its README, its schemas and the licence, by their paths in
/// the project. Defined in pmn_runner.
std::span<const EmbeddedFile> embedded_companions();

/// The style sheet of conformance/reports/. Defined in pmn_runner.
std::span<const EmbeddedFile> embedded_styles();

}  // namespace pmn::conform
