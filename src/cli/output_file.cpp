#include "src/cli/output_file.hpp"

#include <cerrno>
#include <random>

#include "src/cli/output.hpp"

namespace pmn::cli {

namespace fs = std::filesystem;

OutputFile::OutputFile(const std::string& name)
    : name_(name), target_(std::u8string(name.begin(), name.end())) {
  std::error_code cause;
  const fs::file_status old = fs::status(target_, cause);
  if (fs::is_regular_file(old)) {
    // A link stays a link, and a file that may not be written is not replaced either.
    target_ = fs::canonical(target_, cause);
    if (cause) refuse(cause);
    if (!std::ofstream(target_, std::ios::app)) refuse({errno, std::generic_category()});
  }
  if (fs::is_regular_file(old) || !fs::exists(old)) {
    draft_ = target_.parent_path() / (".pmn-" + std::to_string(std::random_device()()) + ".tmp");
  }
  stream_.open(draft_.empty() ? target_ : draft_, std::ios::binary);
  check();
  if (fs::is_regular_file(old)) fs::permissions(draft_, old.permissions(), cause);
}

OutputFile::~OutputFile() {
  stream_.close();
  std::error_code ignored;
  if (!draft_.empty()) fs::remove(draft_, ignored);
}

void OutputFile::write(std::string_view text) {
  stream_ << text;
  check();
}

void OutputFile::commit() {
  stream_.close();
  check();
  std::error_code cause;
  if (!draft_.empty()) fs::rename(draft_, target_, cause);
  if (cause) refuse(cause);
}

void OutputFile::check() const {
  if (!stream_) refuse({errno, std::generic_category()});
}

void OutputFile::refuse(std::error_code cause) const {
  throw Failure("cannot write " + printable(name_) + ": " + cause.message());
}

}  // namespace pmn::cli
