#include <atomic>
#include <csignal>
#include <iostream>

#include "cli/commands.hpp"

namespace {

std::atomic<bool> interrupted = false;

// The first signal asks for the best result so far. A second one ends the program at once.
extern "C" void on_signal(int signal) {
  interrupted = true;
  std::signal(signal, SIG_DFL);
}

}  // namespace

int main(int argc, char** argv) {
  std::signal(SIGINT, on_signal);
  std::signal(SIGTERM, on_signal);
  return kugi::cli::run_command({argv + 1, argv + argc}, {std::cout, std::cerr, interrupted});
}
