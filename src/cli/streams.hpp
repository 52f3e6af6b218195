#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

/// File descriptors as the command uses them: bytes on every system, and UTF-8 at a terminal.
namespace pmn::cli {

/// To be called before any file is opened, read or written.
void prepare_streams();

bool is_terminal(int descriptor);

/// Waits for some input, and returns how many bytes came: zero at the end, or -1 with errno set.
std::ptrdiff_t read_some(int descriptor, std::span<char> buffer);

/// On failure, errno is set.
bool write_all(int descriptor, std::string_view bytes);

/// Waits until a file's data is on its disk. On failure, errno is set.
bool sync_data(int descriptor);

/// Gives a file the owner, group and mode of another, as far as the system allows.
void copy_access(const std::string& from, int descriptor);

}  // namespace pmn::cli
