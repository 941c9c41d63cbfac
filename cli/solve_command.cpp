#include <fmt/core.h>

#include <array>

#include "cli/json.hpp"
#include "cli/output_file.hpp"
#include "cli/progress_table.hpp"
#include "cli/report.hpp"
#include "cli/shared_options.hpp"
#include "cli/solution_file.hpp"
#include "problems/io/input_error.hpp"

namespace kugi::cli {

int solve_command(const Words& words, const Console& console) {
  static constexpr auto own_options = std::to_array<Option>({
      {"start", "FILE", "Start from this solution."},
      {"solution", "FILE", "Keep the best solution in this file, replaced atomically at each improvement."},
      {"json", nullptr, "Print the result as one JSON object."},
      {"quiet", nullptr, "Print no progress."},
  });
  const Usage usage{"kugi solve FILE [options]",
                    "  kugi solve data/knapsack.txt\n"
                    "  kugi solve data/assignment.txt --method ids-b --time-limit 10 --json\n",
                    {reading_options(), resource_options(), solving_options(), own_options}};
  const std::optional<Arguments> arguments = Arguments::parse(words, usage, console);
  if (!arguments) return exit_answered;
  const std::string& path = arguments->operands().front();
  SolveOptions options = solve_options_from(*arguments);

  LoadedInstance loaded;
  ProgressTable table(console.err);
  std::optional<SolutionKeeper> keeper;
  std::vector<Listener*> listeners;
  if (!arguments->has("quiet")) listeners.push_back(&table);
  if (const auto solution_path = arguments->text("solution")) {
    check_writable(*solution_path, path);
    listeners.push_back(&keeper.emplace(*solution_path, loaded, options.method));
  }

  Run run(limits_from(*arguments, console), listeners);  // the clock starts before the reading
  loaded = read_instance(TextFile::load(path), read_options_from(*arguments));
  if (const auto start_path = arguments->text("start")) {
    GivenSolution start = GivenSolution::load(*start_path, *loaded.instance);
    if (start.violation) {
      throw InputError(fmt::format("{}: the start is infeasible: {}", *start_path, *start.violation));
    }
    options.start = std::move(start.plan);
  }
  const Result result = solve(loaded, options, run);
  console.out << (arguments->has("json") ? to_json(result) : to_text(result)) << std::flush;
  if (keeper) keeper->finish(result);
  return exit_answered;
}

}  // namespace kugi::cli
