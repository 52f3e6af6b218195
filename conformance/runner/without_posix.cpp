// What stands in for processes and patterns on Windows, where `pmn conform` cannot test a program.
#ifdef _WIN32

#include <stdexcept>

#include "conformance/runner/known_failures.hpp"
#include "conformance/runner/process.hpp"

namespace pmn::conform {
namespace {

[[noreturn]] void refuse() {
  throw std::runtime_error("conform needs a POSIX system; on Windows, run Linux's pmn under WSL");
}

}  // namespace

bool matches(const std::string& /*glob*/, const std::string& /*id*/) { refuse(); }

Expected<std::unique_ptr<Process>> Process::start(std::vector<std::string> /*command*/,
                                                  Environment /*environment*/) {
  refuse();
}

// No Process ever exists, so the rest only has to link.
Process::~Process() = default;
void Descriptor::reset(int /*fd*/) {}
std::optional<std::string_view> Process::read_line(Clock::time_point, std::size_t) { refuse(); }
std::optional<std::string> Process::wait(Clock::time_point) { refuse(); }
bool Process::has_read_its_input() const { refuse(); }
std::string Process::take_errors() { refuse(); }

}  // namespace pmn::conform

#endif
