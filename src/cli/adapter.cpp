#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <system_error>

#include "src/cli/adapter_reply.hpp"
#include "src/cli/conform.hpp"

namespace pmn::cli {
namespace {

/// Whatever input has come, waiting for some if need be. Empty at its end.
std::string_view read_input(std::span<char> buffer) {
  while (true) {
    const ssize_t count = ::read(STDIN_FILENO, buffer.data(), buffer.size());
    if (count >= 0) return {buffer.data(), static_cast<std::size_t>(count)};
    if (errno != EINTR) {
      throw Failure("cannot read standard input: " + std::generic_category().message(errno));
    }
  }
}

}  // namespace

Exit run_adapter(Output& output) {
  std::array<char, 65'536> buffer{};
  std::string line;
  for (std::string_view chunk; !(chunk = read_input(buffer)).empty(); output.flush()) {
    while (true) {
      const std::size_t end = chunk.find('\n');
      if (line.size() <= kMaxRequestBytes) line += chunk.substr(0, end);
      if (end == std::string_view::npos) break;
      output.write(adapter_reply(line));
      line.clear();
      chunk.remove_prefix(end + 1);
    }
  }
  if (!line.empty()) output.write(adapter_reply(line));
  return kAllWell;
}

}  // namespace pmn::cli
