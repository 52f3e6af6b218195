#include "src/cli/commands.hpp"
#include "src/records/converter.hpp"

namespace pmn::cli {

Exit run_convert(const ConvertOptions& options, Output& output) {
  const detail::Dialect& target = *detail::find_dialect(options.to);
  GameFiles files(options.games, output);
  detail::Converter converter(
      make_setup(options.games, &target), target,
      [&](std::string_view text) { output.write(text); },
      [&](const detail::Diagnostic& diagnostic) { files.complain(diagnostic); });
  if (&target != converter.setup().dialect) GameFiles::warn_of_unwritten(converter.setup());
  files.read(converter);
  return files.status();
}

}  // namespace pmn::cli
