#include <atomic>
#include <csignal>
#include <ctime>
#include <iostream>

#include "cli/commands.hpp"

namespace {

std::atomic<bool> interrupted = false;
std::atomic<std::time_t> first_signal_at = 0;

// A signal asks for the best result so far. Another, a while later, ends the program at once. Tools such as
// `timeout` send two in a row, which must count as one.
extern "C" void on_signal(int signal) {
  const std::time_t now = std::time(nullptr);
  if (!interrupted.exchange(true)) {
    first_signal_at = now;
  } else if (first_signal_at != 0 && now > first_signal_at + 1) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

}  // namespace

int main(int argc, char** argv) {
  std::signal(SIGINT, on_signal);
  std::signal(SIGTERM, on_signal);
  return kugi::cli::run_command({argv + 1, argv + argc}, {std::cout, std::cerr, interrupted});
}
