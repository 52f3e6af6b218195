#include <optional>
#include <utility>

#include "src/cli/commands.hpp"
#include "src/cli/output_file.hpp"

namespace pmn::cli {

Exit run_convert(const ConvertOptions& options, Output& output) {
  GameFiles files(options.games, output);
  std::optional<OutputFile> file;
  if (options.output != "-") file.emplace(options.output);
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
  if (file && files.status() == kAllWell) {
    file->commit();
  } else if (file) {
    write_error("pmn: " + printable(options.output) + " is not written, since there were errors\n");
  }
  return files.status();
}

}  // namespace pmn::cli
