// kugi_tester FIRST_SEED COUNT [FOLDER]: each failure goes into the folder, with the command that shows it.
#include <fmt/format.h>

#include <atomic>
#include <csignal>
#include <filesystem>
#include <fstream>

#include "tests/tester/case.hpp"

namespace {

using namespace kugi::tester;

std::atomic<std::uint64_t> seed_in_hand = 0;

extern "C" void on_crash(int signal) {
  std::fprintf(stderr, "seed %llu crashed\n",
               static_cast<unsigned long long>(seed_in_hand));  // NOLINT(bugprone-signal-handler)
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void report(std::uint64_t seed, const std::string& first_fault, const std::filesystem::path& folder) {
  const Case small = shrink(draw_case(seed));
  std::filesystem::create_directories(folder);
  const std::string path = folder / fmt::format("{}.{}", seed, small.format);
  std::ofstream(path) << instance_text(small);
  std::string command = "kugi solve " + path;
  for (const auto& options : {file_options(small), small.options}) {
    for (const auto& [name, value] : options) command += fmt::format(" --{} {}", name, value);
  }
  if (const std::string coefficients = coefficients_text(small); !coefficients.empty()) {
    std::ofstream(path + ".rows.csv") << coefficients;
    command += fmt::format(" --coefficients {}.rows.csv", path);
  }
  if (const std::string costs = costs_text(small); !costs.empty()) {
    std::ofstream(path + ".csv") << costs;
    command +=
        fmt::format(" --{} {}.csv", small.kind == Case::Costs::intervals ? "intervals" : "scenarios", path);
  }
  if (const std::string followed = followed_text(small); !followed.empty()) {
    std::ofstream(path + ".json") << followed;
    command += fmt::format(" --debug-solution {}.json", path);
  }
  fmt::print("seed {}: {}\n  {}\n", seed, find_fault(small).value_or(first_fault), command);
  std::fflush(stdout);
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() < 2 || words.size() > 3) {
    throw std::invalid_argument("usage: kugi_tester FIRST_SEED COUNT [FOLDER]");
  }
  std::signal(SIGABRT, on_crash);
  std::signal(SIGSEGV, on_crash);
  constexpr int most_failures = 25;
  const std::uint64_t first = std::stoull(words[0]);
  const std::uint64_t count = std::stoull(words[1]);
  int failures = 0;
  std::uint64_t seed = first;
  for (; seed < first + count && failures < most_failures; ++seed) {
    seed_in_hand = seed;
    if (const auto fault = find_fault(draw_case(seed))) {
      ++failures;
      report(seed, *fault, words.size() > 2 ? words[2] : "failures");
    }
  }
  fmt::print("{} cases, {} failed\n", seed - first, failures);
  return failures > 0 ? 1 : 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
