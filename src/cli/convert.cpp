#include <optional>
#include <utility>

#include "src/cli/commands.hpp"
#include "src/cli/output_file.hpp"

namespace pmn::cli {

Exit run_convert(const ConvertOptions& options, Output& output) {
  GameFiles files(options.games, output);
  files.options().bare = options.bare;
  const std::string name = printable(options.output);
  std::optional<OutputFile> file;
  if (options.output != "-") file.emplace(options.output);
  if (file && !find_rules(options.games.rules) &&
      is_same_file(options.games.rules, options.output)) {
    throw Failure(name + " is not written, since it holds the rules");
  }
  const bool is_input = file && files.include(options.output);
  if (is_input && !file->replaces()) throw Failure(name + " is both read and written");
  records::Writer writer(
      options.to, [&](std::string_view text) { file ? file->write(text) : output.write(text); },
      options.keep);
  if (options.to != records::Format::pan && !rules_of(options.to)) files.warn_of_unwritten();
  files.read([&](records::Source source, const records::Options& reading) {
    return writer.convert(std::move(source), reading, [&](const records::Diagnostic& diagnostic) {
      files.complain(diagnostic);
    });
  });
  output.flush();
  const std::string left_out = to_string(writer.left_out());
  if (!left_out.empty()) write_error("left out: " + left_out + '\n');
  if (!file) return files.status();
  if (files.status() != kAllWell) {
    if (file->replaces()) {
      write_error("pmn: " + name + " is not written, since there were errors\n");
    }
  } else if (is_input && !left_out.empty() && !options.bare) {
    throw Failure(name +
                  " is not replaced, since it would lose that; write another file, or ask for "
                  "positions and moves alone with --bare");
  } else {
    file->commit();
  }
  return files.status();
}

}  // namespace pmn::cli
