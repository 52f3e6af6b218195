#include "conformance/runner/files.hpp"

#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <span>
#include <system_error>

#include "src/records/decoder.hpp"

namespace pmn::conform {
namespace {

constexpr std::size_t kMaxBytes = std::size_t{64} << 20U;

struct Close {
  void operator()(std::FILE* file) const {
    if (file != stdin) static_cast<void>(std::fclose(file));
  }
};
using File = std::unique_ptr<std::FILE, Close>;

auto cannot(const char* verb, const std::string& path) {
  const std::string reason = std::generic_category().message(errno);
  return fail(std::string("cannot ") + verb + " " + path + ": " + reason);
}

}  // namespace

Expected<std::string> read_text(const std::string& path) {
  const File file(path == "-" ? stdin : std::fopen(path.c_str(), "rb"));
  if (!file) return cannot("read", path);
  detail::Decoder decoder({[&](std::span<char> buffer) {
    return std::fread(buffer.data(), 1, buffer.size(), file.get());
  }});
  std::string text;
  std::array<char, BUFSIZ> block{};
  while (const std::size_t count = decoder.read(block)) {
    text.append(block.data(), count);
    if (text.size() > kMaxBytes) return fail("cannot read " + path + ": it is over 64 MiB");
  }
  if (std::ferror(file.get()) != 0) return cannot("read", path);
  return text;
}

Expected<void> write_file(const std::string& path, std::string_view bytes) {
  std::error_code left_to_fopen;
  std::filesystem::create_directories(as_path(path).parent_path(), left_to_fopen);
  const File file(std::fopen(path.c_str(), "wb"));
  if (!file || std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size() ||
      std::fflush(file.get()) != 0) {
    return cannot("write", path);
  }
  return {};
}

}  // namespace pmn::conform
