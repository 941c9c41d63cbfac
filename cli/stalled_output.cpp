#include "cli/stalled_output.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include <cerrno>
#include <chrono>
#include <climits>
#include <filesystem>
#include <optional>
#include <system_error>
#include <thread>

namespace kugi::cli {
namespace {

std::optional<Run> output_clock;

[[noreturn]] void fail_with(int error) { throw std::system_error(error, std::generic_category()); }

// The result is written when time is already up, so a reader always gets a moment to make room.
template <class Attempt>
void retry_while_in_time(Attempt succeeds) {
  constexpr std::chrono::milliseconds moment(250);
  const auto start = std::chrono::steady_clock::now();
  while (!succeeds()) {
    if (!output_clock) continue;
    output_clock->poll();
    if (output_clock->stopped() && std::chrono::steady_clock::now() > start + moment) fail_with(ETIMEDOUT);
  }
}

}  // namespace

void limit_waiting_for_output(const Limits& limits) { output_clock.emplace(limits); }

Descriptor open_for_reader(const std::string& path) {
  Descriptor file;
  retry_while_in_time([&] {
    file = Descriptor(open(path.c_str(), O_WRONLY | O_APPEND | O_NONBLOCK | O_CLOEXEC));
    if (file.is_open()) return true;
    if (const int error = errno; error != ENXIO || !std::filesystem::is_fifo(path)) fail_with(error);
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
    return false;
  });
  return file;
}

void write_fully(int descriptor, std::string_view content) {
  // An inherited pipe is shared, so it cannot be made non-blocking. One that is ready has room for PIPE_BUF.
  struct stat status {};
  if (fstat(descriptor, &status) != 0) fail_with(errno);
  const std::size_t piece = S_ISREG(status.st_mode) ? content.size() : PIPE_BUF;
  while (!content.empty()) {
    retry_while_in_time([&] {
      if (!is_soon_ready(descriptor, POLLOUT)) return false;
      const ssize_t written = write(descriptor, content.data(), std::min(piece, content.size()));
      if (written < 0 && errno != EAGAIN && errno != EINTR) fail_with(errno);
      if (written > 0) content.remove_prefix(written);
      return written > 0;
    });
  }
}

// The stream catches what this throws, and goes bad.
std::streamsize DescriptorBuffer::xsputn(const char* text, std::streamsize size) {
  write_fully(descriptor_, {text, static_cast<std::size_t>(size)});
  return size;
}

int DescriptorBuffer::overflow(int character) {
  if (character != traits_type::eof()) write_fully(descriptor_, std::string(1, static_cast<char>(character)));
  return traits_type::not_eof(character);
}

}  // namespace kugi::cli
