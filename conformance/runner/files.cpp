#include "conformance/runner/files.hpp"

#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <memory>
#include <span>
#include <system_error>

#include "src/text/decoder.hpp"

namespace pmn::conform {
namespace {

constexpr std::size_t kMaxBytes = std::size_t{64} << 20U;

struct Close {
  void operator()(std::FILE* file) const {
    if (file != stdin) static_cast<void>(std::fclose(file));
  }
};
using File = std::unique_ptr<std::FILE, Close>;

auto cannot_read(const std::string& path, const std::string& reason) {
  return fail("cannot read " + path + ": " + reason);
}

}  // namespace

Expected<std::string> read_text(const std::string& path) {
  const File file(path == "-" ? stdin : std::fopen(path.c_str(), "rb"));
  if (!file) return cannot_read(path, std::generic_category().message(errno));
  detail::Decoder decoder({[&](std::span<char> buffer) {
    return std::fread(buffer.data(), 1, buffer.size(), file.get());
  }});
  std::string text;
  std::array<char, BUFSIZ> block{};
  while (const std::size_t count = decoder.read(block)) {
    text.append(block.data(), count);
    if (text.size() > kMaxBytes) return cannot_read(path, "it is over 64 MiB");
  }
  if (std::ferror(file.get()) != 0) {
    return cannot_read(path, std::generic_category().message(errno));
  }
  if (decoder.refusal()) return cannot_read(path, decoder.refusal()->message);
  if (text.find('\0') != std::string::npos) {
    return cannot_read(path, "it is binary data, or UTF-16 without a byte-order mark");
  }
  return text;
}

}  // namespace pmn::conform
