#include <algorithm>
#include <filesystem>

#include "cli/json.hpp"
#include "cli/output_file.hpp"
#include "cli/progress_table.hpp"
#include "cli/recordings.hpp"
#include "cli/report.hpp"
#include "cli/shared_options.hpp"
#include "cli/solution_file.hpp"
#include "kugi/error.hpp"

namespace kugi::cli {
namespace {

// A fault here would otherwise show only after a long solve.
void check_outputs(const Arguments& arguments) {
  Words taken = input_paths(arguments);
  if (const auto followed = arguments.text("debug-solution")) taken.push_back(*followed);
  for (const char* option : {"solution", "trace", "tree"}) {
    const std::optional<std::string> path = arguments.text(option);
    if (!path) continue;
    check_writable(*path, taken);
    taken.push_back(*path);
    // The solution file may well be the start, but a recording may not.
    if (const auto start = arguments.text("start"); start && option != std::string_view("solution")) {
      check_writable(*path, {*start});
    }
  }
}

}  // namespace

int solve_command(const Words& words, const Console& console) {
  static constexpr auto own_options = std::to_array<Option>({
      {"start", "FILE", "Start from this solution."},
      {"debug-solution", "FILE",
       "Follow this solution, and fail at the first step that wrongly rules it out."},
      {"solution", "FILE", "Keep the best solution in this file, replaced atomically at each improvement."},
      {"json", nullptr, "Print the result as one JSON object."},
      {"quiet", nullptr, "Print no progress."},
  });
  const Usage usage{
      "kugi solve FILE [options]",
      "  kugi solve data/knapsack.txt\n"
      "  kugi solve data/assignment.txt --method ids-b --time-limit 10 --json\n"
      "  kugi solve data/depots.lp --intervals data/depots-intervals.csv\n"
      "  kugi solve data/lesson-knapsack.txt --method bb --explain --tree tree.html\n",
      {reading_options(), resource_options(), solving_options(), own_options, Recordings::options()}};
  const std::optional<Arguments> arguments = Arguments::parse(words, usage, console);
  if (!arguments) return exit_answered;
  SolveOptions options = solve_options_from(*arguments);
  // Threads would interleave the steps of a narration.
  if (arguments->has("explain") && !arguments->has("threads")) options.threads = 1;
  check_outputs(*arguments);

  Recordings recordings(*arguments, console);
  ProgressTable table(console.err);
  std::optional<SolutionKeeper> keeper;
  std::vector<Listener*> listeners;
  if (const auto path = arguments->text("solution")) listeners.push_back(&keeper.emplace(*path));
  if (!arguments->has("quiet") && !arguments->has("explain")) listeners.push_back(&table);
  for (const std::unique_ptr<Listener>& recorder : recordings.listeners()) {
    listeners.push_back(recorder.get());
  }

  Run run = start_run(*arguments, console, listeners);  // the clock starts before the reading
  Result result;
  {
    const MemoryLimit memory_limit = memory_limit_from(*arguments);
    const auto add_plans = [&](const Instance& instance, SolveOptions& settled) {
      if (const auto path = arguments->text("start")) {
        settled.start = read_feasible(load_within(*path, run), "start", instance);
      }
      if (const auto path = arguments->text("debug-solution")) {
        settled.debug_solution = read_feasible(load_within(*path, run), "debug solution", instance);
      }
    };
    result =
        solve_file(instance_files_from(*arguments), read_options_from(*arguments), options, run, add_plans);
  }
  console.out << (arguments->has("json") ? to_json(result) : to_text(result)) << std::flush;
  if (keeper) keeper->keep(result);
  recordings.finish();
  return exit_answered;
}

}  // namespace kugi::cli
