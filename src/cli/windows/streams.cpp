// Arguments and file names are UTF-8 because pmn.manifest says so. A console speaks UTF-16.
#ifdef _WIN32

#include "src/cli/streams.hpp"

#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <string>

// The shells of Windows leave `*.pgn` to the program, and this has MinGW's runtime expand it.
extern "C" {
int _dowildcard = -1;
}

namespace pmn::cli {
namespace {

constexpr std::size_t kMaxBytesAtOnce = 1U << 30U;

HANDLE handle_of(int descriptor) { return reinterpret_cast<HANDLE>(_get_osfhandle(descriptor)); }

unsigned portion(std::size_t bytes) {
  return static_cast<unsigned>(std::min(bytes, kMaxBytesAtOnce));
}

/// What was typed next. It is empty after Ctrl-Z at the start of a line, which ends the input.
std::string read_console(HANDLE console) {
  std::array<wchar_t, 4096> wide{};
  DWORD count = 0;
  DWORD more = 0;
  ReadConsoleW(console, wide.data(), wide.size() - 1, &count, nullptr);
  if (count == 0 || wide[0] == L'\x1A') return {};
  if (IS_HIGH_SURROGATE(wide[count - 1])) ReadConsoleW(console, &wide[count], 1, &more, nullptr);
  std::array<char, 3 * wide.size()> text{};
  const int size = WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(count + more),
                                       text.data(), text.size(), nullptr, nullptr);
  return {text.data(), static_cast<std::size_t>(size)};
}

bool write_console(HANDLE console, std::string_view text) {
  std::wstring wide(text.size(), 0);
  const int size = static_cast<int>(text.size());
  auto left =
      static_cast<DWORD>(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
  DWORD written = 0;
  for (const wchar_t* next = wide.data(); left > 0; next += written, left -= written) {
    if (!WriteConsoleW(console, next, left, &written, nullptr)) {
      errno = EIO;
      return false;
    }
  }
  return true;
}

}  // namespace

void prepare_streams() {
  // In text mode the byte 0x1A ends the input, and line ends are rewritten.
  _fmode = _O_BINARY;
  for (const int descriptor : {0, 1, 2}) _setmode(descriptor, _O_BINARY);
  for (const HANDLE output : {handle_of(1), handle_of(2)}) {
    if (DWORD mode = 0; GetConsoleMode(output, &mode)) {
      SetConsoleMode(output, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
    }
  }
}

// The C library's isatty is true of NUL too.
bool is_terminal(int descriptor) {
  DWORD mode = 0;
  return descriptor >= 0 && GetConsoleMode(handle_of(descriptor), &mode);
}

std::ptrdiff_t read_some(int descriptor, std::span<char> buffer) {
  if (!is_terminal(descriptor)) return _read(descriptor, buffer.data(), portion(buffer.size()));
  static std::string typed;
  if (typed.empty()) typed = read_console(handle_of(descriptor));
  const std::size_t count = typed.copy(buffer.data(), buffer.size());
  typed.erase(0, count);
  return static_cast<std::ptrdiff_t>(count);
}

bool write_all(int descriptor, std::string_view bytes) {
  if (is_terminal(descriptor)) return write_console(handle_of(descriptor), bytes);
  while (!bytes.empty()) {
    const int written = _write(descriptor, bytes.data(), portion(bytes.size()));
    if (written < 0) return false;
    bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

bool sync_data(int descriptor) { return _commit(descriptor) == 0; }

// A new file takes its access from its folder.
void copy_access(const std::string& /*from*/, int /*descriptor*/) {}

}  // namespace pmn::cli

#endif
