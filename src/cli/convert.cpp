#include <utility>

#include "src/cli/commands.hpp"

namespace pmn::cli {

Exit run_convert(const ConvertOptions& options, Output& output) {
  using records::Format;
  GameFiles files(options.games, output);
  records::Writer writer(
      options.to, [&](std::string_view text) { output.write(text); }, options.keep);
  const bool implies_rules =
      options.to == Format::uci || options.to == Format::usi || options.to == Format::pgn;
  if (options.to != Format::pan && !implies_rules) files.warn_of_unwritten();
  files.read([&](records::Source source, const records::Options& reading) {
    return writer.convert(std::move(source), reading, [&](const records::Diagnostic& diagnostic) {
      files.complain(diagnostic);
    });
  });
  output.flush();
  const std::string left_out = to_string(writer.left_out());
  if (!left_out.empty()) write_error("left out: " + left_out + '\n');
  return files.status();
}

}  // namespace pmn::cli
