#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>

namespace pmn::cli {

/// How the command writes every file. A regular file is replaced whole or not at all: what is
/// written goes to a draft beside it, until `commit` renames that. Anything else, such as a pipe or
/// /dev/stdout, is written to. Only one may exist at a time, and every function throws a Failure
/// that names the cause.
class OutputFile {
 public:
  explicit OutputFile(std::string name);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  bool replaces() const noexcept { return !draft_.empty(); }

  void write(std::string_view text) const;
  void commit();

 private:
  int open_draft(bool is_private);
  [[noreturn]] void refuse(std::error_code cause) const;
  void check(bool succeeded) const;

  std::string name_;
  std::filesystem::path target_;
  std::string draft_;
  int descriptor_ = -1;
};

/// Whether two names are of one regular file. The first may be `-`, for standard input.
bool is_same_file(const std::string& input, const std::string& output);

}  // namespace pmn::cli
