#pragma once

#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

namespace pmn::cli {

/// A file that is replaced whole or not at all. What is written goes to another file beside it,
/// until `commit` renames that. Every function throws a Failure that names the cause.
class OutputFile {
 public:
  explicit OutputFile(const std::string& name);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view text);
  void commit();

 private:
  [[noreturn]] void refuse(std::error_code cause) const;
  void check() const;

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path draft_;  // Empty for a device or a pipe, which is written directly.
  std::ofstream stream_;
};

}  // namespace pmn::cli
