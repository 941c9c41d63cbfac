#pragma once

#include <atomic>
#include <ostream>
#include <string>
#include <vector>

namespace kugi::cli {

struct Console {
  std::ostream& out;
  std::ostream& err;
  const std::atomic<bool>& interrupted;
};

using Words = std::vector<std::string>;

inline constexpr int exit_answered = 0;
inline constexpr int exit_failed = 1;
inline constexpr int exit_bad_input = 2;
inline constexpr int exit_interrupted = 130;

/// Runs a command line, without the program's name, and returns the exit status. Throws nothing.
[[nodiscard]] int run_command(const Words& words, const Console& console);

int solve_command(const Words& words, const Console& console);
int evaluate_command(const Words& words, const Console& console);
int bound_command(const Words& words, const Console& console);
int batch_command(const Words& words, const Console& console);
int generate_command(const Words& words, const Console& console);
int convert_command(const Words& words, const Console& console);

}  // namespace kugi::cli
